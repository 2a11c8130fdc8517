package sparkbook.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import org.apache.spark.internal.io.FileCommitProtocol;
import org.apache.spark.ml.util.FileSystemOverwrite;
import org.junit.jupiter.api.Test;

class DriverDiskTest {
  @Test
  void theMethodsThatPrepareAWriteAreThere() {
    assertThat(
            Stream.of(SparkContext.class, FileCommitProtocol.class, FileSystemOverwrite.class)
                .flatMap(type -> Stream.of(type.getMethods()))
                .map(Method::getName))
        .containsAll(DriverDisk.BEFORE_A_WRITE);
  }
}
