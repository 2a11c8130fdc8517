package sparkbook.kernel.ijava;

import io.github.spencerpark.jupyter.channels.JupyterSocket;
import io.github.spencerpark.jupyter.channels.ShellChannel;
import io.github.spencerpark.jupyter.channels.ShellReplyEnvironment;
import io.github.spencerpark.jupyter.channels.StdinChannel;
import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import io.github.spencerpark.jupyter.kernel.display.mime.MIMEType;
import io.github.spencerpark.jupyter.messages.Message;
import io.github.spencerpark.jupyter.messages.MessageContext;
import io.github.spencerpark.jupyter.messages.publish.PublishClearOutput;
import io.github.spencerpark.jupyter.messages.publish.PublishDisplayData;
import io.github.spencerpark.jupyter.messages.publish.PublishStream;
import io.github.spencerpark.jupyter.messages.publish.PublishUpdateDisplayData;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.spark.sql.SparkSession;
import sparkbook.kernel.render.Html;
import sparkbook.session.Secrets;

/** One cell's line to Jupyter. It hides secrets, and can show a status that leaves no trace. */
public final class CellOutput extends ShellReplyEnvironment {
  private static final int MOST_REPLAYED = 500;

  private final List<Message<?>> shown = new ArrayList<>();
  private final StringBuilder partialLine = new StringBuilder();
  private String statusId;
  private boolean statusEnded;

  CellOutput(ShellChannel shell, StdinChannel stdin, JupyterSocket iopub, MessageContext request) {
    super(shell, stdin, iopub, request);
  }

  @Override
  public synchronized void writeToStdOut(String text) {
    // printf writes piece by piece, and each piece would become an output of its own.
    partialLine.append(text);
    if (text.endsWith("\n")) {
      flush();
    }
  }

  /** Sends what has been printed since the last line ended. */
  public synchronized void flush() {
    if (!partialLine.isEmpty()) {
      String text = partialLine.toString();
      partialLine.setLength(0);
      super.writeToStdOut(Secrets.hide(text, Html::escape));
    }
  }

  @Override
  public void writeToStdErr(String text) {
    super.writeToStdErr(Secrets.hide(text, Html::escape));
  }

  @Override
  public synchronized void publish(Message<?> message) {
    flush();
    Object content = message.getContent();
    if (content instanceof DisplayData output) {
      for (MIMEType type : List.of(MIMEType.TEXT_PLAIN, MIMEType.TEXT_HTML)) {
        if (output.getData(type) instanceof String text) {
          output.putData(type, Secrets.hide(text, Html::escape));
        }
      }
    }
    boolean isOutput = content instanceof DisplayData || content instanceof PublishStream;
    if (isOutput && shown.size() <= MOST_REPLAYED) {
      shown.add(message);
    }
    super.publish(message);
  }

  /** A report's footer takes the versions from here. */
  @Override
  public void reply(Message<?> message) {
    var spark = SparkSession.getDefaultSession();
    if (spark.isDefined()) {
      message.getNonNullMetadata().put("sparkbook", versions(spark.get()));
    }
    super.reply(message);
  }

  public static Map<String, String> versions(SparkSession spark) {
    Map<String, String> versions = new LinkedHashMap<>();
    versions.put("Sparkbook", CellOutput.class.getPackage().getImplementationVersion());
    versions.put("Spark", spark.version());
    versions.put("Java", Runtime.version().toString());
    versions.put("Master", spark.sparkContext().master());
    return versions;
  }

  /** Shows a status, or replaces the one shown. */
  public synchronized void showStatus(DisplayData status) {
    if (statusEnded) {
      return;
    }
    boolean isFirst = statusId == null;
    if (isFirst) {
      statusId = UUID.randomUUID().toString();
    }
    status.setDisplayId(statusId);
    super.publish(
        isFirst
            ? new Message<>(
                getContext(), PublishDisplayData.MESSAGE_TYPE, new PublishDisplayData(status))
            : new Message<>(
                getContext(),
                PublishUpdateDisplayData.MESSAGE_TYPE,
                new PublishUpdateDisplayData(status)));
  }

  /** Jupyter cannot delete one output, so this clears the cell and sends the others again. */
  public synchronized void endStatus() {
    flush();
    if (statusId != null && shown.size() > MOST_REPLAYED) {
      showStatus(new DisplayData());
    } else if (statusId != null) {
      publish(PublishClearOutput.NOW);
      shown.forEach(this::resend);
    }
    statusEnded = true;
  }

  /** As a new message: a client drops one whose signature it has seen. */
  private <T> void resend(Message<T> message) {
    super.publish(new Message<>(getContext(), message.getHeader().getType(), message.getContent()));
  }
}
