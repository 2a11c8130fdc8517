package sparkbook.course;

import static sparkbook.kernel.render.Html.escape;

import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;
import sparkbook.data.Reading;
import sparkbook.data.Source;
import sparkbook.evaluation.Report;
import sparkbook.evaluation.Report.Passage;
import sparkbook.kernel.KernelExtension;
import sparkbook.kernel.render.Html;
import sparkbook.kernel.render.Renderers;
import sparkbook.kernel.render.ResultTable;
import sparkbook.kernel.render.Values;
import sparkbook.models.Note;
import sparkbook.models.SavedModel;
import sparkbook.session.Settings;

/** Plugs the course into the kernel. */
public final class Course implements KernelExtension {
  private static final String SOURCE_TYPE = "application/vnd.sparkbook.source+json";

  private final Map<String, String> sourcesShown = new ConcurrentSkipListMap<>();

  @Override
  public String imports() {
    return "import sparkbook.data.*; import sparkbook.models.*; import sparkbook.learning.*;"
        + " import sparkbook.checks.*; import static sparkbook.course.Cells.*;";
  }

  @Override
  public void addRenderers(Renderers renderers) {
    renderers.add(Source.class, this::banner);
    renderers.add(Reading.class, reading -> new DisplayData(reading.toString()));
    renderers.add(SavedModel.class, Course::saved);
    renderers.add(ResultTable.class, table -> table.display(""));
    renderers.add(Passage.class, Course::passage);
    renderers.add(Report.class, report -> report(report, renderers));
  }

  @Override
  public Map<String, String> facts() {
    return Map.of(
        "Data",
        sourcesShown.isEmpty() ? "None shown yet." : String.join(" ", sourcesShown.values()));
  }

  @Override
  public List<String> readableLocations() {
    return Stream.of("DATA", "INPUT").map(Settings::get).flatMap(Optional::stream).toList();
  }

  @Override
  public List<String> writableLocations() {
    var models = Settings.get("MODELS").orElse(Settings.home().resolve("models").toString());
    return Stream.of(Optional.of(models), Settings.get("IMPORTS"), Settings.get("OUTPUT"))
        .flatMap(Optional::stream)
        .toList();
  }

  private DisplayData banner(Source source) {
    sourcesShown.put(source.name(), source.description());
    String html =
        "<b>Data:</b> %s<br><small>%s</small>"
            .formatted(escape(source.description()), escape(source.credit()));
    DisplayData output = Html.output("source", html, source.description() + "\n" + source.credit());
    output.putData(
        SOURCE_TYPE,
        Map.of(
            "name", source.name(),
            "description", source.description(),
            "credit", source.credit(),
            "published", source.isPublished(),
            "synthetic", source.isSynthetic()));
    return output;
  }

  private static DisplayData passage(Passage passage) {
    String html =
        "<%s>%s</%1$s>".formatted(passage.isHeading() ? "h2" : "p", escape(passage.text()));
    return Html.output("passage", html, passage.text());
  }

  /** Each part is an output of its own, as a chart and a figure must be. */
  private static DisplayData report(Report report, Renderers renderers) {
    report.parts().forEach(part -> Cells.publish(renderers.render(part)));
    Cells.publish(passage(new Passage("Figures", true)));
    report.figures().forEach(Cells::figure);
    return Html.note("A run by make also writes these figures to its JSON file.");
  }

  private static DisplayData saved(SavedModel model) {
    Note note = model.note();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Path", model.location());
    facts.put("Saved", model.savedAt() + " by Spark " + model.sparkVersion());
    facts.put("Trained on", note.data());
    facts.put("Predicts", note.label() + " from " + String.join(", ", note.inputs().fieldNames()));
    facts.put("Parameters", Values.text(note.parameters().entrySet()));
    facts.put("Figures", Values.text(note.figures().entrySet()));
    return Html.facts("Saved model " + model.name(), facts);
  }
}
