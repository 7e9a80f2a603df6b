package io.chairtime.api;

import static io.chairtime.http.Types.TEXT;

import io.chairtime.http.Fields;
import io.chairtime.http.Formats;
import io.chairtime.http.Types;
import io.chairtime.model.Holiday;
import io.chairtime.model.Hours;
import io.vertx.core.json.JsonObject;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;

/** Hours, weekdays and holidays, in and out. */
final class TimesJson {
  static final Fields.Type<List<DayOfWeek>> WEEKDAYS = Types.listOf(Types.text(Formats::weekday));

  static final Fields.Type<List<Holiday>> HOLIDAYS =
      Types.listOf(
          Types.object(
              holiday -> {
                LocalDate from = holiday.required("from", Types.DATE);
                return new Holiday(
                    from, holiday.or("to", Types.DATE, from), holiday.optional("label", TEXT));
              }));

  private static final Fields.Type<Integer> TIME = Types.text(Formats::timeOfDay);

  private TimesJson() {}

  static Hours hours(Fields fields) {
    return Hours.between(fields.required("start", TIME), fields.required("end", TIME));
  }

  static JsonObject of(Hours hours) {
    return new JsonObject().put("start", hours.startOnClock()).put("end", hours.endOnClock());
  }

  static JsonObject of(Holiday holiday) {
    return new JsonObject()
        .put("from", holiday.from().toString())
        .put("to", holiday.to().toString())
        .put("label", holiday.label());
  }
}
