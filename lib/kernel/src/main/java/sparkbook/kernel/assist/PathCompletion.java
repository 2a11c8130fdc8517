package sparkbook.kernel.assist;

import java.io.File;
import java.util.stream.Stream;

/** The files of this machine. A cluster's storage could take seconds to answer. */
final class PathCompletion {
  private static final int MOST = 500;

  static Completion of(String text, int start, int end) {
    String typed = text.substring(start, end);
    String folder = typed.substring(0, typed.lastIndexOf('/') + 1);
    String name = typed.substring(folder.length());
    String local =
        folder.replaceFirst("^file:", "").startsWith("~/")
            ? System.getProperty("user.home") + folder.substring(1)
            : folder.replaceFirst("^file:", "");
    File[] files = new File(local.isEmpty() ? "." : local).listFiles();
    return new Completion(
        start,
        end,
        Stream.of(files == null ? new File[0] : files)
            .filter(file -> file.getName().startsWith(name) && !(name.isEmpty() && file.isHidden()))
            .sorted()
            .limit(MOST)
            .map(file -> folder + file.getName() + (file.isDirectory() ? "/" : ""))
            .toList());
  }
}
