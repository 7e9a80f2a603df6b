package io.chairtime.model.site;

import io.chairtime.model.availability.ShopCatalog;
import io.chairtime.model.availability.ShopService;
import io.chairtime.model.availability.WorkingTime;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.catalog.TimeOfDayRange;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.MinuteBitmap;
import io.chairtime.model.time.MinuteRange;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * When a shop is open on one date, which is when anyone who can be booked there is working.
 *
 * @param open the stretches that begin on the date, in order
 */
public record OpeningHours(LocalDate date, List<TimeOfDayRange> open) {
  private static final int DAYS = 7;

  /** The hours of a week that begins with the shop's own today. */
  public static List<OpeningHours> weekOf(ShopCatalog catalog, Instant now) {
    Set<Long> bookable =
        catalog.overview().offers().stream()
            .filter(ShopService::isBookable)
            .flatMap(service -> service.leadIds().stream())
            .collect(Collectors.toSet());
    List<WorkingTime> team =
        catalog.members().stream()
            .filter(
                member ->
                    member.resource().kind() == Resource.Kind.STYLIST
                        || bookable.contains(member.id()))
            .map(ShopCatalog.Member::workingTime)
            .toList();
    LocalDate today = catalog.clock().dateOf(EpochMinutes.floor(now));
    List<OpeningHours> week = new ArrayList<>();
    int carriedOver = 0;
    // Yesterday is there only for what it carries over into today.
    for (int day = -1; day < DAYS; day++) {
      LocalDate date = today.plusDays(day);
      List<TimeOfDayRange> open = openOn(date, carriedOver, team, catalog);
      carriedOver = 0;
      for (int i = 0; i < open.size(); i++) {
        TimeOfDayRange hours = open.get(i);
        // On a clock, 25 hours from 06:00 would read as one hour, so they are cut at midnight.
        if (hours.end() - hours.start() < EpochMinutes.PER_DAY) continue;
        carriedOver = hours.end() - EpochMinutes.PER_DAY;
        open.set(i, new TimeOfDayRange(hours.start(), EpochMinutes.PER_DAY));
      }
      if (day >= 0) week.add(new OpeningHours(date, List.copyOf(open)));
    }
    return week;
  }

  /** The shop is also open from midnight until the time of day {@code carriedOver}. */
  private static List<TimeOfDayRange> openOn(
      LocalDate date, int carriedOver, List<WorkingTime> team, ShopCatalog catalog) {
    MinuteRange window = catalog.clock().span(date, date.plusDays(1));
    MinuteBitmap open = new MinuteBitmap(window.from(), window.to());
    if (carriedOver > 0) open.set(window.from(), catalog.clock().at(date, carriedOver));
    for (WorkingTime member : team)
      member.stretchesBeginningOn(date).forEach(time -> open.set(time.from(), time.to()));
    ZoneId zone = catalog.settings().timeZone();
    List<TimeOfDayRange> hours = new ArrayList<>();
    for (MinuteRange time : open.spans())
      hours.add(
          new TimeOfDayRange(onClock(date, time.from(), zone), onClock(date, time.to(), zone)));
    return hours;
  }

  private static int onClock(LocalDate date, long minute, ZoneId zone) {
    LocalDateTime local = LocalDateTime.ofInstant(EpochMinutes.toInstant(minute), zone);
    return (int) ChronoUnit.MINUTES.between(date.atStartOfDay(), local);
  }
}
