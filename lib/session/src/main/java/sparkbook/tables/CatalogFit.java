package sparkbook.tables;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.apache.spark.sql.catalyst.catalog.BucketSpec;
import org.apache.spark.sql.catalyst.catalog.CatalogDatabase;
import org.apache.spark.sql.catalyst.catalog.CatalogFunction;
import org.apache.spark.sql.catalyst.catalog.CatalogStatistics;
import org.apache.spark.sql.catalyst.catalog.CatalogStorageFormat;
import org.apache.spark.sql.catalyst.catalog.CatalogTable;
import org.apache.spark.sql.catalyst.catalog.CatalogTablePartition;
import org.apache.spark.sql.catalyst.catalog.ExternalCatalog;
import org.apache.spark.sql.internal.SharedState;

/**
 * The parts of Spark's catalog that {@link FileCatalog} was written for, from Spark 3.3 to 4.3. It
 * would lose what a newer method changes, or a newer field holds.
 */
final class CatalogFit {
  static final String FIELD = "externalCatalog";

  private static final List<String> METHODS =
      names(
          """
          createDatabase dropDatabase alterDatabase getDatabase databaseExists listDatabases
          setCurrentDatabase createTable dropTable renameTable alterTable alterTableDataSchema
          alterTableSchema alterTableStats getTable getTablesByName tableExists listTables listViews
          loadTable loadPartition loadDynamicPartitions createPartitions dropPartitions
          renamePartitions alterPartitions getPartition getPartitionOption listPartitionNames
          listPartitions listPartitionsByFilter createFunction dropFunction alterFunction
          renameFunction getFunction functionExists listFunctions
          """);

  /** Those that are saved, and then those that only Hive and other catalogs fill. */
  private static final Map<Class<?>, List<String>> FIELDS =
      Map.of(
          CatalogTable.class,
          names(
              """
              identifier tableType storage schema provider partitionColumnNames bucketSpec owner
              createTime createVersion properties stats viewText comment collation
              tracksPartitionsInCatalog viewOriginalText
              lastAccessTime unsupportedFeatures schemaPreservesCase ignoredProperties
              multipartIdentifier
              """),
          CatalogTablePartition.class,
          names("spec storage parameters createTime stats lastAccessTime"),
          CatalogStorageFormat.class,
          names("locationUri inputFormat outputFormat serde properties compressed serdeName"),
          CatalogDatabase.class,
          names("name description locationUri properties"),
          CatalogFunction.class,
          names("identifier className resources"),
          CatalogStatistics.class,
          names("sizeInBytes rowCount colStats"),
          BucketSpec.class,
          names("numBuckets bucketColumnNames sortColumnNames"));

  /** What the running Spark has otherwise. */
  static List<String> differences() {
    boolean hasField = FieldUtils.getField(SharedState.class, FIELD, true) != null;
    return Stream.of(
            hasField ? Stream.<String>empty() : Stream.of("SharedState." + FIELD),
            newMethods(ExternalCatalog.class),
            FIELDS.keySet().stream().flatMap(type -> newFields(type, FIELDS.get(type))))
        .flatMap(each -> each)
        .sorted()
        .toList();
  }

  static Stream<String> newMethods(Class<?> catalog) {
    return Arrays.stream(catalog.getMethods())
        .filter(method -> Modifier.isAbstract(method.getModifiers()))
        .map(Method::getName)
        .filter(name -> !METHODS.contains(name))
        .map(name -> "ExternalCatalog." + name);
  }

  static Stream<String> newFields(Class<?> type, List<String> known) {
    return Arrays.stream(CaseClasses.primaryConstructor(type).getParameters())
        .map(Parameter::getName)
        .filter(name -> !known.contains(name))
        .map(name -> type.getSimpleName() + "." + name);
  }

  private static List<String> names(String text) {
    return List.of(text.strip().split("\\s+"));
  }
}
