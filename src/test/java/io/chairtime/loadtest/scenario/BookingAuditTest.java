package io.chairtime.loadtest.scenario;

import static io.chairtime.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.testing.TestClock;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The checks that end a run can fail. */
class BookingAuditTest {
  private final TestClock clock = new TestClock();
  private final BookingAudit ledger = new BookingAudit(clock);

  @Test
  void aTimeMayBeGrantedAgainOnlyOnceItHasLapsedOrBeenGivenUp() {
    ledger.held(slot(1, "10:00", "11:00"), clock.millis() + 60_000);
    clock.advance(Duration.ofMinutes(1));
    ledger.held(slot(2, "10:00", "11:00"), clock.millis() + 60_000);
    ledger.givingUp(slot(2, "10:00", "11:00"));
    ledger.booked(slot(3, "10:00", "11:00"));
    ledger.held(slot(4, "11:00", "11:30"), clock.millis() + 60_000);
    assertThat(audit().grantedTwice()).isZero();
    ledger.held(slot(5, "10:30", "11:00"), clock.millis() + 60_000);
    assertThat(audit().grantedTwice()).isOne();
  }

  @Test
  void aBookingThatIsMissingMovedOrBackFromItsCancellationIsLost() {
    IntStream.rangeClosed(1, 5)
        .forEach(id -> ledger.booked(slot(id, "1" + id + ":00", "1" + id + ":30")));
    ledger.cancelled(slot(3, "13:00", "13:30"));
    ledger.givingUp(slot(4, "14:00", "14:30"));
    assertThat(
            audit(
                row(2, "18:00", "18:30", "requested"),
                row(3, "13:00", "13:30", "requested"),
                row(4, "19:00", "19:30", "requested"),
                row(5, "15:00", "15:30", "requested")))
        .isEqualTo(new BookingAudit.Audit(5, 4, 0, 0, 3));
  }

  @Test
  void bookingsOverlapUnlessOneIsCancelled() {
    assertThat(
            audit(
                    row(1, "10:00", "11:00", "cancelled"),
                    row(2, "10:00", "11:00", "requested"),
                    row(3, "10:30", "11:30", "confirmed"))
                .overlaps())
        .isOne();
  }

  private BookingAudit.Audit audit(JsonObject... diary) {
    return ledger.audit(List.of(diary).iterator());
  }

  private static Slot slot(int id, String start, String end) {
    return Slot.of(row(id, start, end, "held"));
  }

  private static JsonObject row(int id, String start, String end, String status) {
    return json(
        "{'id':'%s','orderId':'%1$s','stylistIds':['7'],'start':'2027-03-01T%s:00Z','end':'2027-03-01T%s:00Z','status':'%s'}",
        id, start, end, status);
  }
}
