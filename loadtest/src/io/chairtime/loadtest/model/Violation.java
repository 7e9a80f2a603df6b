package io.chairtime.loadtest.model;

/** The node did something that the model does not allow. It ends the seed. */
final class Violation extends RuntimeException {
  private static final long serialVersionUID = 1;

  Violation(String message) {
    super(message, null, false, false);
  }
}
