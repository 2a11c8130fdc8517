package sparkbook.kernel.protocol;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.github.spencerpark.jupyter.messages.Header;
import io.github.spencerpark.jupyter.messages.MessageContext;
import io.github.spencerpark.jupyter.messages.MessageType;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A client's message. Its content stays JSON, so that a field left out can take its default. */
record Request(
    List<byte[]> identities,
    Header<?> header,
    Map<String, Object> metadata,
    JsonObject content,
    List<byte[]> buffers)
    implements MessageContext {

  @Override
  public List<byte[]> getIdentities() {
    return identities;
  }

  @Override
  public Header<?> getHeader() {
    return header;
  }

  boolean is(MessageType<?> type) {
    return header.getType().equals(type);
  }

  Optional<JsonElement> field(String name) {
    return Optional.ofNullable(content.get(name)).filter(value -> !value.isJsonNull());
  }

  boolean flag(String name, boolean otherwise) {
    return field(name).map(JsonElement::getAsBoolean).orElse(otherwise);
  }

  int number(String name, int otherwise) {
    return field(name).map(JsonElement::getAsInt).orElse(otherwise);
  }

  String text(String name, String otherwise) {
    return field(name).map(JsonElement::getAsString).orElse(otherwise);
  }
}
