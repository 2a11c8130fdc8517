package sparkbook.kernel.magics;

import io.github.spencerpark.jupyter.kernel.magic.registry.Magics;
import io.github.spencerpark.jupyter.kernel.magic.registry.UndefinedMagicException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import sparkbook.SparkbookException;
import sparkbook.kernel.ijava.IJavaInternals;

/** The names of all the magics, with their percent signs. */
public final class MagicNames {
  /** The kernel runs these itself, so IJava's registry lacks them. */
  private static final List<String> OWN =
      List.of("%%configure", "%%info", "%%local", "%%sql", "%%time", "%%trace");

  private MagicNames() {}

  public static List<String> of(Magics registry) {
    return Stream.concat(OWN.stream(), IJavaInternals.magicsOf(registry))
        .filter(name -> name.matches("%+\\w+"))
        .distinct()
        .sorted()
        .toList();
  }

  public static SparkbookException unknown(UndefinedMagicException missing, Magics registry) {
    String typed = (missing.isLineMagic() ? "%" : "%%") + missing.getMagicName();
    String nearest =
        Collections.min(
            of(registry),
            Comparator.comparing(
                    (String name) -> distance(name.replace("%", ""), missing.getMagicName()))
                .thenComparing(name -> distance(name, typed)));
    return new SparkbookException(
        "There is no magic %s. The nearest is %s, and %%lsmagic lists them all."
            .formatted(typed, nearest),
        missing);
  }

  static String listed(Magics registry) {
    var byKind =
        of(registry).stream()
            .collect(
                Collectors.partitioningBy(name -> name.startsWith("%%"), Collectors.joining("  ")));
    return "Available line magics:\n%s\n\nAvailable cell magics:\n%s"
        .formatted(byKind.get(false), byKind.get(true));
  }

  /** How many letters differ, whatever their case. */
  public static int distance(String name, String typed) {
    return LevenshteinDistance.getDefaultInstance()
        .apply(name.toLowerCase(Locale.ROOT), typed.toLowerCase(Locale.ROOT));
  }
}
