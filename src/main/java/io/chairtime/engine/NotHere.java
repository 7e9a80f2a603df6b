package io.chairtime.engine;

import io.chairtime.model.Problem;

/** This node does not decide the shop at the moment. The command had no effect. */
public final class NotHere extends Problem {
  private static final long serialVersionUID = 1;

  public NotHere() {
    this("The shop is moving to another node; nothing was changed.");
  }

  private NotHere(String detail) {
    super(Code.UNAVAILABLE, detail);
  }

  static NotHere standingDown() {
    return new NotHere("This node is not serving at the moment; nothing was changed.");
  }
}
