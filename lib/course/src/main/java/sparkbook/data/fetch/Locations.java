package sparkbook.data.fetch;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import sparkbook.SparkbookException;
import sparkbook.data.importer.formats.DataFile;
import sparkbook.data.importer.values.Words;
import sparkbook.files.ServedFiles;
import sparkbook.session.Storage;

/** Turns the locations that users name into files. Nothing else in the package resolves a path. */
public final class Locations {
  /**
   * What a location holds.
   *
   * @param shown the location, safe to print
   * @param files in the order of their paths
   */
  public record Found(String shown, List<DataFile> files) {}

  private final SparkSession spark;
  private final Configuration hadoop;
  private final SerializableConfiguration forTasks;

  public Locations(SparkSession spark) {
    this.spark = spark;
    hadoop = spark.sessionState().newHadoopConf();
    forTasks = new SerializableConfiguration(hadoop);
  }

  public Found local(java.nio.file.Path folder) {
    return find(folder.toString(), null);
  }

  /** A data set's folder under the {@code DATA} root. */
  public Found findUnder(String root, String set) {
    int query = Storage.hasScheme(root) ? root.indexOf('?') : -1;
    String base = query < 0 ? root : root.substring(0, query);
    String folder = base + (base.endsWith("/") ? "" : "/") + set;
    return find(folder + root.substring(base.length()), "DATA");
  }

  /** The files of a file, folder or glob; {@code setting} is the one that named it, or null. */
  public Found find(String location, String setting) {
    String named =
        '"'
            + Words.withoutSecrets(location)
            + '"'
            + (setting == null ? "" : " (from " + setting + ")");
    if (location.matches("(?is)https?://.*")) {
      throw new SparkbookException(
          "The location " + named + " is a web address; download the file, and name that.");
    }
    if (location.isBlank()) {
      throw new SparkbookException("The location is blank.");
    }
    try {
      for (Path candidate : candidates(location)) {
        FileSystem system = fileSystem(candidate, named);
        FileStatus[] matches = matches(system, candidate);
        if (matches.length > 0) {
          var files = new ArrayList<FileStatus>();
          for (FileStatus match : matches) {
            collect(system, match, files);
          }
          if (files.isEmpty()) {
            throw new SparkbookException("The location " + named + " holds no files.");
          }
          files.sort(Comparator.comparing(file -> file.getPath().toString()));
          String shown = Words.withoutSecrets(location);
          ServedFiles.serveData(spark, shown, files);
          for (FileStatus match : matches) {
            ServedFiles.allowReading(spark, match.getPath());
          }
          return new Found(
              shown,
              files.stream()
                  .map(file -> new DataFile(file.getPath(), file.getLen(), forTasks))
                  .toList());
        }
      }
    } catch (SparkbookException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // A connector's message may quote any piece of a URI, and so its secrets.
      boolean hasSecrets = !Words.withoutSecrets(location).equals(location);
      String cause = hasSecrets ? e.getClass().getSimpleName() : Words.cause(e);
      throw new SparkbookException("The location " + named + " cannot be read: " + cause + ".");
    }
    throw new SparkbookException("The location " + named + " does not exist.");
  }

  private FileSystem fileSystem(Path path, String named) throws IOException {
    try {
      return Storage.fileSystem(path, hadoop);
    } catch (SparkbookException noConnector) {
      throw new SparkbookException(
          "The location " + named + " cannot be read. " + noConnector.getMessage());
    }
  }

  private List<Path> candidates(String location) {
    if (Storage.hasScheme(location)) {
      Path asTyped = new Path(location);
      // Path.toUri() and browsers write a space as %20, which Hadoop takes literally.
      try {
        return location.contains("%")
            ? List.of(asTyped, new Path(new URI(location)))
            : List.of(asTyped);
      } catch (URISyntaxException notEncoded) {
        return List.of(asTyped);
      }
    }
    Path local = Storage.path(location);
    return "file".equals(FileSystem.getDefaultUri(hadoop).getScheme())
        ? List.of(local)
        : List.of(local, new Path(location));
  }

  /** A name that exists as it stands is no glob, whatever brackets it holds. */
  private static FileStatus[] matches(FileSystem system, Path path) throws IOException {
    if (system.exists(path)) {
      return new FileStatus[] {system.getFileStatus(path)};
    }
    FileStatus[] matches = system.globStatus(path, match -> !DataFile.isHidden(match.getName()));
    return matches == null ? new FileStatus[0] : matches;
  }

  private static void collect(FileSystem system, FileStatus status, List<FileStatus> files)
      throws IOException {
    if (!status.isDirectory()) {
      files.add(status);
      return;
    }
    for (FileStatus child : system.listStatus(status.getPath())) {
      if (!DataFile.isHidden(child.getPath().getName())) {
        collect(system, child, files);
      }
    }
  }
}
