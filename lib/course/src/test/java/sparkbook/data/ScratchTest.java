package sparkbook.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;

class ScratchTest extends DataTestBase {
  @Test
  void theFolderIsTheSameInEachSessionAndStaysPrivateWhenOverwritten() throws IOException {
    String scratch = Catalog.scratch(spark);
    spark.range(3).write().mode("overwrite").parquet(scratch);
    Path own = Path.of(scratch.substring("file:".length())).getParent();
    assertThat(Files.getPosixFilePermissions(own))
        .isEqualTo(PosixFilePermissions.fromString("rwx------"));
    assertThat(Catalog.scratch(spark.newSession())).isEqualTo(scratch);
    assertThat(spark.read().parquet(scratch).count()).isEqualTo(3);
  }
}
