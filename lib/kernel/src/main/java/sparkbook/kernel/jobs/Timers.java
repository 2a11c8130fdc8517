package sparkbook.kernel.jobs;

import java.util.Timer;
import java.util.TimerTask;

/** Background checks that do not keep the JVM alive. */
public final class Timers {
  private Timers() {}

  /** Runs the check until the timer is cancelled. */
  public static Timer everyHalfSecond(Runnable check) {
    var timer = new Timer("sparkbook-timer", true);
    var task =
        new TimerTask() {
          @Override
          public void run() {
            try {
              check.run();
            } catch (OutOfMemoryError cellFilledTheHeap) {
              // It would end the timer. The next check may find room.
            }
          }
        };
    timer.schedule(task, 500, 500);
    return timer;
  }
}
