package com.example.tips;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.SparkSession;

/**
 * A folder of promoted models, and a history that only grows. Its last entry names the model in
 * use. Any number of programs may read it, but only one at a time may write.
 */
public final class ModelRegistry {
  /** One decision, and the model in use after it. A rollback has no scores. */
  public record Entry(
      String month,
      String action,
      String inUse,
      Double championRmse,
      Double challengerRmse,
      @JsonAlias("lead") Double zScore) {}

  private static final ObjectMapper JSON = new ObjectMapper();

  private final Path root;
  private final FileSystem files;
  private final Map<String, PipelineModel> atHand = new HashMap<>();

  public ModelRegistry(SparkSession spark, String folder) throws IOException {
    root = new Path(folder);
    files = root.getFileSystem(spark.sparkContext().hadoopConfiguration());
  }

  /** All entries, the oldest first. */
  public List<Entry> history() throws IOException {
    var entries = new ArrayList<Entry>();
    while (files.exists(entryFile(entries.size()))) {
      try (InputStream in = files.open(entryFile(entries.size()))) {
        entries.add(JSON.readValue(in, Entry.class));
      }
    }
    return entries;
  }

  /** The name of the model in use, unless none has been promoted. */
  public Optional<String> inUse() throws IOException {
    return latest().map(Entry::inUse);
  }

  public PipelineModel modelInUse() throws IOException {
    return model(
        inUse().orElseThrow(() -> new IllegalStateException(root + " has no promoted model.")));
  }

  /** A promoted model. It never changes, so it is loaded only once. */
  public PipelineModel model(String name) {
    return atHand.computeIfAbsent(name, missing -> PipelineModel.load(modelFolder(name)));
  }

  /** Puts a model back in use. Doing so twice changes nothing more. */
  public void rollBackTo(String name) throws IOException {
    if (history().stream().noneMatch(entry -> name.equals(entry.inUse()))) {
      throw new IllegalArgumentException("No model named " + name + " was ever in use.");
    }
    Entry last = latest().orElseThrow();
    if (!name.equals(last.inUse())) {
      append(new Entry(last.month(), "rolled back", name, null, null, null));
    }
  }

  /** What was decided on a month, or nothing if that is still to do. */
  Optional<Entry> decisionOn(YearMonth month) throws IOException {
    Optional<Entry> decision =
        history().stream().filter(entry -> entry.month().equals(month.toString())).findFirst();
    Optional<YearMonth> later =
        latest().map(entry -> YearMonth.parse(entry.month())).filter(month::isBefore);
    // The model in use may have learned from a month that was passed over.
    if (decision.isEmpty() && later.isPresent()) {
      throw new IllegalArgumentException(
          "Months go in order, and " + later.get() + " was judged before " + month + ".");
    }
    return decision;
  }

  /** Returns the model's name, which gets a number if something already has the one wanted. */
  String save(String wanted, PipelineModel model) throws IOException {
    String name = wanted;
    for (int number = 2; files.exists(new Path(modelFolder(name))); number++) {
      name = wanted + "." + number;
    }
    model.write().save(modelFolder(name));
    atHand.put(name, model);
    return name;
  }

  /** The entry gets its name only when it is whole, so no reader sees half of it. */
  Entry append(Entry entry) throws IOException {
    Path draft = new Path(root, "history/_draft-" + UUID.randomUUID());
    try (OutputStream out = files.create(draft, false)) {
      out.write(JSON.writeValueAsBytes(entry));
    }
    Path target = entryFile(history().size());
    if (!files.rename(draft, target)) {
      throw new IOException("Cannot rename " + draft + " to " + target + ".");
    }
    return entry;
  }

  private Optional<Entry> latest() throws IOException {
    return history().stream().reduce((earlier, later) -> later);
  }

  private Path entryFile(int index) {
    return new Path(root, String.format(Locale.ROOT, "history/%04d.json", index + 1));
  }

  private String modelFolder(String name) {
    return new Path(root, "models/" + name).toString();
  }
}
