package io.chairtime.messages.sms;

import io.chairtime.booking.Words;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.event.NotificationTopic;
import java.time.Instant;
import java.util.List;

/**
 * Writes the text that tells a customer of one step. To fit two segments, it shortens names and
 * leaves out words, but never the step, the time or the link. Nothing that a visitor typed is in
 * it.
 */
public final class SmsText {
  /**
   * @param nameLength the length to which the shop's and the service's names are cut
   */
  private record Form(String key, int nameLength) {}

  private static final List<Form> FORMS =
      List.of(
          new Form("sms.form.full", 60),
          new Form("sms.form.full", 30),
          new Form("sms.form.shorter", 30),
          new Form("sms.form.shortest", 30),
          new Form("sms.form.shortest", 20),
          new Form("sms.form.shortest", 14),
          new Form("sms.form.shortest", 8));

  private final Words words;
  private final SmsTimes times;
  private final NotificationTopic topic;
  private final List<Appointment> appointments;
  private final Appointment first;
  private final String link;

  /** All the appointments must belong to one order. The link is that of the first. */
  public SmsText(
      Words words, NotificationTopic topic, List<Appointment> appointments, String link) {
    this.words = words;
    this.times = new SmsTimes(words);
    this.topic = topic;
    this.appointments = appointments;
    this.first = appointments.get(0);
    this.link = link;
  }

  public String write(String shopName, String serviceName) {
    String shop = SmsEncoding.tidy(shopName);
    String service = SmsEncoding.tidy(serviceName);
    for (Form form : FORMS) {
      String exact = fill(form, shop, service);
      if (SmsEncoding.fits(exact)) return exact;
      String plain = plain(fill(form, SmsEncoding.simplify(shop), SmsEncoding.simplify(service)));
      if (SmsEncoding.fits(plain)) return plain;
    }
    return plain(fill(new Form("sms.form.nameless", 0), "", ""));
  }

  /** Takes the accents off the language's own words too, unless that would change the link. */
  private String plain(String text) {
    String plain = SmsEncoding.inGsmIfPossible(text);
    return plain.contains(link) ? plain : text;
  }

  private String fill(Form form, String shop, String service) {
    String firstService = SmsEncoding.shorten(service, form.nameLength);
    int others = appointments.size() - 1;
    return words
        .say(
            form.key,
            SmsEncoding.shorten(shop, form.nameLength),
            words.say("sms.step." + topic.label()),
            others == 0 ? firstService : words.sayPlural("andMore", others, firstService, others),
            times.fullStart(first),
            times.shortStart(first),
            action(),
            link)
        .replaceAll(" +", " ");
  }

  private String action() {
    if (topic == NotificationTopic.REMINDER) return words.say("sms.action.confirm");
    if (first.status() != AppointmentStatus.RESERVED) return "";
    Instant deadline = first.lapsesAt();
    return deadline == null
        ? words.say("sms.action.accept")
        : words.say("sms.action.acceptBy", times.shortTime(deadline, first.zone()));
  }
}
