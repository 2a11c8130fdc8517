package sparkbook.kernel.shipping;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.spark.SparkContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.PluginContext;
import org.slf4j.LoggerFactory;

/** The driver's side: answers an executor that asks for a variable's present value. */
final class VariableServer implements DriverPlugin {
  /** {@code digest} is that of the copy which the executor has, if any. */
  record Request(Variable variable, Set<Stage> stages, String digest) implements Serializable {}

  private record Packed(Set<Stage> stages, Parcel parcel) {}

  static final String UNCHANGED = "unchanged";

  private final Map<Variable, Packed> latest = new HashMap<>();
  private ClassLoader cells;

  @Override
  public synchronized Map<String, String> init(SparkContext context, PluginContext plugin) {
    cells = Thread.currentThread().getContextClassLoader();
    return Map.of();
  }

  @Override
  public synchronized Object receive(Object message) throws ReflectiveOperationException {
    var request = (Request) message;
    Packed packed = latest.get(request.variable());
    // Only the bytes tell whether a collection or model has been changed in place.
    if (packed == null || request.stages().isEmpty() || !packed.stages().equals(request.stages())) {
      packed = new Packed(request.stages(), Parcel.pack(request.variable().readFrom(cells)));
      latest.put(request.variable(), packed);
    }
    if (packed.parcel().digest.equals(request.digest())) {
      return UNCHANGED;
    }
    LoggerFactory.getLogger(VariableServer.class)
        .info("Sending {} ({} bytes)", request.variable().name(), packed.parcel().size());
    return packed.parcel().toMessage();
  }
}
