package sparkbook.learning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import sparkbook.evaluation.Report;
import sparkbook.plot.Charts;

/** How much worse the winner does on held-out rows when one of the table's columns is shuffled. */
final class Importance {
  private static final int MOST_COLUMNS = 30;

  private Importance() {}

  static Report of(Winner winner, Split split, List<Verdict> kept) {
    Target target = split.target();
    var strongest = kept.stream().sorted(Comparator.comparingDouble(it -> -it.strength()));
    List<String> names = strongest.limit(MOST_COLUMNS).map(Verdict::name).toList();
    int most = Math.max(200, Math.min(2000, 60_000 / kept.size()));
    var some = split.test().orderBy("draw").limit(most).select("given", "label");
    var rows = new ArrayList<>(some.collectAsList());
    var given = (StructType) some.schema().apply("given").dataType();
    var places = Stream.concat(Stream.of(-1), names.stream().map(given::fieldIndex)).toList();
    SparkSession spark = some.sparkSession();
    var copies =
        JavaSparkContext.fromSparkContext(spark.sparkContext())
            .parallelize(new ArrayList<>(places), 2)
            .flatMap(
                at ->
                    IntStream.range(0, rows.size())
                        .mapToObj(row -> shuffled(rows, row, at))
                        .iterator());
    var said = winner.transform(spark.createDataFrame(copies, some.schema().add("place", "int")));
    var byPlace =
        said.select("label", "prediction", "place").collectAsList().stream()
            .collect(Collectors.groupingBy(row -> row.getInt(2)));
    double whole = score(target, byPlace.get(-1));
    var losses = new ArrayList<Row>();
    for (String name : names) {
      double gap = score(target, byPlace.get(given.fieldIndex(name))) - whole;
      losses.add(RowFactory.create(name, target.isRegression() ? gap : -gap));
    }
    losses.sort(Comparator.comparingDouble(row -> -row.getDouble(1)));
    String metric = Report.nameOf(target.metric());
    var top =
        spark.createDataFrame(losses, StructType.fromDDL("column STRING, loss DOUBLE")).limit(15);
    return new Report()
        .heading("Which columns matter")
        .say(
            "Each bar shows how much worse the %s is on %s held-out rows when that column is shuffled. The winner leans most on %s.",
            metric, (long) rows.size(), losses.get(0).get(0))
        .say(
            "Columns that say the same thing share their credit, and a column that matters need not be a cause.%s",
            names.size() < kept.size()
                ? " Only the 30 that tell the most by themselves were tried."
                : "")
        .add(
            Charts.bar(top, "column", "loss")
                .title("Permutation importance")
                .yLabel("Loss in " + metric));
  }

  /** The rows are in random order, so the next one's value is that of a row drawn at random. */
  private static Row shuffled(List<Row> rows, int row, int place) {
    Row own = rows.get(row).getStruct(0);
    Row other = rows.get((row + 1) % rows.size()).getStruct(0);
    var cells = IntStream.range(0, own.size()).mapToObj(at -> (at == place ? other : own).get(at));
    return RowFactory.create(RowFactory.create(cells.toArray()), rows.get(row).get(1), place);
  }

  private static double score(Target target, List<Row> predictions) {
    var rows = new ArrayList<double[]>();
    for (Row row : predictions) {
      var guess = new double[1 + target.sizes().size()];
      guess[0] = row.getDouble(0);
      guess[target.isRegression() ? 1 : 1 + (int) row.getDouble(1)] =
          target.isRegression() ? row.getDouble(1) : 1;
      rows.add(guess);
    }
    return new Guesses(target, rows).score(target.sizes().stream().mapToDouble(any -> 1).toArray());
  }
}
