package sparkbook.kernel.records;

import org.apache.spark.package$;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.internal.SQLConf;
import sparkbook.SparkbookException;

/** The way to a record's encoder. It names no class of Spark 4, so Spark 3 can load it. */
public final class RecordEncoders {
  private RecordEncoders() {}

  /** Needs no session, since an Aggregator asks for its encoders in tasks too. */
  public static <T extends Record> Encoder<T> of(Class<T> type) {
    try {
      return new RecordCodec<>(type, Scalar.hasTimeType(SQLConf.get())).encoder();
    } catch (LinkageError e) {
      throw new SparkbookException(
          "Spark %s lacks what an encoder for records is built on: use table(list) and"
                  .formatted(package$.MODULE$.SPARK_VERSION())
              + " records(dataset, %s.class), or the Spark 4 that comes with Sparkbook."
                  .formatted(type.getSimpleName()),
          e);
    }
  }
}
