package io.chairtime.store.journal;

import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.model.AppointmentIds;
import io.chairtime.model.IdempotencyKey;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.catalog.Price;
import io.chairtime.model.time.SeatInterval;
import io.chairtime.releases.FormatClasses;
import io.chairtime.store.booking.HoldChange;
import io.chairtime.store.booking.IdempotencyReceipt;
import io.chairtime.store.node.Invalidation;
import io.chairtime.store.node.InvalidationRows;
import io.chairtime.store.sql.StoredJson;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Currency;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the journal and the JSON in Postgres hold must stay readable by every release. */
class StoredFormatTest {
  private static final Path RECORDS = Path.of("src/test/resources/stored-records.txt");
  private static final Instant NOW = Instant.parse("2027-03-01T05:00:00.123Z");

  @Test
  void theJournalIsWrittenAndReadAsItAlwaysWas() {
    IdempotencyReceipt receipt =
        new IdempotencyReceipt(
            4,
            new IdempotencyKey(new UUID(1, 2), -8, true),
            new IdempotencyReceipt.Json("true"),
            NOW);
    HoldChange change =
        new HoldChange(3, AppointmentIds.of(4, 1), NOW, List.of(hold(2, List.of())), receipt);
    String stored =
        "0100000000000000030000000800000001000001a3ff75b0fb000100000000000000080000000200"
            + "000001000001a3ff75b0fb0468656c640d4575726f70652f4265726c696e00000000000000050000"
            + "000001cac1180000003c0533352e3030034555520001000000000000000700010000000000000007"
            + "000000000000000001cac10e0000000001cac1540100000000000000010000000000000002ffffff"
            + "fffffffff8000001a3ff75b0fb74727565";

    assertThat(HexFormat.of().formatHex(bytesOf(change))).isEqualTo(stored);
    assertThat(JournalFormat.read(HexFormat.of().parseHex(stored))).isEqualTo(change);
  }

  @Test
  void aHoldThatIsItsOwnAnswerIsWrittenOnce() {
    Appointment hold = hold(2, List.of());
    IdempotencyReceipt receipt =
        new IdempotencyReceipt(4, new IdempotencyKey(new UUID(1, 2), -8, true), hold, NOW);
    HoldChange change = new HoldChange(3, AppointmentIds.of(4, 1), NOW, List.of(hold), receipt);
    String stored =
        "0200000000000000030000000800000001000001a3ff75b0fb000100000000000000080000000200"
            + "000001000001a3ff75b0fb0468656c640d4575726f70652f4265726c696e00000000000000050000"
            + "000001cac1180000003c0533352e3030034555520001000000000000000700010000000000000007"
            + "000000000000000001cac10e0000000001cac1540100000000000000010000000000000002ffffff"
            + "fffffffff8000001a3ff75b0fb";

    assertThat(HexFormat.of().formatHex(bytesOf(change))).isEqualTo(stored);
    assertThat(JournalFormat.read(HexFormat.of().parseHex(stored))).isEqualTo(change);
  }

  @Test
  void aVisitIsOneEntryAndSoIsAnEmptyOrder() {
    for (List<Appointment> holds :
        List.of(List.of(hold(2, List.of(8L)), hold(3, List.of())), List.<Appointment>of())) {
      HoldChange change = new HoldChange(3, AppointmentIds.of(4, 1), NOW, holds, null);

      assertThat(JournalFormat.read(bytesOf(change))).isEqualTo(change);
    }
  }

  @Test
  void everyKindOfNoticeHasAStoredName() {
    assertThat(List.<Class<?>>copyOf(InvalidationRows.KINDS.values()))
        .as("add a new one to InvalidationRows.KINDS")
        .containsExactlyInAnyOrder(Invalidation.class.getPermittedSubclasses());
  }

  static Stream<String> records() throws IOException {
    return Files.readAllLines(RECORDS).stream();
  }

  /** Each line has a name from format-classes.txt and JSON that uses its optional fields. */
  @ParameterizedTest
  @MethodSource("records")
  void isReadAndWrittenAsItAlwaysWas(String line) {
    String[] typeAndJson = line.split(" ", 2);

    Object value = StoredJson.fromText(typeAndJson[1], FormatClasses.named(typeAndJson[0]));

    assertThat(StoredJson.toText(value)).isEqualTo(typeAndJson[1]);
  }

  private static Appointment hold(long sequence, List<Long> resourceIds) {
    Price price = new Price(new BigDecimal("35"), Currency.getInstance("EUR"));
    List<SeatInterval> intervals = List.of(new SeatInterval(7, 0, 30_064_910, 30_064_980));
    AssignedSlot placement =
        new AssignedSlot(5, List.of(7L), resourceIds, 30_064_920, 60, false, 1, price, intervals);
    return Appointment.hold(
        AppointmentIds.of(4, sequence),
        AppointmentIds.of(4, 1),
        placement,
        ZoneId.of("Europe/Berlin"),
        NOW,
        NOW);
  }

  private static byte[] bytesOf(HoldChange change) {
    return JournalFormat.write(change, PackedHolds.pack(change.holds()));
  }
}
