package io.chairtime.store;

/** Something that the operator must put right, said in one line. */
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
    Throwable root = com.google.common.base.Throwables.getRootCause(failure);
    String line = String.valueOf(root.getMessage()).lines().findFirst().orElse("");
    if (root instanceof java.net.UnknownHostException) return "unknown host " + line;
    if (root instanceof java.nio.file.FileSystemException)
      return root.getClass().getSimpleName() + " " + line;
    return line;
  }
}
