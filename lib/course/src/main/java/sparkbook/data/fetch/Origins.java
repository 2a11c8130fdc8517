package sparkbook.data.fetch;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import sparkbook.common.Resources;
import sparkbook.data.importer.formats.DataFile;
import sparkbook.session.Settings;

/** What the catalog files, {@code data/*.tsv}, say of the published data. */
public final class Origins {

  /** {@code original} says whether these are the very files that the walkthrough used. */
  public record PublishedSet(boolean original, String about, String credit) {}

  private Origins() {}

  /** A set's download, if it is whole. The downloader names a file only once it is checked. */
  public static Optional<Path> downloaded(String set) {
    Path folder = Settings.home().resolve("data").resolve(set);
    boolean isWhole = fileNames(set).map(folder::resolve).allMatch(Files::isRegularFile);
    return Optional.of(folder).filter(any -> isWhole);
  }

  public static Stream<String> fileNames(String set) {
    return known(set).map(row -> row[1]);
  }

  /** Whether the set's built-in files are the published ones, and there is nothing to download. */
  public static boolean isPackaged(String set) {
    return rows("packaged.tsv", set).findAny().isPresent();
  }

  public static PublishedSet of(String set) {
    String[] row = rows("sets.tsv", set).findFirst().orElseThrow();
    return new PublishedSet(row[1].equals("yes"), row[2], row[3]);
  }

  /** Whether a file, under whatever name, is one of the published ones. */
  public static boolean isPublished(String set, DataFile file) {
    var sameSize = known(set).filter(row -> Long.parseLong(row[2]) == file.size()).toList();
    if (sameSize.isEmpty()) {
      return false;
    }
    String sha256 = file.inWords(() -> sha256(file));
    return sameSize.stream().anyMatch(row -> row[3].equals(sha256));
  }

  private static String sha256(DataFile file) throws IOException {
    try (InputStream in = file.system().open(file.path())) {
      return DigestUtils.sha256Hex(in);
    }
  }

  private static Stream<String[]> known(String set) {
    return Stream.concat(rows("files.tsv", set), rows("packaged.tsv", set));
  }

  private static Stream<String[]> rows(String resource, String set) {
    return Resources.text(Origins.class, "/sparkbook/data/" + resource)
        .lines()
        .map(line -> line.split("\t", -1))
        .filter(row -> row[0].equals(set));
  }
}
