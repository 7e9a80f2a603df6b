package io.chairtime.loadtest.model;

/** Thrown by a rule of the model when the only right answer is a refusal with this code. */
final class Refused extends RuntimeException {
  private static final long serialVersionUID = 1;

  final String code;

  Refused(String code) {
    super(code, null, false, false);
    this.code = code;
  }

  static void when(boolean condition, String code) {
    if (condition) throw new Refused(code);
  }
}
