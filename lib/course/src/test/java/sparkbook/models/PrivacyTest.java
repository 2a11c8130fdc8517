package sparkbook.models;

import static org.apache.spark.sql.functions.udf;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.TreeSet;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.security.AccessControlException;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.sql.api.java.UDF0;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparkbook.data.Catalog;
import sparkbook.data.DataTestBase;
import sparkbook.data.Source;

/** What is made from private files is private: copies, outputs and models. */
public class PrivacyTest extends DataTestBase {
  public static final Set<String> CLOSED = Set.of("rw-------", "rwx------");
  public static final Set<String> OPEN = Set.of("rw-r--r--", "rwxr-xr-x");

  @ParameterizedTest
  @CsvSource({
    "rwxr-xr-x, rw-------, rw-------",
    "rwxr-xr-x, rw-r-----, rw-------",
    "rwxr-xr-x, rw----r--, rw-------",
    "rwxr-x---, rw-r--r--, rw-------",
    "rwxr-xr-x, rw-r--r--, rw-r--r--"
  })
  void aNewOutputIsAsPrivateAsWhatTheInputLeadsTo(String folder, String file, String expected)
      throws IOException {
    Path input = chmod(write("theirs/in.csv", "a\n1\n"), file);
    chmod(input.getParent(), folder);
    set("INPUT", Files.createSymbolicLink(home.resolve("link.csv"), input));
    assertThat(modes(score("out.csv"))).containsExactly(expected);
  }

  @Test
  void aFolderAroundBothFilesKeepsTheOutputOpenToItsGroup() throws IOException {
    set("INPUT", chmod(write("team/in.csv", "a\n1\n"), "rw-r--r--"));
    chmod(home.resolve("team"), "rwxr-x---");
    assertThat(modes(score("team/out.csv"))).containsExactly("rw-r--r--");
  }

  @ParameterizedTest
  @CsvSource({"out.csv, rw-------", "out.parquet, rw-r-----"})
  void anOverwrittenOutputStaysPrivate(String name, String mode) throws IOException {
    set("INPUT", chmod(write("in.csv", "a\n1\n"), "rw-r--r--"));
    chmod(write("out/" + name, "earlier"), mode);
    set("OVERWRITE", "yes");
    assertThat(modes(score("out/" + name))).containsExactly("rw-------");
    assertThat(home.resolve("out").toFile().list()).containsExactly(name);
  }

  @Test
  void nobodyElseCanEnterADraftWhileTasksWriteIntoIt() throws IOException {
    set("INPUT", write("in.csv", "a\n1\n"));
    set("OUTPUT", home.resolve("out/out.csv"));
    var folder = home.resolve("out").toFile();
    UDF0<String> modeOfDraft = () -> mode(folder.listFiles()[0].toPath());
    var seen = udf(modeOfDraft, DataTypes.StringType).asNondeterministic().apply().as("draft");
    Scoring.fromSettings(spark).write(spark.range(1).select(seen));
    assertThat(home.resolve("out/out.csv")).hasContent("draft\nrwx------");
  }

  @Test
  void aCopyWithItsChecksumsAndRejectedRowsIsPrivateOnceTheInputIs() throws IOException {
    Path file = write("in.csv", "name,pay\n" + "Ann,1\nBo,2\n".repeat(20) + "Cy,3,secret\n");
    Source source =
        Catalog.table(spark, chmod(file, "rw-r--r--").toString()).option("MAX_REJECTED", "5");
    assertThat(modes(local(source.path()))).isEqualTo(OPEN);

    chmod(file, "rw-------");
    Path copy = local(source.path());
    assertThat(copy.resolve("_account.json")).content().contains("rejected 1");
    assertThat(copy.toFile().list()).anyMatch(name -> name.endsWith(".crc"));
    assertThat(modes(copy)).isEqualTo(CLOSED);
    assertThat(spark.read().parquet(source.path()).count()).isEqualTo(40);
  }

  @Test
  void aModelAndItsNoteArePrivateUnlessTheirDataIsKnownToBeOpen() throws IOException {
    Path file = chmod(write("in.csv", "a\n1\n"), "rw-r--r--");
    var schema = spark.range(1).schema();
    Note note = Note.of(Catalog.table(spark, file.toString()), schema, "id").figure("rmse", 1);
    assertThat(modes(save(note.parameter("a", 1)))).isEqualTo(OPEN);
    assertThat(modes(save(Note.ofTable("Made up.", schema, "id")))).isEqualTo(CLOSED);
    chmod(file, "rw-------");
    assertThat(modes(save(note))).isEqualTo(CLOSED);
  }

  /** Refuses the inside of a model's second version, as HDFS does for another user. */
  public static final class Guarded extends RawLocalFileSystem {
    @Override
    public URI getUri() {
      return URI.create("guarded:///");
    }

    @Override
    public boolean exists(org.apache.hadoop.fs.Path path) throws IOException {
      return super.exists(allowed(path));
    }

    @Override
    public FileStatus[] listStatus(org.apache.hadoop.fs.Path path) throws IOException {
      return super.listStatus(allowed(path));
    }

    private static org.apache.hadoop.fs.Path allowed(org.apache.hadoop.fs.Path path)
        throws IOException {
      if (path.toString().contains("/0002-")) {
        throw new AccessControlException("Permission denied\n\tat the server");
      }
      return path;
    }
  }

  @Test
  void noOlderModelStandsInForOneThatIsClosedToUs() {
    Note note = Note.ofTable("Made up.", spark.range(1).schema(), "id");
    save(note);
    save(note);
    spark.sparkContext().hadoopConfiguration().set("fs.guarded.impl", Guarded.class.getName());
    set("MODELS", "guarded:" + home.resolve("models"));
    assertThat(ModelStore.open(spark).list()).hasSize(1);
    assertRefused(() -> ModelStore.open(spark).find("mine"), "Permission denied");
  }

  /** The modes of a file, or of a folder and all in it. */
  public static Set<String> modes(Path top) throws IOException {
    var modes = new TreeSet<String>();
    try (var all = Files.walk(top)) {
      for (Path each : all.toList()) {
        modes.add(mode(each));
      }
    }
    return modes;
  }

  public static Path chmod(Path path, String mode) throws IOException {
    return Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(mode));
  }

  private static String mode(Path path) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
  }

  private static Path local(String location) {
    return Path.of(location.substring("file:".length()));
  }

  private Path score(String output) {
    set("OUTPUT", home.resolve(output));
    return local(Scoring.fromSettings(spark).write(spark.range(1).toDF()));
  }

  private Path save(Note note) {
    set("MODELS", home.resolve("models"));
    var model = new Pipeline().setStages(new PipelineStage[0]).fit(spark.range(1));
    return local(ModelStore.open(spark).save("mine", model, note).location());
  }
}
