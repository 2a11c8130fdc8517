package sparkbook.kernel.shipping;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.Set;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import sparkbook.SparkbookException;

/** An executor's copy of one variable. It is fetched when first read, and again when changed. */
final class Replica {
  private static final int MOST_STAGES_REMEMBERED = 1000;

  /** What one task sees, so that only its first read takes a lock. */
  private record View(Object value) {}

  private final Field field;
  private final boolean mayStayLocal;

  @SuppressWarnings("ThreadLocalUsage") // Replicas live as long as the JVM.
  private final ThreadLocal<View> view = new ThreadLocal<>();

  private final Set<Stage> checkedFor = new HashSet<>();
  private DriverLink link;
  private Parcel parcel;
  private Object shared;
  private long fingerprint;

  Replica(Field field) {
    this.field = field;
    mayStayLocal = Variable.mayStayLocal(field);
  }

  Object get() {
    View seen = view.get();
    if (seen != null) {
      return seen.value();
    }
    TaskContext task = TaskContext.get();
    Object value = load(task);
    // Spark lends a task's context to helper threads, whose views nothing would clear.
    if (task != null && DriverLink.current().isOwnThread(task)) {
      see(task, value);
    }
    return value;
  }

  synchronized void set(Object value) {
    TaskContext task = TaskContext.get();
    if (!mayStayLocal) {
      throw failure(task, changed("assigns to"));
    }
    load(task);
    shared = value;
  }

  private void see(TaskContext task, Object value) {
    // A private field that tasks may assign is read afresh each time.
    if (mayStayLocal && !Modifier.isFinal(field.getModifiers())) {
      return;
    }
    view.set(new View(value));
    TaskCompletionListener forget =
        done -> {
          view.remove();
          checkUnchanged(value);
        };
    task.addTaskCompletionListener(forget);
  }

  private synchronized Object load(TaskContext task) {
    try {
      refresh(task);
      if (parcel.refusal != null && !mayStayLocal) {
        throw new SparkbookException(
            "The variable '%s' cannot be sent to the executors: %s"
                .formatted(field.getName(), parcel.refusal));
      }
      if (parcel.holdsAccumulator && task == null) {
        throw new SparkbookException(
            "The accumulator in '%s' works only on a task's own thread."
                .formatted(field.getName()));
      }
      // An accumulator signs up with the task that deserializes it.
      return parcel.holdsAccumulator ? open(parcel) : shared;
    } catch (SparkbookException e) {
      throw failure(task, e);
    } catch (Exception e) {
      String message =
          "The variable '%s' did not reach an executor: %s".formatted(field.getName(), e);
      throw failure(task, new SparkbookException(message, e));
    }
  }

  private void refresh(TaskContext task) throws Exception {
    // Stage numbers start again with each SparkContext.
    if (link != DriverLink.current() || checkedFor.size() > MOST_STAGES_REMEMBERED) {
      link = DriverLink.current();
      checkedFor.clear();
    }
    Set<Stage> stages = link.stagesOf(task);
    if (parcel != null && !stages.isEmpty() && checkedFor.containsAll(stages)) {
      return;
    }
    Parcel fresh = link.fetch(Variable.of(field), stages, parcel == null ? null : parcel.digest);
    if (fresh != null) {
      if (fresh.refusal != null) {
        shared = Variable.read(field);
      } else {
        shared = fresh.holdsAccumulator ? null : open(fresh);
      }
      fingerprint = Fingerprint.of(shared);
      parcel = fresh;
    }
    checkedFor.addAll(stages);
  }

  private Object open(Parcel packed) throws Exception {
    return packed.open(field.getDeclaringClass().getClassLoader());
  }

  @SuppressWarnings("ReferenceEquality") // Is it this very copy?
  private synchronized void checkUnchanged(Object value) {
    if (!mayStayLocal && value == shared && Fingerprint.of(value) != fingerprint) {
      parcel = null;
      throw changed("changes");
    }
  }

  private SparkbookException changed(String verb) {
    return new SparkbookException(
        ("A task %s the variable '%s', but has only a copy, so the change would be lost. Return"
                + " the values and collect or reduce them, or use an accumulator.")
            .formatted(verb, field.getName()));
  }

  /** Fails the task at its end too, in case the user's code catches this and carries on. */
  private static SparkbookException failure(TaskContext task, SparkbookException error) {
    if (task != null) {
      DriverLink.current().failAtEnd(task, error);
    }
    return error;
  }
}
