package sparkbook.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What needs no kernel. tools/tests/test_tables.py has the rest. */
class SavedTablesTest {
  @ParameterizedTest
  @CsvSource({
    "spark.sql.catalogImplementation, hive",
    "spark.sql.catalog.spark_catalog, com.example.Catalog"
  })
  void anotherCatalogIsLeftAlone(String key, String value) {
    var conf = new SparkConf(false).set(key, value);
    SavedTables.enable(conf);
    assertThat(conf.getAll()).hasSize(1);
  }

  @Test
  void theUsersExtensionsStayAndOursIsAddedOnce() {
    var conf = new SparkConf(false).set("spark.sql.extensions", "com.example.Own");
    SavedTables.enable(conf);
    SavedTables.enable(conf);
    assertThat(conf.get("spark.sql.extensions"))
        .isEqualTo("com.example.Own," + SavedTables.class.getName());
  }

  @Test
  void anOldTableDoesNotReplaceANewOne(@TempDir Path home) throws IOException {
    for (String place : new String[] {"build/warehouse", "warehouse"}) {
      Files.writeString(Files.createDirectories(home.resolve(place + "/folk")).resolve("a"), place);
    }
    Path warehouse = Warehouses.in(home);
    assertThat(warehouse.resolve("folk/a")).hasContent("warehouse");
    assertThat(warehouse.resolve("set-aside/folk-1/a")).hasContent("build/warehouse");
    assertThat(home.resolve("build/warehouse")).doesNotExist();
  }
}
