import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;

/** Lays out text as XChart does, which fails on a machine with no fonts. */
final class FontProbe {
  private FontProbe() {}

  public static void main(String[] args) {
    var font = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
    var text = new TextLayout("Sparkbook", font, new FontRenderContext(null, true, false));
    System.exit(text.getBounds().isEmpty() ? 1 : 0);
  }
}
