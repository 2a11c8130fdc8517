package sparkbook.learning;

import static org.apache.spark.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparkbook.LocalSpark;

/** The label, the hands, and the verdicts on the columns: all that comes before a fit. */
class SplitTest {
  private static final Dataset<Row> TABLE =
      LocalSpark.session()
          .range(0, 400, 1, 2)
          .selectExpr(
              "id",
              "1800 + id AS year",
              "concat('c', id div 5) AS customer",
              "id % 7 AS shop",
              "if(id % 10 = 0, 'Yes', if(id % 2 = 0, 'no', 'No ')) AS left",
              "'NZ' AS land",
              "string(NULL) AS fax",
              "if(id > 300, rand(4), NULL) AS late",
              "100 * rand(1) AS amount",
              "rand(2) AS noise")
          .selectExpr(
              "*",
              "2 * amount AS twice",
              "3 * amount + rand(3) AS sales",
              "concat('r', id) AS name");

  private static Split split(String label, String time, String group) {
    return Split.of(Target.of(TABLE, label, 400), time, group);
  }

  @Test
  void aRareClassGetsItsShareOfEveryHand() {
    Target target = Target.of(TABLE, "left", 400);
    assertThat(target.classes()).containsExactly("No", "Yes");
    assertThat(target.metric()).isEqualTo("balanced_accuracy");
    assertThat(Split.of(target, null, null).rows().groupBy("hand").sum("label").collectAsList())
        .extracting(row -> row.get(1))
        .containsExactly(10.0, 10.0, 10.0, 10.0);
  }

  @ParameterizedTest
  @NullSource
  @ValueSource(strings = "customer")
  void withATimeEveryFoldIsJudgedOnLaterRows(String group) {
    Split split = split("sales", "year", group);
    for (int fold = 0; fold < Split.FOLDS; fold++) {
      var learned = split.rows().filter(col("hand").isInCollection(split.teachers(fold)));
      long latest = learned.selectExpr("max(given.year)").first().getLong(0);
      assertThat(
              split
                  .rows()
                  .filter("hand = " + fold)
                  .selectExpr("min(given.year)")
                  .first()
                  .getLong(0))
          .isGreaterThan(latest);
    }
    assertThat(split.test().selectExpr("min(given.year)", "count(*)").first())
        .hasToString("[2100,100]");
  }

  @ParameterizedTest
  @CsvSource({"customer,", "shop,", "customer, year"})
  void aGroupsRowsStayInOneHand(String group, String time) {
    var hands =
        split("left", time, group)
            .rows()
            .selectExpr("given." + group + " AS key", "hand")
            .distinct();
    assertThat(hands.count()).isEqualTo(TABLE.select(group).distinct().count());
  }

  @ParameterizedTest
  @CsvSource({
    "land,,,The label land has only one value.",
    "fax,,,The label fax is empty in every row.",
    "name,,,The label name is neither a number nor one of at most 30 classes.",
    "sales,land,,TIME must name a date or a number with no gaps.",
    "sales,late,,TIME must name a date or a number with no gaps.",
    "sales,,left,GROUP has too few values.",
    "sales,year,shop,GROUP has too few values that first occur in each period."
  })
  void whatCannotBeLearnedGetsOneSentence(
      String label, String time, String group, String sentence) {
    assertThatThrownBy(() -> split(label, time, group)).hasMessage(sentence);
  }

  @Test
  void eachColumnThatIsSetAsideHasItsReasonAndTheSettingsOverrule() {
    Target target = Target.of(TABLE, "sales", 400);
    Split split = Split.of(target, "year", "customer");
    var verdicts = Verdict.all(split, split.sample(3000), List.of("noise"), List.of("amount"));
    assertThat(verdicts)
        .map(it -> it.name() + ": " + it.row().get(2) + " " + it.row().get(3))
        .containsExactly(
            "id: it is an id KEEP=id",
            "year: (kept) DROP=year",
            "customer: GROUP names it KEEP=customer",
            "shop: (kept) DROP=shop",
            "left: (kept) DROP=left",
            "land: it is constant KEEP=land",
            "fax: it is empty ",
            "late: it is empty ",
            "amount: (kept) DROP=amount",
            "noise: DROP names it ",
            "twice: it gives the label away KEEP=twice",
            "name: it is an id KEEP=name");
  }
}
