package io.chairtime.loadtest.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.testing.TestDatabase;
import java.util.List;
import org.junit.jupiter.api.Test;

class ModelRunTest {
  @Test
  void theEngineAgreesWithTheModelThroughEditsAndFaults() throws Exception {
    ModelRun run = new ModelRun();
    run.seeds = 4;

    assertThat(run.runOn(List.of(TestDatabase.create().url(), TestDatabase.create().url())))
        .isEmpty();
    for (String step :
        List.of("hold", "submit", "book", "series", "move", "cancel", "undo", "add block"))
      assertThat(run.totals.of(step, "ok")).as(step).isPositive();
    assertThat(run.totals.of("book", "slot_taken")).isPositive();
    assertThat(run.totals.of("checks", "calls retried after a 503")).isPositive();
  }
}
