package sparkbook.kernel.protocol;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.github.spencerpark.jupyter.kernel.BaseKernel;
import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import io.github.spencerpark.jupyter.kernel.display.mime.MIMEType;
import io.github.spencerpark.jupyter.messages.Message;
import io.github.spencerpark.jupyter.messages.MessageType;
import io.github.spencerpark.jupyter.messages.publish.PublishError;
import io.github.spencerpark.jupyter.messages.publish.PublishExecuteInput;
import io.github.spencerpark.jupyter.messages.publish.PublishExecuteResult;
import io.github.spencerpark.jupyter.messages.reply.ErrorReply;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sparkbook.kernel.ijava.IJavaInternals;

/** Answers an {@code execute_request}. */
final class Execution {
  private final BaseKernel kernel;
  private final CellRunner cells;
  private final History history;
  private final StandardStreams streams = new StandardStreams();

  Execution(BaseKernel kernel, CellRunner cells, History history) {
    this.kernel = kernel;
    this.cells = cells;
    this.history = history;
    System.setIn(kernel.getIO().in);
  }

  /** Runs a cell. If it fails, {@code stopWaiting} marks the cells behind it to be aborted. */
  synchronized void run(Request request, CellOutput output, Runnable stopWaiting) {
    String code = request.text("code", "");
    boolean silent = request.flag("silent", false);
    boolean stored = !silent && request.flag("store_history", true);
    int count = stored ? history.add(code) : history.count();
    kernel.getCommManager().setMessageContext(request);
    output.publish(new PublishExecuteInput(code, count));
    IJavaInternals.attach(kernel.getIO(), output, request.flag("allow_stdin", false));
    streams.attach(output);
    Object reply;
    try {
      DisplayData result = code.isBlank() ? null : cells.run(code, output);
      if (result != null) {
        output.publish(new PublishExecuteResult(count, result));
        if (stored && result.getData(MIMEType.TEXT_PLAIN) instanceof String text) {
          history.setOutput(text);
        }
      }
      reply =
          Map.of(
              "execution_count", count,
              "payload", List.of(),
              "user_expressions", evaluateExpressions(request, output));
    } catch (Exception | Error e) {
      // Before the client hears of the error, so that what it sends in answer does run.
      if (!silent && request.flag("stop_on_error", true)) {
        stopWaiting.run();
      }
      ErrorReply error = cells.explain(e);
      error.setExecutionCount(count);
      var shown =
          new PublishError(error.getErrorName(), error.getErrorMessage(), error.getStacktrace());
      output.publish(new Message<>(request, PublishError.MESSAGE_TYPE, shown));
      reply = error;
    } finally {
      streams.detach();
      IJavaInternals.attach(kernel.getIO(), null, false);
      output.close();
    }
    // A report's footer takes the versions from here.
    output.reply(MessageType.EXECUTE_REPLY, reply, Map.of("sparkbook", Versions.known()));
  }

  void abort(Responder responder) {
    responder.reply(
        MessageType.EXECUTE_REPLY,
        Map.of("status", "aborted", "execution_count", history.count()),
        Map.of());
  }

  private Map<String, Object> evaluateExpressions(Request request, CellOutput output) {
    Map<String, Object> values = new LinkedHashMap<>();
    JsonObject expressions =
        request
            .field("user_expressions")
            .map(JsonElement::getAsJsonObject)
            .orElse(new JsonObject());
    for (Map.Entry<String, JsonElement> expression : expressions.entrySet()) {
      try {
        DisplayData value = cells.run(expression.getValue().getAsString(), output);
        DisplayData shown = CellOutput.hideSecrets(value == null ? new DisplayData("null") : value);
        JsonObject json = RequestReader.JSON.toJsonTree(shown).getAsJsonObject();
        json.addProperty("status", "ok");
        values.put(expression.getKey(), json);
      } catch (Exception | Error e) {
        values.put(expression.getKey(), cells.explain(e));
      }
    }
    return values;
  }
}
