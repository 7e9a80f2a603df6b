package io.chairtime.compat.stackdriven;

import static java.util.Objects.requireNonNull;

import com.google.common.base.CaseFormat;
import io.chairtime.http.Call;
import io.chairtime.http.Fields;
import io.chairtime.http.Formats;
import io.chairtime.http.Types;
import io.chairtime.model.Minutes;
import io.chairtime.model.Problem;
import io.chairtime.model.Resource;
import io.chairtime.model.ShopFront;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.ResolverStyle;
import java.util.Locale;

/** How StackDriven writes dates, times, numbers and stylists. */
final class Wire {
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("M/d/uuuu", Locale.ROOT).withResolverStyle(ResolverStyle.STRICT);
  private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("H:mm", Locale.ROOT);

  static final Fields.Type<Integer> TIME_OF_DAY = Types.text(Formats::timeOfDay);

  /** Month first. */
  static final Fields.Type<LocalDate> DAY =
      Types.text(
          (field, text) -> {
            try {
              return Formats.inRange(field, LocalDate.parse(text, DATE));
            } catch (DateTimeException e) {
              throw Problem.invalid(field, "must be a date such as 05/03/2024.");
            }
          });

  private Wire() {}

  static long shopOf(Call call) {
    return requireNonNull(call.caller().shopIds()).iterator().next();
  }

  static Resource stylist(ShopFront shop, String screenName) {
    return shop.stylists().stream()
        .filter(stylist -> stylist.goesBy(screenName))
        .findFirst()
        .orElseThrow(() -> Problem.invalid("StylistScreenName", "names no stylist of this shop."));
  }

  static String date(long minute, ZoneId zone) {
    return DATE.format(Minutes.toInstant(minute).atZone(zone));
  }

  static String time(long minute, ZoneId zone) {
    return TIME.format(Minutes.toInstant(minute).atZone(zone));
  }

  /** NO_SHOW becomes NoShow. */
  static String status(Enum<?> status) {
    return CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.UPPER_CAMEL, status.name());
  }
}
