package io.chairtime.messages.sms;

import io.chairtime.booking.Words;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.time.EpochMinutes;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;

/** Writes dates and times in the brief forms that texts use. */
record SmsTimes(Words words) {
  String fullStart(Appointment booking) {
    return start(booking, booking.placement().allDay() ? "sms.date.full" : "sms.time.full");
  }

  String shortStart(Appointment booking) {
    return start(booking, booking.placement().allDay() ? "sms.date.short" : "sms.time.short");
  }

  String shortTime(Instant time, ZoneId zone) {
    return format("sms.time.short", time, zone);
  }

  private String start(Appointment booking, String key) {
    return format(key, EpochMinutes.toInstant(booking.placement().start()), booking.zone());
  }

  private String format(String key, Instant time, ZoneId zone) {
    return DateTimeFormatter.ofPattern(words.say(key), words.locale()).format(time.atZone(zone));
  }
}
