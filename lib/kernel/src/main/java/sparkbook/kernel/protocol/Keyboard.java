package sparkbook.kernel.protocol;

import io.github.spencerpark.jupyter.channels.JupyterSocket;
import io.github.spencerpark.jupyter.messages.Message;
import io.github.spencerpark.jupyter.messages.MessageContext;
import io.github.spencerpark.jupyter.messages.MessageType;
import io.github.spencerpark.jupyter.messages.request.InputRequest;
import java.util.Optional;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Asks the user for a line of {@code System.in}, in a way that an interrupt can end. */
record Keyboard(JupyterSocket socket, RequestReader reader) {
  String readLine(MessageContext cell, String prompt, boolean isPassword) {
    SocketThread.run(
        () -> {
          while (reader.next(0).isPresent()) {
            // An answer to a question whose cell was interrupted.
          }
          var question = new InputRequest(prompt, isPassword);
          socket.sendMessage(new Message<>(cell, InputRequest.MESSAGE_TYPE, question));
        });
    while (true) {
      Optional<Request> answer = SocketThread.get(() -> reader.next(0));
      if (answer.isPresent() && answer.get().is(MessageType.INPUT_REPLY)) {
        return answer.get().text("value", "") + "\n";
      }
      try {
        Thread.sleep(20);
      } catch (InterruptedException e) {
        return ExceptionUtils.rethrow(e);
      }
    }
  }
}
