package sparkbook.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.spark.sql.functions.expr;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparkbook.SparkbookException;
import sparkbook.data.Samples.Sample;
import sparkbook.data.importer.values.Words;

/** Good files, damaged at random: each ends in an account that adds up, or in one sentence. */
class DamageTest extends DataTestBase {
  private static final int ROUNDS = Integer.getInteger("damage.rounds", 12);

  @ParameterizedTest
  @ValueSource(
      strings = {"hvac.csv", "food.csv", "taxi.csv.gz", "taxi.parquet", "taxi.json", "libsvm.txt"})
  @Timeout(900)
  void endsInAnAccountOrOneSentence(String name) throws IOException {
    Catalog set = Catalog.valueOf(name.substring(0, name.indexOf('.')).toUpperCase(Locale.ROOT));
    byte[] good = good(name);
    assertThat(at(set, write(name, good)).read().rejected()).isZero();
    set("MAX_REJECTED", 100);
    var random = new Random(name.hashCode());
    for (int round = 0; round < ROUNDS; round++) {
      Source source = at(set, write(round + "/" + name, damaged(good, round % 3, random)));
      try {
        String account = source.account();
        assertThat(account)
            .contains("Kept " + Words.count(LessonCells.rows(spark, source).size(), "row") + ",");
      } catch (SparkbookException refusal) {
        assertThat(refusal)
            .hasMessageContaining(name)
            .hasMessageNotContaining("\n")
            .hasMessageEndingWith(".");
      }
    }
  }

  private static byte[] damaged(byte[] good, int kind, Random random) {
    byte[] bytes =
        kind == 0 ? Arrays.copyOf(good, 1 + random.nextInt(good.length - 1)) : good.clone();
    for (int left = kind == 0 ? 0 : 1 + random.nextInt(3); left > 0; left--) {
      int at = random.nextInt(bytes.length);
      if (kind == 1) {
        bytes[at] ^= (byte) (1 + random.nextInt(255));
      } else {
        bytes = ArrayUtils.insert(at, bytes, (byte) '"');
      }
    }
    return bytes;
  }

  private byte[] good(String name) throws IOException {
    return switch (name) {
      case "hvac.csv" -> tenTimes(Samples.HVAC);
      case "food.csv" -> tenTimes(Samples.FOOD);
      case "libsvm.txt" -> "0 1:0.5 3:1e2\n1 2:7\n".repeat(10).getBytes(UTF_8);
      default -> {
        var trips = at(Catalog.TAXI, write("trips.csv", tenTimes(Samples.TAXI))).read().rows();
        var writer =
            trips
                .withColumn("pickup_datetime", expr("to_timestamp_ntz(pickup_datetime)"))
                .withColumn("dropoff_datetime", expr("to_timestamp_ntz(dropoff_datetime)"))
                .write();
        if (name.endsWith(".gz")) {
          writer.option("header", true).option("compression", "gzip").csv(home + "/written");
        } else {
          writer.format(name.substring("taxi.".length())).save(home + "/written");
        }
        try (var parts = Files.newDirectoryStream(home.resolve("written"), "part-*")) {
          yield Files.readAllBytes(parts.iterator().next());
        }
      }
    };
  }

  private static byte[] tenTimes(Sample sample) {
    String text = SavedForm.clean(sample);
    return (text + text.substring(text.indexOf('\n') + 1).repeat(9)).getBytes(UTF_8);
  }
}
