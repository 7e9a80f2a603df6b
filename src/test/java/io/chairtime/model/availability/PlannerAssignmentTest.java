package io.chairtime.model.availability;

import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.catalog.Pricing;
import io.chairtime.model.catalog.Service;
import io.chairtime.model.catalog.ServiceTiming;
import io.chairtime.model.catalog.TimeOfDayRange;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which stylists, resources and seats an appointment gets, as docs/scheduling.md says. */
class PlannerAssignmentTest {
  private final PlannerFixture shop = new PlannerFixture();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          assignment | named | Mike has                | Priya has               | noon goes to
          BALANCED   |       | 09:00-09:30 10:00-10:30 |                         | priya
          BALANCED   |       |                         | 09:00-09:30             | mike
          # Appointments are counted, and not their minutes.
          BALANCED   |       | 09:00-12:00             | 09:00-09:30 10:00-10:30 | mike
          BALANCED   |       | 12:00-13:00             | 09:00-09:30 10:00-10:30 | priya
          BALANCED   |       | 12:00-13:00             | 12:30-13:00             | slot_taken
          BALANCED   | mike  | 09:00-09:30             |                         | mike
          BALANCED   | mike  | 12:00-13:00             |                         | slot_taken
          RANDOM     |       | 12:00-13:00             |                         | priya
          RANDOM     |       | 09:00-09:30             |                         | mike or priya
          BALANCED   |       |                         |                         | mike or priya
          CHOICE     |       |                         |                         | invalid stylistId
          CHOICE     | priya |                         |                         | priya
          ALL        |       |                         |                         | mike priya
          ALL        | mike  |                         |                         | mike priya
          ALL        |       |                         | 12:30-13:00             | slot_taken
          """)
  void theAssignmentPicksTheStylist(
      Service.Assignment assignment,
      @Nullable String named,
      @Nullable String mikeHas,
      @Nullable String priyaHas,
      String expected) {
    shop.works("mike", "09:00-17:00");
    shop.works("priya", "09:00-17:00");
    shop.book("mike", mikeHas);
    shop.book("priya", priyaHas);
    shop.assignment = assignment;
    shop.stylist = named;

    assertThat(outcomesOfManyTries("12:00")).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          assignment | start | outcome
          # Mike works from 09:00 to 15:00 and is busy at 13:00. Priya works from 10:15 to 17:00.
          BALANCED   | 09:00 | mike
          BALANCED   | 11:15 | priya
          BALANCED   | 08:00 | outside_hours
          BALANCED   | 09:15 | off_grid
          BALANCED   | 13:00 | slot_taken
          ALL        | 09:00 | outside_hours
          ALL        | 11:00 | mike priya
          ALL        | 11:15 | mike priya
          ALL        | 11:20 | off_grid
          """)
  void withSeveralStylistsTheRefusalIsTheNearestMiss(
      Service.Assignment assignment, String start, String expected) {
    shop.works("mike", "09:00-15:00");
    shop.works("priya", "10:15-17:00");
    shop.book("mike", "13:00-14:00");
    shop.assignment = assignment;

    assertThat(outcomesOfManyTries(start)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          named | busy    | start | outcome
          # Room 1 closes at 12:00, and the steamer at 15:00. What is busy is so until 11:00.
                |         | 10:00 | mike room1 steamer
                | room1   | 10:00 | mike room2 steamer
                | room1   | 11:00 | mike room1 steamer
                | steamer | 10:00 | slot_taken
                | mike    | 10:00 | slot_taken
                |         | 11:30 | mike room2 steamer
                |         | 14:30 | outside_hours
          room2 |         | 10:00 | mike room2 steamer
          room1 | room1   | 10:00 | slot_taken
          room1 |         | 11:30 | outside_hours
          """)
  void aServiceTakesOneResourceFromEachPool(
      @Nullable String named, @Nullable String busy, String start, String expected) {
    shop.works("mike", "09:00-17:00");
    shop.works("room1", "09:00-12:00");
    shop.works("room2", "09:00-17:00");
    shop.works("steamer", "09:00-15:00");
    shop.pools = List.of("room1 room2", "steamer");
    shop.resource = named;
    if (busy != null) shop.book(busy, "09:00-11:00");

    assertThat(shop.assigned(start)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          party | room 1 has                  | room 2 has    | 10:00 goes to
          # Room 1 has two seats, and room 2 has four.
          2     |                             |               | room1
          3     |                             |               | room2
          4     |                             |               | room2
          5     |                             |               | invalid quantity
          1     | 10:00-11:00@0               |               | room1
          2     | 10:00-11:00@0               |               | room2
          3     |                             | 10:00-11:00@1 | room2
          # A party is never split between rooms, and never changes seats.
          4     |                             | 10:00-11:00@1 | slot_taken
          1     | 10:00-10:30@0 10:30-11:00@1 |               | room2
          """)
  void aPartyNeedsItsSeatsInOneResource(
      int party, @Nullable String first, @Nullable String second, String expected) {
    shop.works("room1", "09:00-17:00", 2);
    shop.works("room2", "09:00-17:00", 4);
    shop.assignment = Service.Assignment.NONE;
    shop.pools = List.of("room1 room2");
    shop.book("room1", first);
    shop.book("room2", second);
    shop.quantity = party;

    assertThat(shop.assigned("10:00")).isEqualTo(expected);
  }

  @Test
  void aPartyTakesTheFirstFreeSeatsAndPaysForEach() {
    shop.works("mike", "09:00-17:00", 4);
    shop.book("mike", "10:30-11:00@1");
    shop.quantity = 2;

    AssignedSlot slot = shop.place("10:00");

    assertThat(slot.intervals())
        .isEqualTo(PlannerFixture.intervals("mike", "10:00-11:00@0 10:00-11:00@2"));
    assertThat(slot.price().amount()).isEqualTo("60.00");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          busy  | time        | outcome
          # A colour from 10:00 to 12:00, which develops from 10:30 to 11:30.
          mike  | 10:30-11:30 | booked
          mike  | 10:29-11:30 | slot_taken
          mike  | 10:30-11:31 | slot_taken
          room1 | 10:45-11:00 | slot_taken
          # It has a buffer of 10 minutes after it.
          room1 | 12:09-13:00 | slot_taken
          room1 | 12:10-13:00 | booked
          """)
  void processingTimeFreesTheStylistButNotTheRoom(String busy, String time, String outcome) {
    offerColour();
    shop.book(busy, time);

    assertThat(shop.outcome("10:00")).isEqualTo(outcome);
  }

  @Test
  void aColourTakesTheStylistTwiceAndTheRoomThroughout() {
    offerColour();

    assertThat(shop.place("10:00").intervals())
        .containsAll(PlannerFixture.intervals("mike", "10:00-10:30 11:30-12:10"))
        .containsAll(PlannerFixture.intervals("room1", "10:00-12:10"))
        .hasSize(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          planned for | time        | Mike at 10:00
          mike        | 09:00-10:00 | booked
          mike        | 09:00-10:01 | slot_taken
          mike        | 10:59-12:00 | slot_taken
          mike        | 11:00-12:00 | booked
          priya       | 10:00-11:00 | booked
          """)
  void timePlannedEarlierInARequestCountsAsTaken(String name, String time, String outcome) {
    shop.works("mike", "09:00-17:00");
    shop.planned = PlannerFixture.intervals(name, time);

    assertThat(shop.outcome("10:00")).isEqualTo(outcome);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          stylist | start | minutes | price
          # 30 for an hour, or 45 for 45 minutes with Priya. From 16:00, either costs 50.
          mike    | 15:30 | 60      | 30.00
          priya   | 15:30 | 45      | 45.00
          mike    | 16:00 | 60      | 50.00
          priya   | 16:00 | 45      | 50.00
          """)
  void theLengthAndPriceFollowTheStylistAndTheStart(
      String stylist, String start, int minutes, BigDecimal price) {
    Pricing.Peak late =
        new Pricing.Peak(
            List.of(DayOfWeek.MONDAY),
            new TimeOfDayRange(16 * 60, 17 * 60),
            BigDecimal.valueOf(50));
    shop.works("mike", "09:00-17:00");
    shop.works("priya", "09:00-17:00");
    shop.pricing =
        new Pricing(BigDecimal.valueOf(30), Pricing.Unit.FIXED, List.of(late), null, null);
    shop.variations =
        List.of(
            new Service.Variation(
                null, PlannerFixture.idOf("priya"), 45, BigDecimal.valueOf(45), null));
    shop.stylist = stylist;

    AssignedSlot slot = shop.place(start);

    assertThat(slot.minutes()).isEqualTo(minutes);
    assertThat(slot.price().amount()).isEqualTo(price);
  }

  /** Ties are broken at random, so one try could be right by luck. */
  private String outcomesOfManyTries(String start) {
    return Stream.generate(() -> shop.assigned(start))
        .limit(20)
        .distinct()
        .sorted()
        .collect(Collectors.joining(" or "));
  }

  private void offerColour() {
    shop.works("mike", "09:00-17:00");
    shop.works("room1", "09:00-17:00");
    shop.pools = List.of("room1");
    shop.timing =
        new ServiceTiming(120, null, false, 0, 10, List.of(new ServiceTiming.Processing(30, 60)));
  }
}
