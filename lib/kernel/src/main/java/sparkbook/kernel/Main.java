package sparkbook.kernel;

import io.github.spencerpark.jupyter.channels.JupyterSocket;
import io.github.spencerpark.jupyter.channels.Loop;
import io.github.spencerpark.jupyter.kernel.KernelConnectionProperties;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import java.util.logging.Level;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.slf4j.LoggerFactory;
import org.slf4j.bridge.SLF4JBridgeHandler;
import sparkbook.SparkbookException;
import sparkbook.common.Secrets;
import sparkbook.kernel.jobs.Timers;
import sparkbook.kernel.protocol.Connection;
import sparkbook.kernel.render.Errors;
import sparkbook.kernel.shipping.CellLoader;

/** The kernel's process. Jupyter starts it with the path of a connection file. */
public final class Main {
  private Main() {}

  public static void main(String[] args) throws Exception {
    exitWithJupyter();
    Thread.setDefaultUncaughtExceptionHandler(Main::uncaught);
    // Before any thread starts: SLF4J writes to the cell if two of them set it up at once.
    LoggerFactory.getILoggerFactory();
    // The BLAS loader, for one, warns through java.util.logging, which would write to the cell.
    SLF4JBridgeHandler.removeHandlersForRootLogger();
    SLF4JBridgeHandler.install();
    JupyterSocket.JUPYTER_LOGGER.setLevel(Level.WARNING);

    // Jupyter has only chosen these ports. Spark takes any that are free, so it starts later.
    var properties = KernelConnectionProperties.parse(Files.readString(Path.of(args[0])));
    var connection = new Connection(properties);
    var loader = new CellLoader(Thread.currentThread().getContextClassLoader());
    var session = new KernelSession(loader);
    var kernel = new SparkKernel(loader, session);
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          if (failure instanceof OutOfMemoryError full) {
            survive(thread, full, kernel);
          } else {
            uncaught(thread, failure);
          }
        });
    connection.serve(kernel, kernel);
    System.exit(0);
  }

  /**
   * A cell that fills the heap makes whichever thread allocates next fail. The threads that talk to
   * Jupyter take up their work again. Any other may be one that the cell is waiting for.
   */
  @SuppressWarnings("DoNotCall") // This is that very thread.
  private static void survive(Thread thread, OutOfMemoryError failure, SparkKernel kernel) {
    while (true) {
      try {
        if (thread instanceof Loop || thread.getName().startsWith("iothread")) {
          thread.run();
        } else {
          kernel.cancel(new SparkbookException(Errors.summary(failure), failure));
        }
        return;
      } catch (OutOfMemoryError stillFull) {
        LockSupport.parkNanos(100_000_000);
      }
    }
  }

  /** Without one of its channels' threads the kernel would be alive, but never answer. */
  private static void uncaught(Thread thread, Throwable failure) {
    System.err.print(Secrets.hide(ExceptionUtils.getStackTrace(failure)));
    if (thread instanceof Loop || thread.getName().equals("main")) {
      System.exit(1);
    }
  }

  /** A kernel has a process group of its own, so nothing else ends it if Jupyter is killed. */
  private static void exitWithJupyter() {
    String parent = System.getenv("JPY_PARENT_PID");
    if (parent == null) {
      return;
    }
    long jupyter = Long.parseLong(parent);
    long firstParent = parentId();
    Timers.everyHalfSecond(
        () -> {
          // A killed parent that nobody has reaped still looks alive, but has lost its children.
          boolean orphaned = firstParent == jupyter && parentId() != jupyter;
          if (orphaned || ProcessHandle.of(jupyter).isEmpty()) {
            System.exit(1);
          }
        });
  }

  private static long parentId() {
    return ProcessHandle.current().parent().map(ProcessHandle::pid).orElse(-1L);
  }
}
