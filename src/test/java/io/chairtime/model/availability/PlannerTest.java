package io.chairtime.model.availability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.catalog.Holiday;
import io.chairtime.model.catalog.ServiceTiming;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Which starts can be booked, as docs/api.md and docs/scheduling.md say. Unless a test says
 * otherwise, it is Monday at 06:00, Mike works from 09:00 to 17:00, and the service takes an hour.
 */
class PlannerTest {
  private final PlannerFixture shop = new PlannerFixture();

  PlannerTest() {
    shop.works("mike", "09:00-17:00");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          shifts                  | slotMinutes | start                  | outcome
          09:00-17:00             | 30          | 08:30                  | outside_hours
          09:00-17:00             | 30          | 09:00                  | booked
          09:00-17:00             | 30          | 16:00                  | booked
          09:00-17:00             | 1           | 16:01                  | outside_hours
          09:00-17:00             | 30          | 09:15                  | off_grid
          09:00-17:00             | 30          | 09:00:01               | off_grid
          # The grid begins at the start of each shift.
          09:10-12:00 13:05-17:00 | 45          | 09:55                  | booked
          09:10-12:00 13:05-17:00 | 45          | 09:45                  | off_grid
          09:10-12:00 13:05-17:00 | 45          | 13:50                  | booked
          09:10-12:00 13:05-17:00 | 45          | 13:40                  | off_grid
          09:10-12:00 13:05-17:00 | 45          | 11:25                  | outside_hours
          # A shift over midnight.
          20:00-04:00             | 30          | 23:30                  | booked
          20:00-04:00             | 30          | 2027-03-02T03:00       | booked
          20:00-04:00             | 30          | 2027-03-02T03:30       | outside_hours
          # The grid steps by elapsed time. On March 28, 02:00 becomes 03:00.
          00:00-06:00             | 90          | 2027-03-28T01:30+01:00 | booked
          00:00-06:00             | 90          | 2027-03-28T03:00+02:00 | off_grid
          00:00-06:00             | 90          | 2027-03-28T04:00+02:00 | booked
          00:00-03:00             | 30          | 2027-03-28T01:00+01:00 | booked
          00:00-03:00             | 30          | 2027-03-28T01:30+01:00 | outside_hours
          02:30-06:00             | 60          | 2027-03-28T03:00+02:00 | booked
          # On October 31, 03:00 becomes 02:00. A repeated time means its first occurrence.
          00:00-06:00             | 90          | 2027-10-31T02:00+01:00 | booked
          00:00-06:00             | 90          | 2027-10-31T03:00+01:00 | off_grid
          00:00-03:00             | 30          | 2027-10-31T02:00+01:00 | booked
          00:00-02:30             | 30          | 2027-10-31T01:30+02:00 | booked
          00:00-02:30             | 30          | 2027-10-31T02:00+02:00 | outside_hours
          """)
  void aStartIsOnTheGridAndTheServiceInsideAShift(
      String shifts, int slotMinutes, String start, String outcome) {
    shop.works("mike", shifts);
    shop.slotMinutes = slotMinutes;

    assertThat(shop.outcome(start)).isEqualTo(outcome);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          start            | outcome       | with the hours override
          # A break from 12:00 to 13:00, and a block from 15:00 to 15:30.
          11:00            | booked        | booked
          11:01            | outside_hours | booked
          12:59            | outside_hours | booked
          13:00            | booked        | booked
          14:00            | booked        | booked
          14:01            | outside_hours | booked
          15:30            | booked        | booked
          17:00            | outside_hours | booked
          # Tuesday is a holiday, and the service is not offered on Thursdays.
          2027-03-02T10:00 | outside_hours | booked
          2027-03-03T10:00 | booked        | booked
          2027-03-04T10:00 | outside_hours | booked
          """)
  void breaksBlocksHolidaysAndWeekdaysCloseTime(String start, String outcome, String overridden) {
    LocalDate tuesday = LocalDate.of(2027, 3, 2);
    shop.slotMinutes = 1;
    shop.breaks = "12:00-13:00";
    shop.blocks = "15:00-15:30";
    shop.holidays = List.of(new Holiday(tuesday, tuesday, null));
    shop.weekdays = List.copyOf(EnumSet.complementOf(EnumSet.of(DayOfWeek.THURSDAY)));

    assertThat(shop.outcome(start)).isEqualTo(outcome);
    shop.overrides = "hours";
    assertThat(shop.outcome(start)).isEqualTo(overridden);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          now      | notice | horizon | override | start            | outcome
          10:00:00 | 0      | 7       |          | 10:00            | booked
          10:00:01 | 0      | 7       |          | 10:00            | too_soon
          08:00:00 | 120    | 7       |          | 10:00            | booked
          08:00:01 | 120    | 7       |          | 10:00            | too_soon
          09:30    | 120    | 7       | notice   | 10:00            | booked
          22:00    | 0      | 7       | notice   | 10:00            | booked
          22:01    | 0      | 7       | notice   | 10:00            | too_soon
          # The horizon counts the shop's dates. March 1, 2029 is 731 days ahead.
          06:00    | 0      | 0       |          | 23:59            | booked
          06:00    | 0      | 0       |          | 2027-03-02T00:00 | too_far
          00:30    | 0      | 7       |          | 2027-03-08T23:59 | booked
          23:30    | 0      | 7       |          | 2027-03-09T00:00 | too_far
          06:00    | 0      | 30      |          | 2027-03-31T23:59 | booked
          06:00    | 0      | 30      |          | 2027-04-01T00:00 | too_far
          06:00    | 0      | 7       | horizon  | 2029-02-28T23:59 | booked
          06:00    | 0      | 7       | horizon  | 2029-03-01T00:00 | too_far
          """)
  void aStartIsBetweenTheNoticeAndTheHorizon(
      String now,
      int notice,
      int horizon,
      @Nullable String override,
      String start,
      String outcome) {
    shop.works("mike", "09:00-03:00");
    shop.slotMinutes = 1;
    shop.now = PlannerFixture.at(now);
    shop.noticeMinutes = notice;
    shop.horizonDays = horizon;
    shop.overrides = override;

    assertThat(shop.outcome(start)).isEqualTo(outcome);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          before | after | start | outcome
          # 12:00 to 13:00 is taken.
          0      | 0     | 11:00 | booked
          0      | 0     | 11:01 | slot_taken
          0      | 0     | 12:59 | slot_taken
          0      | 0     | 13:00 | booked
          0      | 15    | 10:45 | booked
          0      | 15    | 10:46 | slot_taken
          10     | 0     | 13:09 | slot_taken
          10     | 0     | 13:10 | booked
          # Buffers may lie outside working time.
          10     | 15    | 09:00 | booked
          10     | 15    | 16:00 | booked
          """)
  void neitherTheServiceNorItsBuffersOverlapTakenTime(
      int before, int after, String start, String outcome) {
    shop.slotMinutes = 1;
    shop.timing = new ServiceTiming(60, null, false, before, after, List.of());
    shop.book("mike", "12:00-13:00");

    assertThat(shop.outcome(start)).isEqualTo(outcome);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          start | minutes | outcome
          # Open from 08:00 to 22:00, and booked from 14:00 to 15:30. The shortest length is 60.
          12:00 | 90      | leaves_gap
          12:00 | 120     | booked
          12:00 | 60      | booked
          12:00 | 61      | leaves_gap
          12:00 | 119     | leaves_gap
          08:00 | 60      | booked
          08:30 | 60      | leaves_gap
          09:00 | 60      | booked
          15:30 | 60      | booked
          16:00 | 60      | leaves_gap
          20:30 | 60      | leaves_gap
          21:00 | 60      | booked
          09:00 | 180     | booked
          09:00 | 181     | invalid durationMinutes
          09:00 | 59      | invalid durationMinutes
          """)
  void aFlexibleLengthLeavesNoGapThatIsTooShortToSell(String start, int minutes, String outcome) {
    preventGaps();
    shop.minutes = minutes;

    assertThat(shop.outcome(start)).isEqualTo(outcome);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          now   | notice | outcome
          08:00 | 0      | leaves_gap
          08:01 | 0      | booked
          07:00 | 60     | leaves_gap
          07:01 | 60     | booked
          """)
  void aGapThatBeginsTooSoonToBeBookedIsIgnored(String now, int notice, String outcome) {
    preventGaps();
    shop.now = PlannerFixture.at(now);
    shop.noticeMinutes = notice;

    assertThat(shop.outcome("08:30")).isEqualTo(outcome);
  }

  @Test
  void theRefusalOfAGapSaysHowLongItIs() {
    preventGaps();
    shop.minutes = 100;

    assertThatThrownBy(() -> shop.place("12:00"))
        .hasMessageContainingAll("20-minute gap", "60 minutes");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          start            | length | overrides                      | outcome
          # Open from 08:00 to 22:00, and booked from 14:00 to 15:30. The horizon is 365 days.
          05:10            | 60     |                                | too_soon
          05:10            | 60     | hours grid horizon gaps length | too_soon
          05:10            | 60     | notice                         | outside_hours
          05:10            | 60     | notice grid                    | outside_hours
          05:10            | 60     | notice hours                   | booked
          2028-06-01T05:10 | 60     |                                | too_far
          2028-06-01T05:10 | 60     | hours grid notice gaps length  | too_far
          2028-06-01T05:10 | 60     | horizon                        | outside_hours
          2028-06-01T05:10 | 60     | horizon hours                  | booked
          13:10            | 60     |                                | off_grid
          13:10            | 60     | grid                           | slot_taken
          13:10            | 60     | hours grid notice gaps length  | slot_taken
          12:10            | 60     | gaps                           | off_grid
          12:10            | 60     | grid                           | leaves_gap
          12:10            | 60     | grid gaps                      | booked
          10:10            | 60     | hours                          | booked
          10:00            | 20     | hours grid notice horizon gaps | invalid durationMinutes
          10:00            | 20     | length                         | booked
          10:00            | 240    | length                         | booked
          # No override allows a start inside a minute.
          10:00:30         | 60     | hours grid                     | off_grid
          14:00:30         | 60     |                                | off_grid
          07:00:30         | 60     |                                | outside_hours
          """)
  void refusalsComeInOrderAndAnOverrideLiftsOnlyItsOwn(
      String start, int minutes, @Nullable String overrides, String outcome) {
    preventGaps();
    shop.minutes = minutes;
    shop.overrides = overrides;

    assertThat(shop.outcome(start)).isEqualTo(outcome);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          start            | minutes or refusal
          2027-03-02T00:00 | 1440
          2027-03-28T00:00 | 1380
          2027-10-31T00:00 | 1500
          2027-03-02T09:00 | off_grid
          # A block touches March 1.
          2027-03-01T00:00 | outside_hours
          """)
  void anAllDayServiceTakesAWholeLocalDate(String start, String expected) {
    shop.now = PlannerFixture.at("2027-02-27T12:00");
    shop.timing = new ServiceTiming(1440, null, true, 0, 0, List.of());
    shop.blocks = "23:00-23:01";

    assertThat(PlannerFixture.orRefusal(() -> String.valueOf(shop.place(start).minutes())))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          held with | shifts now  | blocks now  | outcome
          # The hold is from 10:00 to 11:00. Since then, the notice has become a day.
                    | 09:00-17:00 | ''          | booked
                    | 09:10-17:00 | ''          | booked
                    | 10:00-11:00 | 11:00-12:00 | booked
                    | 10:01-17:00 | ''          | outside_hours
                    | 09:00-17:00 | 10:59-12:00 | outside_hours
          grid      | 09:00-17:00 | 10:59-12:00 | outside_hours
          hours     | 12:00-17:00 | 10:59-12:00 | booked
          """)
  void aSubmitChecksTheHoursAgainButNotTheGridOrTheNotice(
      @Nullable String overrides, String shifts, String blocks, String outcome) {
    shop.overrides = overrides;
    Appointment hold =
        Appointment.hold(
                1,
                1,
                shop.place("10:00"),
                PlannerFixture.BERLIN,
                shop.now.plusSeconds(1800),
                shop.now)
            .withOverrides(shop.waived());
    shop.works("mike", shifts);
    shop.blocks = blocks;
    shop.noticeMinutes = 1440;

    String submitted =
        PlannerFixture.orRefusal(
            () -> {
              Planner.requireStillOffered(shop.catalog(), hold, shop.now);
              return "booked";
            });

    assertThat(submitted).isEqualTo(outcome);
  }

  private void preventGaps() {
    shop.works("mike", "08:00-22:00");
    shop.book("mike", "14:00-15:30");
    shop.timing = new ServiceTiming(60, 180, false, 0, 0, List.of());
    shop.preventGaps = true;
  }
}
