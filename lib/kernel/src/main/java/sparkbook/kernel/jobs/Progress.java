package sparkbook.kernel.jobs;

import static sparkbook.kernel.render.Html.escape;

import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.spark.SparkJobInfo;
import org.apache.spark.SparkStageInfo;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.JavaSparkStatusTracker;
import sparkbook.kernel.render.Html;

/** How far a group of jobs has come, stage by stage. */
final class Progress {
  private static final int MOST_STAGES = 4;

  private Progress() {}

  /** Empty until the group has started a job. */
  static Optional<DisplayData> of(JavaSparkContext context, String group) {
    JavaSparkStatusTracker tracker = context.statusTracker();
    int[] jobs = tracker.getJobIdsForGroup(group);
    if (jobs.length == 0) {
      return Optional.empty();
    }
    // Between two short jobs the latest one stays in view, so that the display does not flicker.
    int latest = Arrays.stream(jobs).max().orElseThrow();
    int[] active = tracker.getActiveJobIds();
    List<SparkStageInfo> stages =
        Arrays.stream(jobs)
            .filter(job -> job == latest || Arrays.stream(active).anyMatch(id -> id == job))
            .mapToObj(tracker::getJobInfo)
            .filter(Objects::nonNull)
            .map(SparkJobInfo::stageIds)
            .flatMapToInt(Arrays::stream)
            .sorted()
            .distinct()
            .mapToObj(tracker::getStageInfo)
            .filter(stage -> stage != null && stage.submissionTime() > 0)
            .toList();
    String heading =
        "Spark job " + latest + (Clusters.hasExecutors(context) ? "" : ", waiting for an executor");
    var html = new StringBuilder(heading);
    Clusters.ui(context)
        .ifPresent(
            url ->
                html.append(
                    " · <a href=\"%s\" target=\"_blank\">Spark UI</a>".formatted(escape(url))));
    for (SparkStageInfo stage :
        stages.subList(Math.max(0, stages.size() - MOST_STAGES), stages.size())) {
      html.append(
          "<br><progress value=\"%s\" max=\"%s\"></progress> Stage %s: %1$s of %2$s tasks"
              .formatted(stage.numCompletedTasks(), stage.numTasks(), stage.stageId()));
    }
    return Optional.of(Html.output("progress", "<small>" + html + "</small>", heading));
  }
}
