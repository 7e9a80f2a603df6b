package io.chairtime.model.catalog;

import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import io.chairtime.model.time.MinuteRange;
import io.chairtime.model.time.WallClock;
import java.time.LocalDate;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** Local dates on which a shop, or every shop of a company, is closed. Both ends are included. */
public record Holiday(LocalDate from, LocalDate to, @Nullable String label) {
  static final int MAX = 200;

  public Holiday {
    if (to.isBefore(from)) throw Problem.invalid("to", "must not be before from.");
    Require.name("label", label);
  }

  public boolean touches(ZoneId zone, MinuteRange time) {
    return span(zone).overlaps(time.from(), time.to());
  }

  public MinuteRange span(ZoneId zone) {
    return WallClock.of(zone).span(from, to);
  }
}
