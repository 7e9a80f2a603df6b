package io.chairtime.api.json;

import static io.chairtime.http.JsonTypes.TEXT;

import io.chairtime.http.JsonFields;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.TextValueFormats;
import io.chairtime.model.catalog.Holiday;
import io.chairtime.model.catalog.TimeOfDayRange;
import io.vertx.core.json.JsonObject;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;

/** Reads and writes the JSON of hours, weekdays and holidays. */
public final class TimesJson {
  public static final JsonFields.Type<List<DayOfWeek>> WEEKDAYS =
      JsonTypes.listOf(JsonTypes.text(TextValueFormats::weekday));

  public static final JsonFields.Type<List<Holiday>> HOLIDAYS =
      JsonTypes.listOf(
          JsonTypes.object(
              holiday -> {
                LocalDate from = holiday.required("from", JsonTypes.DATE);
                return new Holiday(
                    from, holiday.or("to", JsonTypes.DATE, from), holiday.optional("label", TEXT));
              }));

  private static final JsonFields.Type<Integer> TIME = JsonTypes.text(TextValueFormats::timeOfDay);

  private TimesJson() {}

  public static TimeOfDayRange hours(JsonFields fields) {
    return TimeOfDayRange.between(fields.required("start", TIME), fields.required("end", TIME));
  }

  public static JsonObject of(TimeOfDayRange hours) {
    return new JsonObject().put("start", hours.startOnClock()).put("end", hours.endOnClock());
  }

  public static JsonObject of(Holiday holiday) {
    return new JsonObject()
        .put("from", holiday.from().toString())
        .put("to", holiday.to().toString())
        .put("label", holiday.label());
  }
}
