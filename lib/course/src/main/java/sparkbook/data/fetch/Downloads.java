package sparkbook.data.fetch;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.HttpURLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.commons.codec.digest.DigestUtils;
import sparkbook.SparkbookException;
import sparkbook.data.fetch.Origins.PublishedFile;
import sparkbook.data.importer.values.Words;
import sparkbook.session.Settings;

/** The published files under {@code data/}, and {@code make data}, which fetches them. */
public final class Downloads {
  private static final int TIMEOUT_MILLIS = 30_000;
  private static final int PROGRESS_BYTES = 256 << 10;

  private Downloads() {}

  public static void fetchAll(List<String> sets, PrintStream progress) {
    for (String set : sets) {
      fetch(Origins.files(set), folder(set), progress);
    }
    progress.println("All data sets are in " + Settings.home().resolve("data") + ".");
  }

  private static Path folder(String set) {
    return Settings.home().resolve("data").resolve(set);
  }

  /** A set's folder, if all its files are there. A file gets its name only once it is checked. */
  public static Optional<Path> complete(String set) {
    return Optional.of(folder(set))
        .filter(
            folder ->
                Origins.files(set).stream()
                    .allMatch(file -> Files.isRegularFile(folder.resolve(file.name()))));
  }

  static void fetch(List<PublishedFile> files, Path folder, PrintStream progress) {
    for (PublishedFile file : files) {
      Path target = folder.resolve(file.name());
      progress.print(
          folder.getFileName()
              + "/"
              + file.name()
              + " ("
              + Words.count(file.size(), "byte")
              + ") ");
      progress.flush();
      try {
        if (!Files.exists(target)) {
          AtomicFiles.write(target, draft -> download(file, draft, progress));
          progress.print(" checked");
        } else if (matches(file, target)) {
          progress.print("is here already");
        } else {
          throw new SparkbookException(
              "\"" + target + "\" differs from the published file; move it away to download that.");
        }
      } catch (IOException e) {
        throw new SparkbookException(
            "Could not download "
                + file.url()
                + " ("
                + e.getClass().getSimpleName()
                + ": "
                + Words.cause(e)
                + "); run \"make data\" again to go on.",
            e);
      } finally {
        progress.println();
      }
    }
  }

  private static void download(PublishedFile file, Path draft, PrintStream progress)
      throws IOException {
    // Unlike HttpClient, this times out on a body that stalls.
    var connection =
        (HttpURLConnection)
            file.url().toURL().openConnection(Proxies.choose(file.url(), System.getenv()));
    connection.setConnectTimeout(TIMEOUT_MILLIS);
    connection.setReadTimeout(TIMEOUT_MILLIS);
    try {
      if (connection.getResponseCode() != HttpURLConnection.HTTP_OK) {
        throw new IOException("the server answered " + connection.getResponseCode());
      }
      try (InputStream in = connection.getInputStream();
          OutputStream out = Files.newOutputStream(draft)) {
        long received = 0;
        byte[] chunk = in.readNBytes(PROGRESS_BYTES);
        while (received <= file.size() && chunk.length > 0) {
          out.write(chunk);
          received += chunk.length;
          progress.print('.');
          progress.flush();
          chunk = in.readNBytes(PROGRESS_BYTES);
        }
      }
    } finally {
      connection.disconnect();
    }
    if (!matches(file, draft)) {
      throw new IOException("what came does not have the size and checksum in the catalog");
    }
  }

  private static boolean matches(PublishedFile file, Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      return Files.size(path) == file.size() && DigestUtils.sha256Hex(in).equals(file.sha256());
    }
  }
}
