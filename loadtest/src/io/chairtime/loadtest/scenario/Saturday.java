package io.chairtime.loadtest.scenario;

import io.chairtime.loadtest.Workspace;
import java.io.IOException;
import picocli.CommandLine;

/** A scenario that sends a busy day's requests at four rising rates. */
@CommandLine.Command(
    name = "saturday",
    description = "Browse, hold, submit, move and cancel over a skewed chain.")
public final class Saturday extends Scenario {
  public Saturday() {
    super("saturday", 4000, 40, 200);
  }

  @Override
  void play(Workspace workspace) throws IOException {
    ServerUnderLoad server = open(workspace, shops);
    climb(server, new RequestMix(server, seed));
  }
}
