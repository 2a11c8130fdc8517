package sparkbook.kernel.shipping;

import org.apache.spark.SparkConf;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.SparkPlugin;
import org.knowm.xchart.XYChart;
import sparkbook.session.Sessions;

/** Gives each executor, however late it joins, a line to the driver's variables. */
public final class ShippingPlugin implements SparkPlugin {
  /** Adds to a session's settings what its executors need in order to run cell code. */
  public static void enable(SparkConf conf, CellLoader cells) {
    append(conf, "spark.plugins", ShippingPlugin.class.getName());
    if (!Sessions.isLocal(conf)) {
      conf.set("spark.repl.class.outputDir", cells.folder().toString());
      append(conf, "spark.jars", jarOf(ShippingPlugin.class));
      // A cell's class can name a chart beside the lambda that an executor needs.
      append(conf, "spark.jars", jarOf(XYChart.class));
    }
  }

  @Override
  public DriverPlugin driverPlugin() {
    return new VariableServer();
  }

  @Override
  public ExecutorPlugin executorPlugin() {
    return new DriverLink();
  }

  private static String jarOf(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation().toString();
  }

  private static void append(SparkConf conf, String key, String value) {
    String own = conf.get(key, "");
    conf.set(key, own.isBlank() ? value : own + "," + value);
  }
}
