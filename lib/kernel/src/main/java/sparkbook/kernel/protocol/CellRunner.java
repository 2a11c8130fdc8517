package sparkbook.kernel.protocol;

import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import io.github.spencerpark.jupyter.messages.reply.ErrorReply;

/** What the protocol asks of the kernel. */
public interface CellRunner {
  /** Runs a cell, and returns its last value, or null if it has none. */
  DisplayData run(String code, CellOutput output) throws Exception;

  /** What to tell the user of a failure that {@link #run} threw. */
  ErrorReply explain(Throwable failure);
}
