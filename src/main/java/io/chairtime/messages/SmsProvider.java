package io.chairtime.messages;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;
import static java.util.Objects.requireNonNull;

import io.chairtime.messages.sms.OptOutRows;
import io.chairtime.messages.sms.SmsRows;
import io.chairtime.messages.sms.SmsRules;
import io.chairtime.messages.sms.TwilioClient;
import io.chairtime.messages.sms.TwilioError;
import io.chairtime.model.AppointmentIds;
import io.chairtime.model.Problem;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.event.NotificationTopic;
import io.chairtime.store.booking.AppointmentRows;
import io.chairtime.store.catalog.ShopRows;
import io.chairtime.store.sql.Database;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Sends texts through Twilio. The rules are checked before every attempt, because a text can wait
 * for hours, and a STOP or the quiet hours can come in the meantime.
 */
public final class SmsProvider implements MessageProvider {
  /** Each text costs money, and a visitor can cause one with every move of a booking. */
  private static final int MAX_A_DAY = 20;

  /** What the rules need to know at the time of an attempt. */
  private record Facts(
      Shop.Settings shop, Optional<Appointment> booking, boolean optedOut, long sentInADay) {}

  private final InstantSource clock;
  private final Database database;
  private final TwilioClient twilio;

  public SmsProvider(InstantSource clock, Database database, TwilioClient twilio) {
    this.clock = clock;
    this.database = database;
    this.twilio = twilio;
  }

  @Override
  public Future<?> send(String id, Message message) {
    long rowId = Long.parseLong(id.substring(0, id.indexOf('.')));
    Instant now = clock.instant();
    return database
        .read(sql -> read(sql, rowId, message, now))
        .compose(
            facts -> {
              String refusal = SmsRules.refusal(message.recipient(), facts.shop, facts.optedOut);
              if (refusal != null) throw new Rejected(refusal);
              if (SmsRules.isLandline(message.recipient()))
                throw new Rejected("The number is a landline.");
              if (facts.sentInADay >= MAX_A_DAY)
                throw new Rejected("The limit is " + MAX_A_DAY + " texts to a number in 24 hours.");
              return twilio.send(
                  rowId,
                  message.recipient(),
                  message.content().text(),
                  validity(message, facts, now));
            })
        .recover(failure -> explain(failure, message.recipient(), now));
  }

  private static Future<Facts> read(Sql sql, long rowId, Message message, Instant now) {
    Message.About about = requireNonNull(message.about());
    Future<Shop> shop = ShopRows.find(sql, AppointmentIds.shopOf(about.appointmentId()));
    Future<Optional<Appointment>> booking = AppointmentRows.find(sql, about.appointmentId());
    Future<Set<String>> optedOut = OptOutRows.among(sql, List.of(message.recipient()), now);
    Future<Long> sent =
        SmsRows.countBefore(
            sql, rowId, about.companyId(), message.recipient(), now.minus(Duration.ofDays(1)));
    return Sql.all(shop, booking, optedOut, sent)
        .map(
            read ->
                new Facts(
                    shop.result().settings(),
                    booking.result(),
                    !optedOut.result().isEmpty(),
                    sent.result()));
  }

  /**
   * How long a reminder may wait at Twilio, or null for another text. Throws if it cannot go now.
   */
  private static @Nullable Duration validity(Message message, Facts facts, Instant now) {
    if (!message.topic().equals(NotificationTopic.REMINDER.label())) return null;
    Appointment booking =
        facts
            .booking
            .filter(one -> one.awaitsCustomer(now))
            .orElseThrow(() -> new NotNow("The booking has started or ended.", null));
    Instant at = SmsRules.remindAt(booking, facts.shop, now);
    if (at == null) throw new NotNow("The shop's quiet hours last until the booking starts.", null);
    if (at.isAfter(now)) throw new NotNow("It waits for the end of the shop's quiet hours.", at);
    return Duration.between(now, SmsRules.remindBy(booking, facts.shop, now));
  }

  private Future<Void> explain(Throwable failure, String phone, Instant now) {
    if (Problem.is(failure, Problem.Code.NOT_FOUND))
      return failedFuture(new NotNow("The shop has been deleted.", null));
    if (!(failure instanceof TwilioError error) || !error.isPermanent())
      return failedFuture(failure);
    Future<Void> noted =
        error.isOptOut()
            ? database.read(sql -> OptOutRows.noteRefusal(sql, phone, now))
            : succeededFuture();
    return noted.compose(done -> failedFuture(new Rejected(requireNonNull(error.getMessage()))));
  }
}
