package sparkbook.checks;

import static org.apache.spark.sql.functions.max;
import static sparkbook.checks.Judge.judge;
import static sparkbook.checks.Judge.require;
import static sparkbook.checks.Judge.requireRows;

import java.util.Set;
import java.util.TreeSet;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.feature.RFormula;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The checks of lesson 00. */
public final class Lesson00 {
  private Lesson00() {}

  public static void checkWidest(Dataset<Row> answer, Dataset<Row> flowers) {
    judge(
        () ->
            requireRows(
                answer,
                flowers.groupBy("species").agg(max("petal_width").as("widest")),
                "Each species needs one row, with the greatest of its petal widths."));
  }

  public static void checkSepals(String formula, Dataset<Row> train) {
    judge(
        () -> {
          require(formula != null && formula.contains("~"), formula, "a formula with a tilde", "");
          String label = formula.substring(0, formula.indexOf('~')).replace("`", "").strip();
          require(
              label.equals("species"),
              "the label " + label,
              "species",
              "It goes before the tilde.");
          var features =
              new RFormula()
                  .setFormula(formula)
                  .fit(train)
                  .transform(train)
                  .schema()
                  .apply("features");
          var found = new TreeSet<String>();
          for (var feature : AttributeGroup.fromStructField(features).attributes().get()) {
            found.add(feature.name().get());
          }
          var wanted = new TreeSet<>(Set.of("sepal_length", "sepal_width"));
          require(found.equals(wanted), "the features " + found, wanted, "");
        });
  }
}
