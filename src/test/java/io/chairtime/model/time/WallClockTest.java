package io.chairtime.model.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WallClockTest {
  @ParameterizedTest
  @CsvSource({
    "America/New_York,    2027-03-14, 1380",
    "America/New_York,    2027-11-07, 1500",
    "Australia/Lord_Howe, 2027-10-03, 1410",
    "America/Santiago,    2027-09-05, 1380",
    "America/Havana,      2027-11-07, 1500",
    "Asia/Kathmandu,      2027-03-14, 1440",
    "Europe/Berlin,       2019-03-31, 1380",
    "Europe/Berlin,       2100-10-31, 1500"
  })
  void aDayHasAsManyMinutesAsReallyPass(ZoneId zone, LocalDate date, long minutes) {
    WallClock clock = WallClock.of(zone);
    MinuteRange day = clock.span(date, date);
    assertThat(day.minutes()).isEqualTo(minutes);
    assertThat(
            List.of(
                clock.dateOf(day.from() - 1),
                clock.dateOf(day.from()),
                clock.dateOf(day.to() - 1),
                clock.dateOf(day.to())))
        .containsExactly(date.minusDays(1), date, date, date.plusDays(1));
  }

  @ParameterizedTest
  @CsvSource({"2027-03-14, 150, 2027-03-14T07:00:00Z", "2027-11-07, 90, 2027-11-07T05:30:00Z"})
  void aSkippedTimeIsTheChangeAndARepeatedOneItsFirstOccurrence(
      LocalDate date, int minuteOfDay, Instant expected) {
    assertThat(
            EpochMinutes.toInstant(
                WallClock.of(ZoneId.of("America/New_York")).at(date, minuteOfDay)))
        .isEqualTo(expected);
  }
}
