package sparkbook.data.importer.formats;

import static java.nio.file.Files.getAttribute;
import static org.apache.spark.sql.catalyst.catalog.ExternalCatalogUtils.DEFAULT_PARTITION_NAME;
import static org.apache.spark.sql.catalyst.catalog.ExternalCatalogUtils.unescapePathName;
import static sparkbook.common.FileNames.VISIBLE;
import static sparkbook.data.importer.values.Unreadable.require;
import static sparkbook.data.importer.values.Words.quote;
import static sparkbook.session.Storage.isLocal;
import static sparkbook.session.Storage.local;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.lang3.function.FailableSupplier;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.apache.spark.util.SerializableConfiguration;

/** One input file. */
public record DataFile(Path path, long size, SerializableConfiguration hadoop)
    implements Serializable {
  private static final Predicate<Path> IS_PARTITION = folder -> folder.getName().indexOf('=') > 0;

  /** A path for Spark's readers, which take it as a glob, and some of them as a list. */
  public static String literal(String path) {
    return path.replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0").replace(",", "{\\,}");
  }

  /** The deepest folder that holds all of these files, and is none that partitionBy made. */
  public static Path commonFolder(List<DataFile> files) {
    var folders = Stream.iterate(files.get(0).path().getParent(), Path::getParent);
    Predicate<Path> holds = up -> files.stream().allMatch(f -> ("" + f.path).startsWith(up + "/"));
    return folders.filter(holds.and(IS_PARTITION.negate()).or(Path::isRoot)).findFirst().get();
  }

  public String name() {
    return path.getName();
  }

  /** The rest of this file's path below one of its folders. */
  public String below(Path folder) {
    String rest = path.toUri().getPath().substring(folder.toUri().getPath().length());
    return rest.replaceFirst("^/", "");
  }

  /** The columns that Spark's {@code partitionBy} moved into folders' names; empty for a null. */
  public Map<String, String> folderValues(List<String> ownColumns) {
    var values = new TreeMap<String, String>();
    for (Path up = path.getParent(); IS_PARTITION.test(up); up = up.getParent()) {
      String[] pair = up.getName().split("=", 2);
      String value = pair[1].equals(DEFAULT_PARTITION_NAME()) ? "" : unescapePathName(pair[1]);
      values.putIfAbsent(unescapePathName(pair[0]), value);
    }
    values.keySet().removeIf(name -> ownColumns.stream().anyMatch(name::equalsIgnoreCase));
    return values;
  }

  public FileSystem system() throws IOException {
    return path.getFileSystem(hadoop.value());
  }

  byte[] start(int bytes) throws IOException {
    try (InputStream in = open()) {
      return in.readNBytes(bytes);
    }
  }

  /** The content, unpacked if the file's name calls for that. */
  InputStream open() throws IOException {
    require(VISIBLE.accept(path), "starts with a dot or an underscore, which Spark skips");
    require(!name().contains(":"), "has a colon in its name, which Hadoop cannot take");
    CompressionCodec codec = new CompressionCodecFactory(hadoop.value()).getCodec(path);
    InputStream stored = system().open(path);
    return codec == null ? stored : codec.createInputStream(stored);
  }

  /** What changes when the file does. A program can set its time back, but not its ctime. */
  public List<Object> stamp() throws IOException {
    FileStatus now = system().getFileStatus(path);
    Object ctime = isLocal(path) ? getAttribute(local(path).toPath(), "unix:ctime") : "";
    return List.of(path, now.getLen(), now.getModificationTime(), ctime);
  }

  /** Runs a step, and turns a fault of this file into a sentence. */
  public <T> T inWords(FailableSupplier<T, Exception> step) {
    return FileFaults.inWords(quote(name()), step);
  }
}
