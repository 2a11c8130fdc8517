package sparkbook.data;

import java.util.Arrays;
import org.apache.commons.lang3.StringUtils;

/** The padding and line ends of text cells. */
final class Cells {
  /** With the no-break spaces and the byte-order mark, which String.strip leaves. */
  private static final String PADDING = " \t\r\n\u00a0\u202f\u3000\u200b\ufeff\u001a";

  private Cells() {}

  static String strip(String cell) {
    boolean bare =
        !cell.isEmpty()
            && isVisibleAscii(cell.charAt(0))
            && isVisibleAscii(cell.charAt(cell.length() - 1));
    return bare ? cell : StringUtils.strip(cell, PADDING);
  }

  private static boolean isVisibleAscii(char c) {
    return c > ' ' && c <= '~';
  }

  static boolean isBlank(String cell) {
    return cell == null || strip(cell).isEmpty();
  }

  /** The number of cells up to the last that holds something. */
  static int width(String[] cells) {
    int width = cells.length;
    while (width > 0 && isBlank(cells[width - 1])) {
      width--;
    }
    return width;
  }

  static String join(String[] cells, String separator) {
    return StringUtils.join(Arrays.copyOf(cells, width(cells)), separator);
  }

  static String withLineFeeds(String cell) {
    return cell.indexOf('\r') < 0 ? cell : cell.replace("\r\n", "\n").replace('\r', '\n');
  }
}
