package sparkbook.kernel.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Iterables;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.reflect.TypeToken;
import io.github.spencerpark.jupyter.messages.HMACGenerator;
import io.github.spencerpark.jupyter.messages.Header;
import io.github.spencerpark.jupyter.messages.KernelTimestamp;
import io.github.spencerpark.jupyter.messages.MessageType;
import io.github.spencerpark.jupyter.messages.adapters.HeaderAdapter;
import io.github.spencerpark.jupyter.messages.adapters.KernelTimestampAdapter;
import io.github.spencerpark.jupyter.messages.adapters.MessageTypeAdapter;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.slf4j.LoggerFactory;
import org.zeromq.ZMQ;

/** Reads requests from a socket. One that is malformed or wrongly signed is logged and dropped. */
record RequestReader(ZMQ.Socket socket, HMACGenerator signer) {
  static final Gson JSON =
      new GsonBuilder()
          .registerTypeAdapter(KernelTimestamp.class, KernelTimestampAdapter.INSTANCE)
          .registerTypeAdapter(Header.class, HeaderAdapter.INSTANCE)
          .registerTypeAdapter(MessageType.class, MessageTypeAdapter.INSTANCE)
          .create();

  private static final byte[] DELIMITER = "<IDS|MSG>".getBytes(UTF_8);

  /** The next good request, unless the socket is quiet for so long. -1 waits for ever. */
  Optional<Request> next(int millis) {
    socket.setReceiveTimeOut(millis);
    for (byte[] first = socket.recv(); first != null; first = socket.recv()) {
      List<byte[]> frames = new ArrayList<>(List.of(first));
      while (socket.hasReceiveMore()) {
        frames.add(socket.recv());
      }
      try {
        return Optional.of(parse(frames));
      } catch (RuntimeException e) {
        LoggerFactory.getLogger(RequestReader.class).warn("Ignored a message: {}", e.toString());
      }
    }
    return Optional.empty();
  }

  private Request parse(List<byte[]> frames) {
    int at = Iterables.indexOf(frames, frame -> Arrays.equals(frame, DELIMITER));
    if (at < 0 || frames.size() < at + 6) {
      throw new IllegalArgumentException("it lacks some of its parts");
    }
    byte[][] signed = frames.subList(at + 2, at + 6).toArray(byte[][]::new);
    byte[] signature = signer.calculateSignature(signed).getBytes(UTF_8);
    if (!MessageDigest.isEqual(signature, frames.get(at + 1))) {
      throw new SecurityException("its signature is wrong, as a stale client's would be");
    }
    Header<?> header = JSON.fromJson(new String(signed[0], UTF_8), Header.class);
    Objects.requireNonNull(header.getType(), "it has no type");
    return new Request(
        frames.subList(0, at),
        header,
        JSON.fromJson(
            new String(signed[2], UTF_8), new TypeToken<Map<String, Object>>() {}.getType()),
        JSON.fromJson(new String(signed[3], UTF_8), JsonObject.class),
        frames.subList(at + 6, frames.size()));
  }
}
