package sparkbook.data.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import sparkbook.data.Catalog;
import sparkbook.data.DataTestBase;
import sparkbook.data.Source;

class UploadTest extends DataTestBase {
  private static final PrintStream SILENT = new PrintStream(OutputStream.nullOutputStream());

  @Test
  void copiesWhatIsMissingAndSyntheticDataStaysSynthetic() {
    write("mine/a/part.csv", "5.1,3.5,1.4,0.2,setosa\n");
    write("mine/b/part.csv", "7.0,3.2,4.7,1.4,versicolor\n");
    set("IRIS", home.resolve("mine"));
    Path earlier = write("far away/housing/theirs.csv", "kept");
    Commands.upload(spark, home.resolve("far away").toString(), SILENT);

    set("IRIS", "");
    set("DATA", home.resolve("far away"));
    assertThat(earlier.getParent().toFile().list()).containsExactly("theirs.csv");
    assertThat(Catalog.IRIS.locate(spark).read().kept()).isEqualTo(2);
    assertThat(Catalog.IRIS.locate(spark).isSynthetic()).isFalse();
    Source bike = Catalog.BIKE.locate(spark);
    assertThat(bike.description()).startsWith("This is synthetic bike data");
    assertThat(bike.part("day").orElseThrow().read().kept()).isEqualTo(731);
  }

  @Test
  void aMissingOrRemovedConnectorIsNamedWithItsCure() {
    // The connectors are not on the class path, so none of these addresses is ever contacted.
    assertRefused(
        () -> Catalog.IRIS.at(spark, "s3a://bucket/iris"), "org.apache.hadoop:hadoop-aws:");
    assertRefused(() -> Catalog.IRIS.at(spark, "abfs://c@localhost/iris"), "hadoop-azure:");
    assertRefused(() -> Catalog.IRIS.at(spark, "wasb://c@localhost/iris"), "Use abfs://");
    assertRefused(
        () -> Commands.upload(spark, "nowhere://x/", SILENT), "no connector for nowhere://");
  }
}
