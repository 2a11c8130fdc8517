package sparkbook.common;

import java.nio.charset.StandardCharsets;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.function.Failable;

/** The text files in our JAR. */
public final class Resources {
  private Resources() {}

  /** The name is relative to the class, unless it starts with a slash. */
  public static String text(Class<?> owner, String name) {
    return Failable.get(() -> IOUtils.toString(owner.getResource(name), StandardCharsets.UTF_8));
  }
}
