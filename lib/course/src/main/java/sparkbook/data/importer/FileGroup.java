package sparkbook.data.importer;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.Utils;
import sparkbook.SparkbookException;
import sparkbook.data.importer.columns.Binding;
import sparkbook.data.importer.columns.Definition;
import sparkbook.data.importer.columns.RequestedColumn;
import sparkbook.data.importer.formats.DataFile;
import sparkbook.data.importer.formats.Layout;
import sparkbook.data.importer.formats.Shape;
import sparkbook.data.importer.values.ReadSettings;

/** Files of one shape, which share a scan. */
public record FileGroup(Shape shape, Binding binding, List<DataFile> files) {
  /** Looks at the files in one Spark job, and groups them in the order of each group's first. */
  static List<FileGroup> of(
      SparkSession spark,
      List<DataFile> files,
      Definition definition,
      List<RequestedColumn> requested,
      ReadSettings settings) {
    var context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    // Records travel inside the closure and as bytes, since the Kryo of Spark 3 cannot ship them.
    var places = IntStream.range(0, files.size()).boxed().toList();
    List<byte[]> answers =
        context
            .parallelize(places, Math.min(files.size(), context.defaultParallelism()))
            .map(
                at -> {
                  try {
                    return Utils.serialize(
                        Shape.of(files.get(at), definition, requested, settings));
                  } catch (SparkbookException e) {
                    return Utils.serialize(e.getMessage());
                  }
                })
            .collect();
    var groups = new LinkedHashMap<Shape, FileGroup>();
    for (int at = 0; at < files.size(); at++) {
      Object answer = Utils.deserialize(answers.get(at), Shape.class.getClassLoader());
      if (answer instanceof String fault) {
        throw new SparkbookException(fault);
      }
      groups
          .computeIfAbsent(
              (Shape) answer,
              shape -> new FileGroup(shape, shape.bind(definition, requested), new ArrayList<>()))
          .files()
          .add(files.get(at));
    }
    return List.copyOf(groups.values());
  }

  Dataset<Row> scan(SparkSession session) {
    return shape.layout().scan(reader(session), paths(files), shape.used(binding));
  }

  FileGroup withAllColumns(SparkSession session) {
    Layout layout = shape.layout().withAllColumns(reader(session), paths(files));
    return new FileGroup(new Shape(layout, shape.folderValues()), binding, files);
  }

  /** An option of its own keeps Spark from answering with something that a cell has cached. */
  static DataFrameReader reader(SparkSession session) {
    return session.read().option("sparkbook.scan", UUID.randomUUID().toString());
  }

  static String[] paths(List<DataFile> files) {
    return files.stream()
        .map(file -> DataFile.literal(file.path().toString()))
        .toArray(String[]::new);
  }

  String words() {
    Stream<String> fromFolders =
        shape.folderValues().keySet().stream().map(name -> name + " from the folder's name");
    return Stream.of(Stream.of(shape.layout().words()), fromFolders, binding.notes().stream())
        .flatMap(words -> words)
        .collect(joining(", "));
  }
}
