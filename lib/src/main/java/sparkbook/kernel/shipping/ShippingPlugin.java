package sparkbook.kernel.shipping;

import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.SparkPlugin;
import org.knowm.xchart.XYChart;

/** Gives each executor, however late it joins, a line to the driver's variables. */
public final class ShippingPlugin implements SparkPlugin {
  private static volatile CellLoader cells;
  private static volatile Consumer<SparkContext> onStart;

  /** Names the kernel's cells, and who hears of each new context, on the thread that made it. */
  public static void serve(CellLoader loader, Consumer<SparkContext> listener) {
    cells = loader;
    onStart = listener;
  }

  /** Adds to a session's settings what its tasks need in order to run cell code. */
  public static void enable(SparkConf conf, boolean inOtherProcesses) {
    append(conf, "spark.plugins", ShippingPlugin.class.getName());
    if (inOtherProcesses) {
      conf.set("spark.repl.class.outputDir", cells.folder().toString());
      append(conf, "spark.jars", jarOf(ShippingPlugin.class));
      // A cell's class can name a chart beside the lambda that an executor needs.
      append(conf, "spark.jars", jarOf(XYChart.class));
    }
  }

  /** Adds an item to a setting that is a list. */
  public static void append(SparkConf conf, String key, String item) {
    String list = conf.get(key, "");
    if (!List.of(list.split(",", -1)).contains(item)) {
      conf.set(key, list.isBlank() ? item : list + "," + item);
    }
  }

  @Override
  public DriverPlugin driverPlugin() {
    return new VariableServer(cells, onStart);
  }

  @Override
  public ExecutorPlugin executorPlugin() {
    return new DriverLink();
  }

  private static String jarOf(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation().toString();
  }
}
