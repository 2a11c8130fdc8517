package sparkbook.kernel.render;

import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import java.util.Map;

/** Pieces of HTML output. All text passes through {@link #escape}. */
public final class Html {
  private Html() {}

  public static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  /** An output with both forms. The MathJax classes keep "$5 to $6" from becoming a formula. */
  public static DisplayData output(String kind, String html, String text) {
    var output = new DisplayData(text);
    output.putHTML(
        "<div class=\"sparkbook-%s tex2jax_ignore mathjax_ignore\">%s</div>".formatted(kind, html));
    return output;
  }

  public static DisplayData line(String label, String text) {
    return output("line", "<b>" + escape(label) + ":</b> " + escape(text), label + ": " + text);
  }

  /** Names and values, one pair a row, under a title that may be null. */
  public static DisplayData facts(String title, Map<String, String> facts) {
    var html = new StringBuilder(title == null ? "" : "<b>" + escape(title) + "</b>");
    var text = new StringBuilder(title == null ? "" : title + "\n");
    html.append("<table style=\"margin:0;table-layout:auto\"><tbody>");
    facts.forEach(
        (name, value) -> {
          html.append(
              "<tr><th style=\"text-align:left\">%s</th><td style=\"text-align:left\">%s</td></tr>"
                  .formatted(escape(name), escape(String.valueOf(value))));
          text.append(name).append(": ").append(value).append('\n');
        });
    return output("facts", html + "</tbody></table>", text.toString());
  }

  public static DisplayData note(String text) {
    return output("note", "<small>" + escape(text) + "</small>", text);
  }
}
