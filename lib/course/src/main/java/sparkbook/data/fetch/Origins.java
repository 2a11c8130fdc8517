package sparkbook.data.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import sparkbook.data.importer.formats.DataFile;

/** What the catalog files, {@code data/*.tsv}, say of the published data. */
public final class Origins {
  record PublishedFile(String name, long size, String sha256, URI url) {}

  /** {@code original} says whether these are the very files that the walkthrough used. */
  public record PublishedSet(boolean original, String about, String credit) {}

  private Origins() {}

  static List<PublishedFile> files(String set) {
    return rows("files.tsv", set)
        .map(row -> new PublishedFile(row[1], Long.parseLong(row[2]), row[3], URI.create(row[4])))
        .toList();
  }

  public static List<String> fileNames(String set) {
    return files(set).stream().map(PublishedFile::name).toList();
  }

  public static PublishedSet of(String set) {
    String[] row = rows("sets.tsv", set).findFirst().orElseThrow();
    return new PublishedSet(row[1].equals("yes"), row[2], row[3]);
  }

  /** Whether a file, under whatever name, is one of the published ones. */
  public static boolean isPublished(String set, DataFile file) {
    var sameSize = files(set).stream().filter(known -> known.size() == file.size()).toList();
    if (sameSize.isEmpty()) {
      return false;
    }
    try (InputStream in = file.system().open(file.path())) {
      String sha256 = DigestUtils.sha256Hex(in);
      return sameSize.stream().anyMatch(known -> known.sha256().equals(sha256));
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }

  private static Stream<String[]> rows(String resource, String set) {
    try (InputStream in =
        Objects.requireNonNull(Origins.class.getResourceAsStream("/sparkbook/data/" + resource))) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .map(line -> line.split("\t", -1))
          .filter(row -> row[0].equals(set));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
