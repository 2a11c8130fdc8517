package sparkbook.course;

import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import java.util.Map;
import sparkbook.kernel.render.Html;

/** The verdict on an exercise's answer. A wrong one is no error, so that Run All goes on. */
public final class Verdict {
  private static final String MIME_TYPE = "application/vnd.sparkbook.verdict+json";

  private Verdict() {}

  public static DisplayData display(boolean isRight, String hint) {
    DisplayData output =
        isRight ? Html.line("Right", "your answer passes the check.") : Html.line("Not yet", hint);
    output.putData(MIME_TYPE, Map.of("right", isRight));
    return output;
  }
}
