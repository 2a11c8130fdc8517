package sparkbook.data.importer.values;

import com.google.common.base.CharMatcher;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.lang3.StringUtils;

/** The padding and line ends of text cells. */
public final class CellText {
  /** With the no-break spaces and the byte-order mark, which String.strip leaves. */
  private static final CharMatcher PADDING =
      CharMatcher.anyOf(" \t\r\n\u00a0\u202f\u3000\u200b\ufeff\u001a").precomputed();

  private CellText() {}

  public static String strip(String cell) {
    return PADDING.trimFrom(cell);
  }

  public static List<String> stripAll(String[] cells) {
    return Arrays.stream(cells).map(cell -> cell == null ? "" : strip(cell)).toList();
  }

  public static boolean isBlank(String cell) {
    return cell == null || strip(cell).isEmpty();
  }

  /** The number of cells up to the last that holds something. */
  public static int width(String[] cells) {
    int width = cells.length;
    while (width > 0 && isBlank(cells[width - 1])) {
      width--;
    }
    return width;
  }

  public static String join(String[] cells, String separator) {
    return StringUtils.join(Arrays.copyOf(cells, width(cells)), separator);
  }

  public static String withLineFeeds(String cell) {
    return cell.indexOf('\r') < 0 ? cell : cell.replace("\r\n", "\n").replace('\r', '\n');
  }
}
