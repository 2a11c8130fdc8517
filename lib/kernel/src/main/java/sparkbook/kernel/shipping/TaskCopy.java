package sparkbook.kernel.shipping;

import java.util.Optional;

/** A value as it was deserialized for tasks, and the means to tell whether they have changed it. */
record TaskCopy(Object value, long fingerprint, Optional<Snapshot> snapshot) {
  static TaskCopy of(Object value, boolean mayBeReused) {
    return new TaskCopy(
        value, Fingerprint.of(value), mayBeReused ? Snapshot.of(value) : Optional.empty());
  }

  /** Whether it was filled as if to gather results, which the driver would never see. */
  boolean wasFilled() {
    return Fingerprint.of(value) != fingerprint;
  }

  boolean isAsNew() {
    return snapshot.filter(Snapshot::stillHolds).isPresent();
  }
}
