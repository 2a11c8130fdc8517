package sparkbook.kernel.protocol;

import io.github.spencerpark.jupyter.messages.publish.PublishStream.StreamType;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;

/** Gathers what a cell prints into few messages. Its owner keeps threads apart. */
final class PrintedText {
  private static final int MOST_WAITING = 1 << 20;

  /** Output and errors keep their order, unless they take turns more often than this in a tick. */
  private static final int MOST_TURNS = 50;

  private final Map<StreamType, StringBuilder> waiting = new LinkedHashMap<>();
  private final BiConsumer<StreamType, String> send;
  private int turns;
  private boolean heldBack;

  PrintedText(BiConsumer<StreamType, String> send) {
    this.send = send;
  }

  void add(StreamType stream, String text) {
    if (!waiting.isEmpty() && !waiting.containsKey(stream) && ++turns <= MOST_TURNS) {
      sendAll();
    }
    StringBuilder gathered = waiting.computeIfAbsent(stream, unused -> new StringBuilder());
    if (gathered.append(text).length() > MOST_WAITING && text.contains("\n")) {
      sendWholeLines();
    }
  }

  /** An unfinished line waits one tick more, so that a secret is not cut in two and then missed. */
  void tick() {
    if (heldBack && waiting.values().stream().allMatch(text -> text.indexOf("\n") < 0)) {
      sendAll();
    } else {
      sendWholeLines();
    }
    heldBack = !waiting.isEmpty();
    turns = 0;
  }

  void sendAll() {
    waiting.forEach((stream, text) -> send.accept(stream, text.toString()));
    waiting.clear();
  }

  private void sendWholeLines() {
    waiting.forEach(
        (stream, text) -> {
          int end = text.lastIndexOf("\n") + 1;
          if (end > 0) {
            send.accept(stream, text.substring(0, end));
            text.delete(0, end);
          }
        });
    waiting.values().removeIf(StringBuilder::isEmpty);
  }
}
