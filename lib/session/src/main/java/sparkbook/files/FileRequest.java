package sparkbook.files;

import java.io.Serializable;

/**
 * What an executor asks of the driver's files. No request depends on the driver's memory of an
 * earlier one, so a lost executor leaves nothing open.
 */
sealed interface FileRequest extends Serializable {
  /** The writable folder that holds a path, or an empty string. */
  record WritableRoot(String path) implements FileRequest {}

  /** Whether the driver sees a {@link Token} that an executor has just made. */
  record Sees(String token) implements FileRequest {}

  record Status(String path) implements FileRequest {}

  record Children(String path) implements FileRequest {}

  record Read(String path, long offset, int length) implements FileRequest {}

  record Create(String path, boolean overwrite) implements FileRequest {}

  @SuppressWarnings("ArrayRecordComponent") // It is never compared or hashed.
  record Write(String path, long offset, byte[] bytes) implements FileRequest {}

  record MakeFolder(String path) implements FileRequest {}

  record Rename(String path, String target) implements FileRequest {}

  record Delete(String path, boolean recursive) implements FileRequest {}
}
