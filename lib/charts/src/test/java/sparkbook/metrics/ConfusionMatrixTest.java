package sparkbook.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;
import sparkbook.LocalSpark;

class ConfusionMatrixTest {
  private static ConfusionMatrix of(String from) {
    return ConfusionMatrix.of(
        LocalSpark.session().sql("SELECT * FROM " + from + " t(a, p)"), "a", "p");
  }

  @Test
  void countsByValueOrByName() {
    ConfusionMatrix matrix = of("VALUES (2, 2d), (2, 10d), (2, 10d), (10, 10d), (10, -1d)");
    assertThat(matrix.labels()).containsExactly("-1", "2", "10");
    assertThat(matrix.count(2, 10.0)).isEqualTo(2);
    assertThat(matrix.count(10, 2)).isZero();
    assertThat(matrix.total()).isEqualTo(5);
    assertThat(matrix.accuracy()).isEqualTo(0.4);
    ConfusionMatrix named = SerializationUtils.roundtrip(matrix.named("low", "mid", "high"));
    assertThat(named.count("high", "low")).isEqualTo(named.count(10, -1)).isEqualTo(1);
    assertThat(named).hasToString("Accuracy 0.4000 over 5 rows of classes [low, mid, high]");
    assertThatThrownBy(() -> matrix.named("one")).hasMessageContaining("[-1, 2, 10]");
    assertThatThrownBy(() -> matrix.count(3, 2)).hasMessageContaining("no class \"3\"");
  }

  @Test
  void takesStringsAndBooleans() {
    assertThat(of("VALUES ('b', 'a'), ('b', 'b')").count("b", "a")).isEqualTo(1);
    assertThat(of("VALUES (true, 1d), (false, 1d)").count(false, true)).isEqualTo(1);
  }

  @Test
  void refusesWhatIsNoClass() {
    assertThatThrownBy(() -> of("VALUES (1, 1), (1, NULL)"))
        .hasMessageContaining("\"p\" holds null");
    assertThatThrownBy(() -> of("VALUES ('a', 1)")).hasMessageContaining("\"p\" holds int");
    assertThatThrownBy(() -> of("(SELECT 1, id / 200 FROM range(200))"))
        .hasMessageContaining("more than 100 classes");
    assertThatThrownBy(() -> of("(SELECT 1, id FROM range(0))")).hasMessageContaining("no rows");
  }

  @Test
  void givesEachClassItsPrecisionRecallAndF1() {
    ConfusionMatrix matrix = of("VALUES (1, 1), (1, 0), (1, 0), (1, 0), (0, 1), (0, 0), (2, 0)");
    assertThat(matrix.precision(1)).isEqualTo(0.5);
    assertThat(matrix.recall(1)).isEqualTo(0.25);
    assertThat(matrix.f1(1)).isEqualTo(1.0 / 3);
    assertThat(new double[] {matrix.precision(2), matrix.recall(2), matrix.f1(2)}).containsOnly(0);
  }
}
