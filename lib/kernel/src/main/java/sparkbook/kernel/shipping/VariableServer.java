package sparkbook.kernel.shipping;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.spark.SparkContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.PluginContext;
import org.apache.spark.broadcast.Broadcast;
import org.slf4j.LoggerFactory;

/** The driver's side: answers an executor that asks for a variable's present value. */
final class VariableServer implements DriverPlugin {
  /** {@code digest} is that of the copy which the executor has, if any. */
  record Request(Variable variable, Set<StageAttempt> stages, String digest)
      implements Serializable {}

  private record Packed(Set<StageAttempt> stages, SerializedValue serialized) {}

  static final String UNCHANGED = "unchanged";

  private final Map<Variable, Packed> latest = new HashMap<>();
  private final CellLoader cells;
  private final Consumer<SparkContext> onStart;
  private SparkContext context;

  VariableServer(CellLoader cells, Consumer<SparkContext> onStart) {
    this.cells = cells;
    this.onStart = onStart;
  }

  @Override
  public Map<String, String> init(SparkContext starting, PluginContext plugin) {
    context = starting;
    // Each context numbers its broadcasts from 0, so an older one would be read as another.
    cells
        .values()
        .all()
        .filter(Broadcast.class::isInstance)
        .forEach(SerializedValue::refuseFromNowOn);
    return Map.of();
  }

  /** Spark calls this once the context is ready. */
  @Override
  public void registerMetrics(String application, PluginContext plugin) {
    onStart.accept(context);
  }

  @Override
  public synchronized Object receive(Object message) throws ReflectiveOperationException {
    var request = (Request) message;
    Packed packed = latest.get(request.variable());
    // Only the bytes tell whether a collection or model has been changed in place.
    if (packed == null || request.stages().isEmpty() || !packed.stages().equals(request.stages())) {
      packed =
          new Packed(request.stages(), SerializedValue.pack(request.variable().readFrom(cells)));
      latest.put(request.variable(), packed);
    }
    if (packed.serialized().digest().equals(request.digest())) {
      return UNCHANGED;
    }
    LoggerFactory.getLogger(VariableServer.class)
        .info("Sending {} ({} bytes)", request.variable().name(), packed.serialized().size());
    return packed.serialized().toMessage();
  }
}
