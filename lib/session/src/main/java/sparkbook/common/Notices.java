package sparkbook.common;

import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * What the user must hear from code that may run outside any cell. It is logged, and the kernel
 * shows it with the cell that ends next.
 */
public final class Notices {
  private static final Set<String> GIVEN = ConcurrentHashMap.newKeySet();
  private static final Queue<String> UNSHOWN = new ConcurrentLinkedQueue<>();

  private Notices() {}

  /** The same words are given once in a JVM. */
  public static void give(String text) {
    if (GIVEN.add(text)) {
      LoggerFactory.getLogger(Notices.class).warn(text);
      UNSHOWN.add(text);
    }
  }

  public static List<String> takeUnshown() {
    return Stream.generate(UNSHOWN::poll).takeWhile(text -> text != null).toList();
  }
}
