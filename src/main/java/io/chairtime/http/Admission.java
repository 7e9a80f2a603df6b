package io.chairtime.http;

import io.chairtime.model.Problem;
import java.time.InstantSource;

/** The most requests that a node takes on, counted in tenths of a second. Thread-safe. */
public final class Admission {
  public static final int UNLIMITED = 0;

  private static final int WINDOWS_A_SECOND = 10;

  private final int perWindow;
  private final InstantSource clock;
  private long window;
  private int admitted;

  public Admission(int perSecond, InstantSource clock) {
    this.perWindow = perSecond / WINDOWS_A_SECOND;
    this.clock = clock;
  }

  /** Health checks always pass: a load balancer must not take a busy node for a dead one. */
  void require(Route route) {
    if (perWindow != UNLIMITED && !route.path().startsWith("/health/") && !take())
      throw Problem.unavailable("This node is getting more requests than it admits.");
  }

  private synchronized boolean take() {
    long now = clock.millis() * WINDOWS_A_SECOND / 1000;
    if (now != window) admitted = 0;
    window = now;
    return admitted++ < perWindow;
  }
}
