package sparkbook.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocationsTest extends DataTestBase {
  private static String applicants(int gre) {
    return "0," + gre + ",3,1\n1," + gre + ",3,1\n";
  }

  private double locatedGre() {
    return Catalog.ADMISSIONS.locate(spark).read().rows().first().getDouble(1);
  }

  @Test
  void ownSettingGoesBeforeDataBeforeDownloadsBeforeTheDefault() {
    assertThat(Catalog.ADMISSIONS.locate(spark).isSynthetic()).isTrue();
    write("data/admissions/admission1.csv", applicants(1));
    assertThat(locatedGre()).isEqualTo(1);
    write("root/admissions/any.csv", applicants(2));
    set("DATA", home.resolve("root"));
    assertThat(locatedGre()).isEqualTo(2);
    set("ADMISSIONS", write("own.csv", applicants(3)));
    assertThat(locatedGre()).isEqualTo(3);
  }

  @Test
  void syntheticDataSaysHowToGetTheRealData() {
    set("DOWNLOADER", "");
    Source builtIn = Catalog.ADMISSIONS.locate(spark);
    assertThat(builtIn.description()).contains("\"make data\" in Sparkbook's", "lesson again");
    set("DOWNLOADER", "/opt/download-data /home/me");
    assertThat(Catalog.ADMISSIONS.at(spark, builtIn.location()).description())
        .contains("run \"/opt/download-data /home/me\"", "replace these files", "data/admissions")
        .doesNotContain("make");
  }

  @Test
  void halfADownloadIsNotUsed() {
    write("data/hvac/building.csv", "x");
    assertThat(Catalog.HVAC.locate(spark).isSynthetic()).isTrue();
  }

  @Test
  void aNamedLocationThatIsNotThereIsAnError() {
    set("DATA", home);
    assertRefused(() -> Catalog.IRIS.locate(spark), home + "/iris", "(from DATA) does not exist");
    set("IRIS", home.resolve("*.data"));
    assertRefused(() -> Catalog.IRIS.locate(spark), "*.data", "(from IRIS) does not exist");
    assertRefused(() -> at(Catalog.IRIS, home), "holds no files");
  }

  @Test
  void aFileFolderGlobOrUriMayHoldOddCharacters() {
    Path file = write("my data, 100% [new]/year=2015/a {1}.csv", applicants(1));
    write("my data, 100% [new]/_SUCCESS", "");
    String relative = Path.of("").toAbsolutePath().relativize(file).toString();
    for (String location :
        new String[] {
          file.toString(),
          relative,
          file.getParent().getParent().toString(),
          home + "/my*/*/a*.csv",
          "file://" + file,
          file.toUri().toString()
        }) {
      assertThat(Catalog.ADMISSIONS.at(spark, location).read().kept()).as(location).isEqualTo(2);
    }
  }

  @Test
  void aPathThatIsNotLocalIsSoughtOnTheDefaultFileSystem() {
    write("remote/in.csv", applicants(4));
    var session = spark.newSession();
    session.conf().set("fs.defaultFS", "viewfs://test/");
    session
        .conf()
        .set("fs.viewfs.mounttable.test.link./mounted", home.resolve("remote").toUri().toString());
    session.conf().set("fs.viewfs.impl.disable.cache", "true");
    assertThat(lines(Catalog.ADMISSIONS.at(session, "/mounted/in.csv")))
        .hasSize(2)
        .allMatch(row -> row.contains("|4.0|"));
    assertThat(Catalog.ADMISSIONS.at(session, home + "/remote").read().kept()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "nofs://me:SECRET@store/data",
        "nofs://me:12/SECRET@store/data",
        "nofs://store/data?sig=SECRET",
        "file:///no such/data?SECRET"
      })
  void secretsAreNeverShown(String location) {
    set("DATA", location);
    assertThatThrownBy(() -> Catalog.TAXI.locate(spark))
        .hasMessageContaining("/data/taxi")
        .hasMessageNotContaining("SECRET")
        .hasNoCause();
  }

  @Test
  void aUsersFileGetsNoCreditThatIsNotItsOwn() {
    // The published file's name and size, but not its content.
    String text = applicants(1) + "\n".repeat(5069 - applicants(1).length());
    Source source = at(Catalog.ADMISSIONS, write("admission1.csv", text));
    assertThat(source.isOriginal()).isFalse();
    assertThat(source.isSynthetic()).isFalse();
    assertThat(source.description()).contains("your own", "admission1.csv");
    assertThat(source.credit()).doesNotContain("UCLA");
    assertThat(source.head(1)).containsExactly("0,1,3,1");
  }
}
