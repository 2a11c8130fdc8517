package sparkbook.session;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sparkbook.SparkbookException;

/** Finds at once the faults of a master that Spark would retry for minutes, or report obscurely. */
final class ClusterChecks {
  private static final String STANDALONE = "spark://";
  private static final Pattern ADDRESS = Pattern.compile("([^/]+):([0-9]{1,5})");
  private static final int CONNECT_MILLIS = 5000;

  static void check(String master) {
    if (master.startsWith(STANDALONE)) {
      checkStandalone(master);
    } else if (master.equals("yarn")) {
      checkYarn();
    }
  }

  private static void checkStandalone(String master) {
    IOException failure = null;
    for (String address : master.substring(STANDALONE.length()).split(",", -1)) {
      Matcher parts = ADDRESS.matcher(address);
      if (!parts.matches() || Integer.parseInt(parts.group(2)) > 65535) {
        throw new SparkbookException("MASTER=" + master + " is not of the form spark://HOST:PORT.");
      }
      try (var socket = new Socket()) {
        var target = new InetSocketAddress(parts.group(1), Integer.parseInt(parts.group(2)));
        socket.connect(target, CONNECT_MILLIS);
        return;
      } catch (IOException e) {
        failure = e;
      }
    }
    throw new SparkbookException(
        "The Spark master at %s cannot be reached (%s). Check MASTER, or run 'make cluster-up'."
            .formatted(master, failure),
        failure);
  }

  private static void checkYarn() {
    if (ClusterChecks.class.getResource("/org/apache/spark/deploy/yarn/Client.class") == null) {
      throw new SparkbookException("MASTER=yarn needs the cluster's own Spark: set SPARK_HOME.");
    }
    if (System.getenv("HADOOP_CONF_DIR") == null && System.getenv("YARN_CONF_DIR") == null) {
      throw new SparkbookException("MASTER=yarn needs HADOOP_CONF_DIR, to find the cluster.");
    }
  }
}
