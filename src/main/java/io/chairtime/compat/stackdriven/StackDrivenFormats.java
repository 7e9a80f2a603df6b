package io.chairtime.compat.stackdriven;

import static java.util.Objects.requireNonNull;

import com.google.common.base.CaseFormat;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.JsonFields;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.TextValueFormats;
import io.chairtime.model.Problem;
import io.chairtime.model.availability.ShopOverview;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.time.EpochMinutes;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.ResolverStyle;
import java.util.Locale;

/** Reads and writes StackDriven's dates, times, statuses and stylist names. */
final class StackDrivenFormats {
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("M/d/uuuu", Locale.ROOT).withResolverStyle(ResolverStyle.STRICT);
  private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("H:mm", Locale.ROOT);

  static final JsonFields.Type<Integer> TIME_OF_DAY = JsonTypes.text(TextValueFormats::timeOfDay);

  /** A date with the month first. */
  static final JsonFields.Type<LocalDate> DAY =
      JsonTypes.text(
          (field, text) -> {
            try {
              return TextValueFormats.inRange(field, LocalDate.parse(text, DATE));
            } catch (DateTimeException e) {
              throw Problem.invalid(field, "must be a date such as 05/03/2024.");
            }
          });

  private StackDrivenFormats() {}

  static long shopOf(ApiRequest call) {
    return requireNonNull(call.caller().shopIds()).iterator().next();
  }

  static Resource stylist(ShopOverview shop, String screenName) {
    return shop.stylists().stream()
        .filter(stylist -> stylist.goesBy(screenName))
        .findFirst()
        .orElseThrow(() -> Problem.invalid("StylistScreenName", "names no stylist of this shop."));
  }

  static String date(long minute, ZoneId zone) {
    return DATE.format(EpochMinutes.toInstant(minute).atZone(zone));
  }

  static String time(long minute, ZoneId zone) {
    return TIME.format(EpochMinutes.toInstant(minute).atZone(zone));
  }

  /** NO_SHOW becomes NoShow. */
  static String status(Enum<?> status) {
    return CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.UPPER_CAMEL, status.name());
  }
}
