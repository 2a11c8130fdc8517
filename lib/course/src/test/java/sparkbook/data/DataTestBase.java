package sparkbook.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import sparkbook.LocalSpark;
import sparkbook.SparkbookException;
import sparkbook.data.importer.values.Option;
import sparkbook.data.sets.CourseData;

/** Gives each test an empty home, and none of the settings that make may have exported. */
public abstract class DataTestBase {
  public final SparkSession spark = LocalSpark.session();
  @TempDir public Path home;
  private final Properties saved = new Properties();

  @BeforeEach
  void isolateSettings() {
    saved.putAll(System.getProperties());
    Stream.concat(
            Arrays.stream(Catalog.values()).map(Catalog::name),
            Stream.concat(
                Stream.of("DATA", "IMPORTS"), Stream.of(Option.values()).map(Option::name)))
        .forEach(name -> set(name, ""));
    set("HOME", home);
  }

  @AfterEach
  void restoreSettings() {
    System.getProperties().keySet().removeIf(key -> key.toString().startsWith("sparkbook."));
    System.getProperties().putAll(saved);
  }

  public static void set(String setting, Object value) {
    System.setProperty("sparkbook." + setting.toLowerCase(Locale.ROOT), value.toString());
  }

  public Path write(String name, byte[] bytes) {
    try {
      Path file = home.resolve(name);
      Files.createDirectories(file.getParent());
      return Files.write(file, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Path write(String name, String text) {
    return write(name, text.getBytes(UTF_8));
  }

  Source at(Catalog set, Path location) {
    return set.at(spark, location.toString());
  }

  Source source(Catalog set, String text) {
    return at(set, write("input.csv", text));
  }

  /** Each row as its values between bars. */
  static List<String> lines(Dataset<Row> rows) {
    return rows.collectAsList().stream().map(row -> row.mkString("|")).toList();
  }

  static CourseData course(Catalog set) {
    return CourseData.named(set.name()).orElseThrow();
  }

  static List<String> lines(Source source) {
    return lines(source.read().rows());
  }

  public static void assertRefused(ThrowingCallable call, String... words) {
    assertThatThrownBy(call)
        .isInstanceOf(SparkbookException.class)
        .hasMessageContainingAll(words)
        .hasMessageNotContaining("\n");
  }
}
