package sparkbook.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructField;
import org.junit.jupiter.api.Test;

class KnownTest {
  private static Known known(List<?> values, DataType type, boolean isTime) {
    var profile = new Profile();
    values.forEach(profile::add);
    // Through JSON, as in a note.
    var facts = Metadata.fromJson(profile.description(isTime).json());
    return new Known(new StructField("x", type, true, facts));
  }

  private static List<Double> steps(double from, double step, int count) {
    return IntStream.range(0, count).mapToObj(at -> from + at * step).toList();
  }

  private static boolean stops(Known known, List<?> values) {
    long unusual = values.stream().filter(known::isUnusual).count();
    return known.isAnotherKind(
        values.size(), unusual, values.stream().filter(known::isOffScale).count());
  }

  @Test
  void aNumberIsUnusualOnlyFarOutsideItsRange() {
    Known income = known(steps(1000, 20, 401), DataTypes.DoubleType, false);
    assertThat(List.of(0.0, 800.0, 9000.0, 16_000.0)).noneMatch(income::isUnusual);
    assertThat(List.of(-8000.0, 2.5, 18_000.0)).allMatch(income::isUnusual);
    assertThat(income.example()).isEqualTo("1000 to 9000");
  }

  @Test
  void aChangeOfUnitShowsEvenInsideAWideRange() {
    var incomes = new ArrayList<>(steps(1000, 20, 401));
    incomes.addAll(List.of(0.0, 5e6));
    Known income = known(incomes, DataTypes.DoubleType, false);
    assertThat(stops(income, List.of(250_000.0, 725_000.0, 410_000.0))).isTrue();
    assertThat(stops(income, List.of(2.5, 7.25, 4.1))).isTrue();
    assertThat(stops(income, List.of(2500.0, 0.0, 5e6))).isFalse();
    Known months = known(steps(0, 1, 72), DataTypes.DoubleType, false);
    assertThat(stops(months, Collections.nCopies(50, 1.0))).isFalse();
  }

  @Test
  void laterTimesAreNormalAndMuchEarlierOnesAreNot() {
    Known date = known(steps(18_262, 1, 300), DataTypes.TimestampType, true);
    assertThat(List.of(17_500.0, 40_000.0)).noneMatch(date::isUnusual);
    assertThat(date.isUnusual(12_000.0)).isTrue();
    assertThat(date.example()).isEqualTo("2020-01-01 to 2020-10-26");
    assertThat(known(steps(2023, 1, 2), DataTypes.DoubleType, false).isUnusual(2030.0)).isFalse();
  }

  @Test
  void oneNewCategoryIsMarkedAndAColumnOfThemStops() {
    var plans = IntStream.range(0, 300).mapToObj(at -> at % 3 == 0 ? "gold" : "basic").toList();
    Known plan = known(plans, DataTypes.StringType, false);
    assertThat(plan.isUnusual("plus")).isTrue();
    assertThat(stops(plan, List.of("plus"))).isFalse();
    assertThat(stops(plan, List.of("plus", "plus", "gold", "gold"))).isFalse();
    assertThat(stops(plan, List.of("plus", "tin", "gold"))).isTrue();
    assertThat(List.of(plan.isLost(0, 3), plan.isLost(0, 50))).containsExactly(false, true);
  }

  @Test
  void aFreshSampleOfTheTrainingDataNeverStops() {
    var dice = new Random(1);
    List<Function<Random, Object>> columns =
        List.of(
            Random::nextGaussian,
            it -> Math.exp(3 * it.nextGaussian()),
            it -> it.nextInt(20) == 0 ? 1000 * it.nextDouble() : 0,
            it -> Math.floor(1 / it.nextDouble()),
            it -> "city " + it.nextInt(40),
            it -> "name " + (int) Math.pow(it.nextDouble(), -3));
    for (int round = 0; round < 1200; round++) {
      var column = columns.get(round % columns.size());
      var values = Stream.generate(() -> column.apply(dice)).limit(2000).toList();
      int trained = 60 + dice.nextInt(900);
      DataType type = values.get(0) instanceof String ? DataTypes.StringType : DataTypes.DoubleType;
      var fresh =
          values.subList(trained, trained + List.of(1, 2, 3, 10, 1000).get(dice.nextInt(5)));
      assertThat(stops(known(values.subList(0, trained), type, false), fresh))
          .as("round %s", round)
          .isFalse();
    }
  }
}
