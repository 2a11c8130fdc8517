package sparkbook.data.importer;

import static java.util.stream.Collectors.toSet;
import static org.apache.commons.lang3.exception.ExceptionUtils.rethrow;
import static org.apache.spark.util.Utils.deserialize;
import static org.apache.spark.util.Utils.serialize;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.function.FailableSupplier;
import org.apache.spark.sql.SparkSession;
import sparkbook.SparkbookException;
import sparkbook.data.importer.columns.Definition;
import sparkbook.data.importer.formats.DataFile;
import sparkbook.data.importer.formats.FileFaults;
import sparkbook.data.importer.grid.Survey;
import sparkbook.data.importer.values.Options;
import sparkbook.data.importer.values.Words;

/**
 * What is to be imported.
 *
 * @param location where the user said that it is, safe to print
 * @param files in the order of their paths
 * @param skipped the names of the other files there
 */
public record Input(Definition set, String location, List<DataFile> files, List<String> skipped) {
  /** Runs a step, and turns a fault of the files into a sentence. */
  public <T> T inWords(FailableSupplier<T, Exception> step) {
    return FileFaults.inWords("The data at \"" + location + '"', step);
  }

  /** Surveys the files in one Spark job. {@code wanted} are names that the header may hold. */
  List<Survey> surveys(SparkSession spark, Options options, String... wanted) {
    var known = Stream.concat(set.keys(), Stream.of(wanted).map(Words::key)).collect(toSet());
    boolean isSparse = set.isSparse();
    var answers = Scans.each(spark, files).map(file -> survey(file, options, known, isSparse));
    var surveys = new ArrayList<Survey>();
    // Surveys come back as bytes, since the Kryo of Spark 3 cannot ship records.
    for (byte[] bytes : answers.collect()) {
      Object answer = deserialize(bytes, getClass().getClassLoader());
      surveys.add(answer instanceof Survey survey ? survey : rethrow((Throwable) answer));
    }
    return surveys;
  }

  /** A fault is an answer too, or Spark would try the task again. */
  private static byte[] survey(DataFile file, Options options, Set<String> known, boolean sparse) {
    try {
      return serialize(file.inWords(() -> new Survey(file, options, known, sparse)));
    } catch (SparkbookException e) {
      return serialize(e);
    }
  }
}
