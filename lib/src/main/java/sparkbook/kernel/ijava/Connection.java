package sparkbook.kernel.ijava;

import io.github.spencerpark.jupyter.channels.JupyterConnection;
import io.github.spencerpark.jupyter.channels.ShellChannel;
import io.github.spencerpark.jupyter.channels.ShellReplyEnvironment;
import io.github.spencerpark.jupyter.kernel.KernelConnectionProperties;
import io.github.spencerpark.jupyter.messages.Message;
import io.github.spencerpark.jupyter.messages.MessageContext;
import io.github.spencerpark.jupyter.messages.request.ExecuteRequest;
import java.security.GeneralSecurityException;
import java.util.Optional;

/** IJava's connection to Jupyter, with a {@link CellOutput} for each cell. */
public final class Connection extends JupyterConnection {
  private volatile CellOutput watched;

  public Connection(KernelConnectionProperties properties) throws GeneralSecurityException {
    super(properties);
    // By default ZeroMQ drops output once 1,000 messages are waiting.
    iopub.setSndHWM(0);
  }

  @Override
  public ShellReplyEnvironment prepareReplyEnv(ShellChannel channel, MessageContext context) {
    if (context instanceof Message<?> message
        && message.getContent() instanceof ExecuteRequest request) {
      var output = new CellOutput(channel, stdin, iopub, context);
      // Batch clients, nbconvert among them, say that nobody is there to type.
      watched = request.isStdinEnabled() ? output : null;
      return output;
    }
    return super.prepareReplyEnv(channel, context);
  }

  /** The running cell's output, if a person is watching it. */
  public Optional<CellOutput> watchedOutput() {
    return Optional.ofNullable(watched);
  }
}
