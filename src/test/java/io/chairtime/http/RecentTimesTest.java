package io.chairtime.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RecentTimesTest {
  private static final Instant START = Instant.parse("2027-03-01T00:00:00Z");
  private static final List<ZoneId> ZONES =
      List.of(ZoneId.of("UTC"), ZoneId.of("Europe/Berlin"), ZoneId.of("America/New_York"));

  private int formatted;
  private final RecentTimes times =
      new RecentTimes(
          (instant, zone) -> {
            formatted++;
            return instant + " " + zone;
          });

  @Test
  void aTimeIsFormattedOnceForEachZone() {
    for (int i = 0; i < 5; i++) ZONES.forEach(zone -> times.textOf(START, zone));

    assertThat(formatted).isEqualTo(ZONES.size());
  }

  @Test
  void timesThatShareAPlaceNeverGetEachOthersText() {
    Random random = new Random(1);
    for (int i = 0; i < 50_000; i++) {
      Instant instant = START.plusSeconds(random.nextInt(3000)).plusNanos(random.nextInt(3));
      ZoneId zone = ZONES.get(random.nextInt(ZONES.size()));

      assertThat(times.textOf(instant, zone)).isEqualTo(instant + " " + zone);
    }
  }
}
