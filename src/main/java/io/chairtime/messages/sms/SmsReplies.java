package io.chairtime.messages.sms;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.booking.AppointmentNameRows;
import io.chairtime.booking.Words;
import io.chairtime.engine.CommandDispatcher;
import io.chairtime.engine.shop.Command;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.time.WallClock;
import io.chairtime.store.sql.Database;
import io.vertx.core.Future;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Acts on what customers text back: STOP, START, or C to say that they will come. */
public final class SmsReplies {
  // These two are Twilio's own keywords. It answers them itself, and then passes them on.
  private static final Set<String> STOP =
      Set.of("STOP", "STOPALL", "UNSUBSCRIBE", "CANCEL", "END", "QUIT", "OPTOUT", "REVOKE");
  private static final Set<String> START = Set.of("START", "UNSTOP", "YES");

  /** The second is the Cyrillic letter that looks the same. */
  private static final Set<String> CONFIRM =
      Set.of("C", "С", "CONFIRM", "CONFIRMAR", "CONFIRMER", "BESTÄTIGEN");

  private static final Pattern ONE_WORD =
      Pattern.compile("[^\\p{L}\\p{N}]*+(\\p{L}++)[^\\p{L}\\p{N}]*+");

  private final InstantSource clock;
  private final Database database;
  private final CommandDispatcher shards;

  public SmsReplies(InstantSource clock, Database database, CommandDispatcher shards) {
    this.clock = clock;
    this.database = database;
    this.shards = shards;
  }

  /**
   * Acts on a reply, unless it has been acted on before, and gives the text to answer with.
   *
   * @param optOutType STOP, START or HELP if Twilio knew the body as a keyword, which a Messaging
   *     Service can have in any language; otherwise empty
   */
  Future<Optional<String>> receive(String sid, String phone, String body, String optOutType) {
    String word = optOutType.isEmpty() ? onlyWordOf(body) : optOutType;
    if (!STOP.contains(word) && !START.contains(word) && !CONFIRM.contains(word))
      return succeededFuture(Optional.empty());
    Instant now = clock.instant();
    return database
        .read(sql -> SmsRows.hasReply(sql, sid))
        .compose(
            repeated ->
                repeated
                    ? succeededFuture(Optional.empty())
                    : act(word, phone, now)
                        .compose(
                            answer ->
                                database.read(sql -> SmsRows.addReply(sql, sid, now)).map(answer)));
  }

  private Future<Optional<String>> act(String word, String phone, Instant now) {
    if (CONFIRM.contains(word))
      return database
          .read(sql -> SmsRows.textedAbout(sql, phone, now))
          .compose(texted -> confirm(texted, now));
    return database
        .read(sql -> OptOutRows.noteReply(sql, phone, STOP.contains(word), now))
        .map(Optional.empty());
  }

  /**
   * A reply does not say which text it answers. It counts for the first of the bookings, and for
   * the others in that shop on that day, such as the rest of a visit.
   */
  private Future<Optional<String>> confirm(List<SmsRows.Texted> texted, Instant now) {
    List<SmsRows.Texted> expected =
        texted.stream().filter(one -> one.booking().awaitsCustomer(now)).toList();
    if (expected.isEmpty()) return succeededFuture(Optional.empty());
    Appointment latest = expected.get(0).booking();
    List<Appointment> visit =
        expected.stream()
            .map(SmsRows.Texted::booking)
            .filter(one -> one.shopId() == latest.shopId() && dayOf(one) == dayOf(latest))
            .sorted(Comparator.comparingLong(one -> one.placement().start()))
            .toList();
    // Each answer costs money, so a customer who has confirmed already gets none.
    if (visit.stream().allMatch(one -> one.particulars().attendanceConfirmedAt() != null))
      return succeededFuture(Optional.empty());
    RequestOrigin origin =
        new RequestOrigin(expected.get(0).companyId(), "sms", null, null, null, false);
    return Future.join(
            visit.stream()
                .map(
                    one ->
                        shards.send(one.shopId(), origin, new Command.ConfirmAttendance(one.id())))
                .toList())
        .compose(confirmed -> database.read(sql -> AppointmentNameRows.read(sql, visit, List.of())))
        .map(names -> Optional.of(thanks(visit.get(0), names.shopOf(latest).settings())));
  }

  private static String thanks(Appointment booking, Shop.Settings shop) {
    Words words = Words.forCustomerOf(booking, shop);
    return words.say("sms.thanks", new SmsTimes(words).fullStart(booking));
  }

  private static long dayOf(Appointment booking) {
    return WallClock.of(booking.zone()).epochDayOf(booking.placement().start());
  }

  /** The body in capitals, without the spaces and punctuation around it. Empty if it has more. */
  private static String onlyWordOf(String body) {
    Matcher word = ONE_WORD.matcher(body);
    return word.matches() ? word.group(1).toUpperCase(Locale.ROOT) : "";
  }
}
