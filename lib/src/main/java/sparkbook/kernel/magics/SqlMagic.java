package sparkbook.kernel.magics;

import io.github.spencerpark.ijava.IJava;
import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import java.util.Locale;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import sparkbook.kernel.ijava.Variables;
import sparkbook.kernel.render.Html;
import sparkbook.kernel.render.ResultTable;

/** {@code %%sql}: runs a query, shows its result, and keeps it in a variable if asked. */
public final class SqlMagic {
  private static final long SAMPLE_SEED = 1234;
  private static final String DATASET = "org.apache.spark.sql.Dataset<org.apache.spark.sql.Row>";

  private SqlMagic() {}

  public static DisplayData run(MagicCall call, SparkSession spark, Variables variables)
      throws Exception {
    SqlFlags flags = SqlFlags.parse(call.flags());
    if (call.body().isBlank()) {
      throw SqlFlags.misuse("The cell holds no query.");
    }
    Dataset<Row> result = SqlParameters.run(spark, call.body(), variables);
    if (flags.sample()) {
      result = result.sample(false, flags.fraction(), SAMPLE_SEED);
    }
    boolean shown = !flags.quiet() && result.columns().length > 0;
    boolean kept = flags.output() != null;
    ResultTable table =
        shown || (kept && flags.rows() >= 0) ? ResultTable.of(result, flags.rows()) : null;
    if (kept) {
      boolean cut = table != null && table.hasMore();
      Dataset<Row> rows = cut ? spark.createDataFrame(table.rows(), result.schema()) : result;
      variables.bind(flags.output(), DATASET, rows);
      if (cut) {
        // Said under -q too: a chart of the first rows alone would pass for one of them all.
        String note =
            String.format(
                Locale.ROOT,
                "%s holds only the first %,d rows; -n -1 keeps them all.",
                flags.output(),
                flags.rows());
        IJava.getKernelInstance().display(Html.note(note));
      }
    }
    return shown ? table.display(flags.sample() ? "A seeded sample. " : "") : null;
  }
}
