package io.chairtime.engine;

import static io.chairtime.testing.Salon.ANYONE;
import static io.chairtime.testing.Salon.MONDAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.OpenTransaction;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** Another database session keeps a lock. Only the writes that need it wait. */
class LockedRowTest {
  private final TestNode node = TestNode.shared();
  private final Salon salon = node.aShop("{}");
  private final String mike = salon.aStylist();
  private final String cut = salon.aService(60, mike);
  private final String id = salon.book(cut, mike, "09:00").id();
  private final Salon other = node.aShop("{}");
  private final String trim = other.aService(60, other.aStylist());

  @Test
  void onlyTheCancelOfALockedAppointmentWaits() throws Exception {
    cancelUnderLock(
        "select from appointments where id = " + id + " for update",
        () -> {
          other.book(trim, ANYONE, "10:00").expect(201);
          salon.book(cut, mike, "12:00").expect(201);
        });
  }

  @Test
  void aLockOnOneCompanyHoldsUpNoOther() throws Exception {
    String companyId = salon.client().credentials().getString("companyId");
    cancelUnderLock(
        "select from event_counters where company_id = " + companyId + " for update",
        () -> other.book(trim, ANYONE, "10:00").expect(201));
  }

  @Test
  void aLockedHoldKeepsNoOtherShopFromLoading() throws Exception {
    String hold = salon.hold(cut, mike, "12:00").id();
    await().until(() -> node.database.count("holds where id = " + hold) == 1);

    String statement = "select from holds where id = " + hold + " for update";
    try (OpenTransaction lock = new OpenTransaction(node.database, statement)) {
      salon.release(hold).expect(204);
      lock.awaitBlockingSomeone();

      other.book(trim, ANYONE, "10:00").expect(201);
    }
  }

  @Test
  void aWriteGivesUpOnALockThatStays() throws Exception {
    String statement = "select from appointments where id = " + id + " for update";
    try (OpenTransaction lock = new OpenTransaction(node.database, statement)) {
      assertThat(salon.step(id, "cancel").expect(503).body()).contains("locked");
    }

    assertThat(salon.starts(cut, MONDAY)).doesNotContain("09:00");
    salon.step(id, "cancel").expect(200);
  }

  /** The cancel succeeds only if the others are done, and the lock gone, before it gives up. */
  private void cancelUnderLock(String statement, Runnable others) throws Exception {
    other.starts(trim, MONDAY);
    CompletableFuture<Answer> cancel;
    try (OpenTransaction lock = new OpenTransaction(node.database, statement)) {
      cancel = CompletableFuture.supplyAsync(() -> salon.step(id, "cancel"));
      lock.awaitBlockingSomeone();
      others.run();
      assertThat(cancel).isNotDone();
    }
    cancel.get().expect(200);
    assertThat(salon.starts(cut, MONDAY)).contains("09:00");
  }
}
