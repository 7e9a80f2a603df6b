package io.chairtime.store;

import com.google.common.base.Throwables;
import java.net.UnknownHostException;
import java.nio.file.FileSystemException;

/** A set-up problem that the operator must fix. Its message is a single line. */
public final class SetupException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public SetupException(String message) {
    super(message);
  }

  /** Adds the first line of the deepest cause to the message. */
  public SetupException(String message, Throwable cause) {
    super(message + ": " + reason(cause), cause);
  }

  private static String reason(Throwable failure) {
    Throwable root = Throwables.getRootCause(failure);
    String line = String.valueOf(root.getMessage()).lines().findFirst().orElse("");
    if (root instanceof UnknownHostException) return "unknown host " + line;
    if (root instanceof FileSystemException) return root.getClass().getSimpleName() + " " + line;
    return line;
  }
}
