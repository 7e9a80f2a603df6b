package io.chairtime.loadtest.scenario;

import com.ethlo.time.ITU;
import io.vertx.core.json.JsonObject;
import java.util.stream.LongStream;

/** The time that one hold or booking has, in minutes of the epoch. */
record Slot(long id, long orderId, long stylistId, long from, long to) {
  static Slot of(JsonObject appointment) {
    return new Slot(
        Long.parseLong(appointment.getString("id")),
        Long.parseLong(appointment.getString("orderId")),
        Long.parseLong(appointment.getJsonArray("stylistIds").getString(0)),
        minute(appointment.getString("start")),
        minute(appointment.getString("end")));
  }

  /** A unique number for each half hour of its stylist that it covers. */
  LongStream halfHours() {
    return LongStream.range(from / 30, (to + 29) / 30).map(halfHour -> stylistId << 24 | halfHour);
  }

  private static long minute(String time) {
    return ITU.parseDateTime(time).toEpochSecond() / 60;
  }
}
