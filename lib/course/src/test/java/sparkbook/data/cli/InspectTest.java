package sparkbook.data.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import sparkbook.data.DataTestBase;
import sparkbook.data.sets.FoundData;

class InspectTest extends DataTestBase {
  @Test
  void showsEverythingBeforeItStops() {
    var shown = new ByteArrayOutputStream();
    String file =
        write("in.csv", "admit,gre,gpa,rank\n1,high,3,2\n0,500,3.1,1\n1,600,3.2,2\n").toString();
    var data = FoundData.at(spark, Inspect.named(Optional.of(" Admissions")), file);
    assertRefused(
        () -> Inspect.report(spark, data, new PrintStream(shown, true, UTF_8)), "MAX_REJECTED");
    assertThat(shown.toString(UTF_8))
        .contains("separated by \",\"", "Kept 2 rows, rejected 1.", "gre is not a number")
        .containsPattern("gre +double +2 +500 +600 +550");
    assertRefused(() -> Inspect.named(Optional.of("cabs")), "\"cabs\"", "taxi, food");
  }
}
