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
    return today.datesUntil(today.plusDays(DAYS)).map(date -> on(date, team, catalog)).toList();
  }

  private static OpeningHours on(LocalDate date, List<WorkingTime> team, ShopCatalog catalog) {
    MinuteRange window = catalog.clock().span(date, date.plusDays(1));
    MinuteBitmap open = new MinuteBitmap(window.from(), window.to());
    for (WorkingTime member : team)
      member.stretchesBeginningOn(date).forEach(time -> open.set(time.from(), time.to()));
    ZoneId zone = catalog.settings().timeZone();
    return new OpeningHours(
        date,
        open.spans().stream()
            .map(
                time ->
                    new TimeOfDayRange(
                        onClock(date, time.from(), zone), onClock(date, time.to(), zone)))
            .toList());
  }

  private static int onClock(LocalDate date, long minute, ZoneId zone) {
    LocalDateTime local = LocalDateTime.ofInstant(EpochMinutes.toInstant(minute), zone);
    return (int) ChronoUnit.MINUTES.between(date.atStartOfDay(), local);
  }
}
