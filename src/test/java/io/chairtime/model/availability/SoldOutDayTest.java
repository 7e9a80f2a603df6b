package io.chairtime.model.availability;

import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.model.catalog.Resource;
import io.chairtime.model.time.Claim;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.MinuteRange;
import io.chairtime.model.time.SeatInterval;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * A day with the most entries that it can have. Work that grows with their square would take many
 * minutes here, so the time-out only ends a test that hangs.
 */
class SoldOutDayTest {
  private static final long HALL = 7;
  private static final MinuteRange DAY = new MinuteRange(0, EpochMinutes.PER_DAY);

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void everySeatSoldByTheMinuteCanBeReadAndRested() {
    StylistDay day = new StylistDay(HALL, DAY);
    long owner = 0;
    for (long minute = DAY.from(); minute < DAY.to(); minute++) {
      for (int seat = 0; seat < Resource.MAX_CAPACITY; seat++)
        day.add(Claim.lasting(++owner, List.of(new SeatInterval(HALL, seat, minute, minute + 1))));
    }
    StylistDay woken = new StylistDay(HALL, DAY);
    woken.unpack(day.pack(0));

    assertThat(woken.taken(false, 0)).hasSize(EpochMinutes.PER_DAY);
    assertThat(woken.taken(true, 0)).isEmpty();
    assertThat(woken.claim(Claim.lasting(1, List.of(new SeatInterval(HALL, 0, 0, 2))), 0))
        .isFalse();
  }
}
