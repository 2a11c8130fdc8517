package sparkbook.plot.canvas;

import java.util.ArrayList;
import java.util.List;
import org.knowm.xchart.internal.chartpart.Chart;
import org.knowm.xchart.internal.series.Series;

/** A chart with its description, its small print, and the names of its series. */
public record Drawing<C extends Chart<?, ?>>(
    C chart, String description, List<String> notes, SeriesColors colors) {
  public Drawing(C chart, String description) {
    this(chart, description, new ArrayList<>(), new SeriesColors());
  }

  /** Adds to the small print under the chart, unless the note is empty. */
  public Drawing<C> note(String note) {
    if (!note.isEmpty()) {
      notes.add(note);
    }
    return this;
  }

  /** Says which series a user means by a name, when choosing colours. */
  public Drawing<C> series(String name, Series... series) {
    colors.name(name, List.of(series));
    return this;
  }
}
