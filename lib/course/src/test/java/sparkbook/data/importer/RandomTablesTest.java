package sparkbook.data.importer;

import static java.util.Comparator.comparingLong;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sparkbook.SparkbookException;

/**
 * A random typed table, saved in a random ordinary form, is read as the same table. Or else the
 * reading stops, and names a setting with whose true value it then is.
 */
class RandomTablesTest {
  private static final int TABLES = Integer.getInteger("random.tables", 500);

  @TempDir Path folder;

  @Test
  void aTableIsReadBackOrAsksForWhatItsWriterKnows() throws IOException {
    int stopped = 0;
    var wrong = new ArrayList<String>();
    for (int seed = 0; seed < TABLES; seed++) {
      var table = new RandomTable(new Random(seed * 7919L));
      Path file = Files.write(folder.resolve("in.csv"), table.bytes());
      var settings = new ArrayList<String>();
      String found = readWithCures(file, table, settings);
      if (!found.equals(table.expected())) {
        wrong.add(
            "seed %d, %s:%n%s%ngave%n%s%nand not%n%s"
                .formatted(seed, settings, table.text(), found, table.expected()));
      }
      // Another encoding than Unicode always needs its setting.
      stopped += settings.stream().anyMatch(setting -> !setting.startsWith("ENCODING")) ? 1 : 0;
    }
    assertThat(wrong.stream().sorted(comparingLong(String::length)).limit(8))
        .as("%d are wrong", wrong.size())
        .isEmpty();
    // Many of the tables have only a few rows, which prove little.
    assertThat(stopped).isLessThan(TABLES / 20);
  }

  private static String readWithCures(Path file, RandomTable table, List<String> settings) {
    try {
      Parsed read = Parsed.of(file, settings.toArray(String[]::new));
      return read.types() + "\n" + String.join("\n", read.lines());
    } catch (SparkbookException stop) {
      Optional<String> cure =
          table.truths.stream()
              .filter(truth -> !settings.contains(truth))
              .filter(truth -> stop.getMessage().contains(".option(\"" + truth.split("=", -1)[0]))
              .findFirst();
      cure.ifPresent(settings::add);
      return cure.isPresent() ? readWithCures(file, table, settings) : stop.getMessage();
    }
  }
}
