package sparkbook.tables;

import static sparkbook.common.ScalaCollections.list;
import static sparkbook.common.ScalaCollections.map;
import static sparkbook.tables.CaseClasses.field;
import static sparkbook.tables.CaseClasses.make;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.reflect.MethodUtils;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.catalyst.TableIdentifier;
import org.apache.spark.sql.catalyst.catalog.BucketSpec;
import org.apache.spark.sql.catalyst.catalog.CatalogColumnStat;
import org.apache.spark.sql.catalyst.catalog.CatalogDatabase;
import org.apache.spark.sql.catalyst.catalog.CatalogFunction;
import org.apache.spark.sql.catalyst.catalog.CatalogStatistics;
import org.apache.spark.sql.catalyst.catalog.CatalogStorageFormat;
import org.apache.spark.sql.catalyst.catalog.CatalogTable;
import org.apache.spark.sql.catalyst.catalog.CatalogTablePartition;
import org.apache.spark.sql.catalyst.catalog.CatalogTableType$;
import org.apache.spark.sql.catalyst.catalog.FunctionResource;
import org.apache.spark.sql.catalyst.catalog.FunctionResourceType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import scala.Option;
import scala.math.BigInt;
import sparkbook.common.ScalaCollections;

/**
 * Definitions as the JSON of docs/sql.md, and back. Later releases must read what this writes, so a
 * key is never renamed or given another meaning.
 */
final class DefinitionFormat {
  static final int VERSION = 1;
  static final ObjectMapper JSON = new ObjectMapper();

  private static final List<String> TABLE_KEYS =
      List.of(
          "provider",
          "partitionColumnNames",
          "comment",
          "collation",
          "viewText",
          "viewOriginalText",
          "properties",
          "tracksPartitionsInCatalog",
          "owner",
          "createTime",
          "createVersion");
  private static final List<String> STORAGE_KEYS =
      List.of("properties", "inputFormat", "outputFormat", "serde");
  private static final List<String> BUCKET_KEYS =
      List.of("numBuckets", "bucketColumnNames", "sortColumnNames");
  private static final List<String> PARTITION_KEYS = List.of("spec", "parameters", "createTime");
  private static final List<String> DATABASE_KEYS = List.of("description", "properties");

  static ObjectNode write(CatalogDatabase database, Path warehouse) {
    return toJson(database, DATABASE_KEYS)
        .put("location", relative(database.locationUri(), warehouse));
  }

  static CatalogDatabase readDatabase(String name, JsonNode json, Path warehouse) {
    Map<String, Object> fields = fromJson(json, DATABASE_KEYS);
    fields.put("name", name);
    fields.put("locationUri", absolute(json.required("location").asText(), warehouse));
    return make(CatalogDatabase.class, fields);
  }

  static ObjectNode write(CatalogTable table, Path warehouse) throws JsonProcessingException {
    ObjectNode json = JSON.createObjectNode().put("type", table.tableType().name());
    json.setAll(toJson(table, TABLE_KEYS));
    json.set("storage", write(table.storage(), warehouse));
    json.set("schema", JSON.readTree(table.schema().json()));
    Object buckets = field(table, "bucketSpec");
    json.set("buckets", buckets == null ? null : toJson(buckets, BUCKET_KEYS));
    return json.set("statistics", write(table.stats()));
  }

  static CatalogTable readTable(String database, String name, JsonNode json, Path warehouse) {
    Map<String, Object> fields = fromJson(json, TABLE_KEYS);
    fields.put("storage", readStorage(json.required("storage"), warehouse));
    fields.put("schema", DataType.fromJson(json.required("schema").toString()));
    fields.put("stats", readStatistics(json.path("statistics")));
    if (json.hasNonNull("buckets")) {
      fields.put("bucketSpec", make(BucketSpec.class, fromJson(json.get("buckets"), BUCKET_KEYS)));
    }
    return table(database, name, json.required("type").asText(), fields);
  }

  /** Enough to list a table whose definition cannot be read. */
  static CatalogTable nameOnly(String database, String name) {
    var fields = Map.of("storage", CatalogStorageFormat.empty(), "schema", new StructType());
    return table(database, name, "EXTERNAL", new HashMap<>(fields));
  }

  private static CatalogTable table(
      String database, String name, String type, Map<String, Object> fields) {
    fields.put("identifier", new TableIdentifier(name, Option.apply(database)));
    fields.put("tableType", field(CatalogTableType$.MODULE$, type));
    return make(CatalogTable.class, fields);
  }

  static ArrayNode write(List<CatalogTablePartition> partitions, Path table) {
    ArrayNode all = JSON.createArrayNode();
    for (CatalogTablePartition partition : partitions) {
      ObjectNode json = toJson(partition, PARTITION_KEYS);
      json.set("storage", write(partition.storage(), table));
      all.add(json.<ObjectNode>set("statistics", write(partition.stats())));
    }
    return all;
  }

  static List<CatalogTablePartition> readPartitions(JsonNode all, Path table) {
    List<CatalogTablePartition> partitions = new ArrayList<>();
    for (JsonNode json : all) {
      Map<String, Object> fields = fromJson(json, PARTITION_KEYS);
      fields.put("storage", readStorage(json.required("storage"), table));
      fields.put("stats", readStatistics(json.path("statistics")));
      partitions.add(make(CatalogTablePartition.class, fields));
    }
    return partitions;
  }

  static ObjectNode write(CatalogFunction function) {
    ObjectNode json = JSON.createObjectNode().put("className", function.className());
    ArrayNode resources = json.putArray("resources");
    for (FunctionResource each : list(field(function, "resources"), FunctionResource.class)) {
      resources.addObject().put("type", each.resourceType().resourceType()).put("uri", each.uri());
    }
    return json;
  }

  static CatalogFunction readFunction(String database, String name, JsonNode json) {
    List<FunctionResource> resources = new ArrayList<>();
    for (JsonNode each : json.path("resources")) {
      var type = FunctionResourceType.fromString(each.required("type").asText());
      resources.add(new FunctionResource(type, each.required("uri").asText()));
    }
    var identifier = new FunctionIdentifier(name, Option.apply(database));
    String className = json.required("className").asText();
    return make(
        CatalogFunction.class,
        Map.of("identifier", identifier, "className", className, "resources", resources));
  }

  private static ObjectNode write(CatalogStorageFormat storage, Path base) {
    URI location = (URI) field(storage, "locationUri");
    return toJson(storage, STORAGE_KEYS)
        .put("location", location == null ? null : relative(location, base));
  }

  private static CatalogStorageFormat readStorage(JsonNode json, Path base) {
    Map<String, Object> fields = fromJson(json, STORAGE_KEYS);
    fields.put("compressed", false);
    if (json.hasNonNull("location")) {
      fields.put("locationUri", absolute(json.get("location").asText(), base));
    }
    return make(CatalogStorageFormat.class, fields);
  }

  private static ObjectNode write(Option<CatalogStatistics> statistics) {
    if (statistics.isEmpty()) {
      return null;
    }
    CatalogStatistics known = statistics.get();
    ObjectNode json = JSON.createObjectNode().put("bytes", known.sizeInBytes().bigInteger());
    json.put("rows", known.rowCount().isEmpty() ? null : known.rowCount().get().bigInteger());
    ObjectNode columns = json.putObject("columns");
    map(known.colStats())
        .forEach((name, column) -> columns.set(name, JSON.valueToTree(map(column.toMap(name)))));
    return json;
  }

  @SuppressWarnings("unchecked")
  private static CatalogStatistics readStatistics(JsonNode json) {
    if (!json.isObject()) {
      return null;
    }
    Map<String, CatalogColumnStat> columns = new HashMap<>();
    for (String name : (Iterable<String>) json.path("columns")::fieldNames) {
      Map<String, String> saved = JSON.convertValue(json.get("columns").get(name), Map.class);
      CatalogColumnStat.fromMap("", name, ScalaCollections.toScala(saved))
          .foreach(column -> columns.put(name, column));
    }
    Map<String, Object> fields = new HashMap<>(Map.of("colStats", columns));
    fields.put("sizeInBytes", count(json.required("bytes")));
    fields.put("rowCount", json.hasNonNull("rows") ? count(json.get("rows")) : null);
    return make(CatalogStatistics.class, fields);
  }

  private static BigInt count(JsonNode number) {
    return BigInt.javaBigInteger2bigInt(new BigInteger(number.asText()));
  }

  /** Below {@code base} a location starts with a dot, so that the folder can be moved. */
  static String relative(URI location, Path base) {
    String path = new Path(location).toString();
    return (path + "/").startsWith(base + "/")
        ? "." + path.substring(base.toString().length())
        : path;
  }

  static URI absolute(String location, Path base) {
    return new Path(location.startsWith(".") ? base + location.substring(1) : location).toUri();
  }

  /** Fields of text, numbers, lists and maps. One that this Spark lacks is left out. */
  @SuppressWarnings("unchecked")
  private static ObjectNode toJson(Object instance, List<String> keys) {
    ObjectNode json = JSON.createObjectNode();
    for (String key : keys) {
      if (MethodUtils.getAccessibleMethod(instance.getClass(), key) == null) {
        continue;
      }
      Object value = field(instance, key);
      if (value instanceof scala.collection.Map<?, ?> pairs) {
        value = map((scala.collection.Map<String, String>) pairs);
      } else if (value instanceof scala.collection.Seq<?>) {
        value = list(value, String.class);
      }
      json.set(key, JSON.valueToTree(value));
    }
    return json;
  }

  private static Map<String, Object> fromJson(JsonNode json, List<String> keys) {
    Map<String, Object> fields = new HashMap<>();
    keys.forEach(key -> fields.put(key, JSON.convertValue(json.get(key), Object.class)));
    return fields;
  }
}
