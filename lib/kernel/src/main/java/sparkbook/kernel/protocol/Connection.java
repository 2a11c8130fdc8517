package sparkbook.kernel.protocol;

import io.github.spencerpark.jupyter.channels.JupyterConnection;
import io.github.spencerpark.jupyter.channels.Loop;
import io.github.spencerpark.jupyter.channels.ShellChannel;
import io.github.spencerpark.jupyter.channels.ShellHandler;
import io.github.spencerpark.jupyter.kernel.BaseKernel;
import io.github.spencerpark.jupyter.kernel.KernelConnectionProperties;
import io.github.spencerpark.jupyter.messages.HMACGenerator;
import io.github.spencerpark.jupyter.messages.Header;
import io.github.spencerpark.jupyter.messages.Message;
import io.github.spencerpark.jupyter.messages.MessageType;
import io.github.spencerpark.jupyter.messages.publish.PublishStatus;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import sparkbook.kernel.ijava.IJavaInternals;

/** The kernel's sockets, and the threads that hand each request to whoever answers it. */
public final class Connection extends JupyterConnection {
  /** "Run All" sends its cells in a burst, which has ended once the socket is quiet this long. */
  private static final int BURST_MILLIS = 50;

  private final HMACGenerator signer;
  private final History history = new History();
  private final CountDownLatch shutDown = new CountDownLatch(1);

  public Connection(KernelConnectionProperties properties) throws GeneralSecurityException {
    super(properties);
    signer = properties.createHMACGenerator();
    // By default ZeroMQ drops output once 1,000 messages are waiting.
    iopub.setSndHWM(0);
    heartbeat.bind(properties);
    stdin.bind(properties);
    iopub.bind(properties);
    String host = properties.getTransport() + "://" + properties.getIp() + ":";
    shell.bind(host + properties.getShellPort());
    control.bind(host + properties.getControlPort());
  }

  /** Answers Jupyter until it asks the kernel to shut down. */
  public void serve(BaseKernel kernel, CellRunner cells) throws InterruptedException {
    IJavaInternals.dateMessagesInFull();
    kernel.becomeHandlerForConnection(this);
    var execution = new Execution(kernel, cells, history);
    iopub.sendMessage(new Message<>(null, PublishStatus.MESSAGE_TYPE, PublishStatus.STARTING));
    listen("shell", shell, execution);
    listen("control", control, execution);
    shutDown.await();
    // ZeroMQ sends the last reply from a thread of its own.
    Thread.sleep(100);
  }

  private void listen(String name, ShellChannel channel, Execution execution) {
    var reader = new RequestReader(channel, signer);
    new Loop("sparkbook-" + name, 0, () -> answerNext(channel, reader, execution)).start();
  }

  private void answerNext(ShellChannel channel, RequestReader reader, Execution execution) {
    IJavaInternals.dateMessagesInFull();
    List<Request> aborted = new ArrayList<>();
    Runnable abortWaiting =
        () ->
            Stream.generate(() -> reader.next(BURST_MILLIS))
                .takeWhile(Optional::isPresent)
                .forEach(waiting -> aborted.add(waiting.get()));
    Request next = reader.next(-1).orElseThrow();
    answer(channel, next, () -> execution.run(next, outputFor(channel, next), abortWaiting));
    for (Request request : aborted) {
      answer(channel, request, () -> execution.abort(new Responder(channel, iopub, request)));
    }
  }

  private CellOutput outputFor(ShellChannel channel, Request request) {
    return new CellOutput(
        channel, iopub, request, new Keyboard(stdin, new RequestReader(stdin, signer)));
  }

  private void answer(ShellChannel channel, Request request, Runnable ifCell) {
    var responder = new Responder(channel, iopub, request);
    try {
      if (request.is(MessageType.EXECUTE_REQUEST)) {
        responder.setBusyDeferIdle();
        ifCell.run();
      } else if (request.is(MessageType.HISTORY_REQUEST)) {
        responder.setBusyDeferIdle();
        responder.reply(
            MessageType.HISTORY_REPLY, Map.of("history", history.find(request)), Map.of());
      } else {
        leaveToIJava(request.header(), request, responder);
      }
    } catch (RuntimeException e) {
      LoggerFactory.getLogger(Connection.class)
          .warn("Cannot answer a {}", request.header().getType(), e);
    } finally {
      responder.resolveDeferrals();
    }
    if (responder.isMarkedForShutdown()) {
      shutDown.countDown();
    }
  }

  private <T> void leaveToIJava(Header<T> header, Request request, Responder responder) {
    ShellHandler<T> handler = getHandler(header.getType());
    if (handler == null) {
      LoggerFactory.getLogger(Connection.class).warn("Ignored a message of an unknown type");
      return;
    }
    T content = RequestReader.JSON.fromJson(request.content(), header.getType().getContentType());
    handler.handle(
        responder,
        new Message<>(
            request.identities(), header, null, request.metadata(), content, request.buffers()));
  }
}
