package sparkbook.kernel.protocol;

import com.google.gson.JsonObject;
import io.github.spencerpark.jupyter.channels.JupyterSocket;
import io.github.spencerpark.jupyter.channels.ShellChannel;
import io.github.spencerpark.jupyter.channels.ShellReplyEnvironment;
import io.github.spencerpark.jupyter.messages.Header;
import io.github.spencerpark.jupyter.messages.Message;
import io.github.spencerpark.jupyter.messages.MessageType;
import java.util.Map;

/** Answers one request. Each reply gets the status that the protocol asks for and IJava omits. */
class Responder extends ShellReplyEnvironment {
  Responder(ShellChannel channel, JupyterSocket iopub, Request request) {
    super(channel, null, iopub, request);
  }

  @Override
  public void reply(Message<?> message) {
    reply(message.getHeader().getType(), message.getContent(), Map.of());
  }

  void reply(MessageType<?> type, Object content, Map<String, Object> metadata) {
    JsonObject json = RequestReader.JSON.toJsonTree(content).getAsJsonObject();
    if (!json.has("status")) {
      json.addProperty("status", "ok");
    }
    @SuppressWarnings("unchecked") // Only the type's name is sent.
    var header = (Header<Object>) new Header<>(getContext(), type);
    super.reply(
        new Message<>(
            getContext().getIdentities(), header, getContext().getHeader(), metadata, json, null));
  }
}
