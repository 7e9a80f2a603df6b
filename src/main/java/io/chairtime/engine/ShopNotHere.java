package io.chairtime.engine;

import io.chairtime.model.Problem;

/**
 * The error for a command sent to a node that is not serving the shop. The command had no effect.
 */
public final class ShopNotHere extends Problem {
  private static final long serialVersionUID = 1;

  public ShopNotHere() {
    this("The shop is moving to another node; nothing was changed.");
  }

  private ShopNotHere(String detail) {
    super(Code.UNAVAILABLE, detail);
  }

  static ShopNotHere standingDown() {
    return new ShopNotHere("This node is not serving at the moment; nothing was changed.");
  }
}
