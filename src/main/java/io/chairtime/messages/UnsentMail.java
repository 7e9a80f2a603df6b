package io.chairtime.messages;

import static java.util.stream.Collectors.groupingBy;

import io.chairtime.booking.BookingTracking;
import io.chairtime.calendars.ICalendarWriter;
import io.chairtime.identity.SignedCodes;
import io.chairtime.model.event.Event;
import io.chairtime.store.sql.Database;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the mail that has not been sent, for the operator to read. With no provider, a node stores
 * no mail about bookings, so that mail is written here from the events. Its methods block.
 */
public final class UnsentMail {
  private static final int MAX_EVENTS = 2000;

  private final Database database;
  private final InstantSource clock;
  private final SignedCodes codes;

  public UnsentMail(Database database, InstantSource clock) {
    this.database = database;
    this.clock = clock;
    this.codes = new SignedCodes(database);
  }

  /** The latest, oldest first. */
  public List<MessageRows.Unsent> latest(@Nullable String recipient, int limit) {
    List<MessageRows.Unsent> all =
        new ArrayList<>(
            database.read(sql -> MessageRows.unsentMail(sql, recipient, limit)).await());
    database.read(sql -> UnsentMailRows.latestEvents(sql, MAX_EVENTS)).await().stream()
        .collect(groupingBy(one -> one.event().companyId()))
        .forEach(
            (companyId, events) -> {
              for (Message mail : write(companyId, events, recipient))
                all.add(new MessageRows.Unsent(mail, Message.State.NOT_SET_UP, null));
            });
    all.sort(Comparator.comparing(unsent -> unsent.message().createdAt()));
    return all.subList(Math.max(0, all.size() - limit), all.size());
  }

  private List<Message> write(
      long companyId, List<Event.Numbered> events, @Nullable String recipient) {
    String publicUrl = database.read(sql -> UnsentMailRows.publicUrlOf(sql, companyId)).await();
    BookingTracking tracking = new BookingTracking(database, clock, codes, () -> publicUrl);
    MessageFacts facts = database.read(sql -> MessageFacts.read(sql, events)).await();
    return new MessageWriter(null, tracking, new ICalendarWriter(codes, tracking))
        .write(
            events,
            facts,
            database
                .read(
                    sql ->
                        CustomerChannels.read(
                            sql, events, facts.directory(), Set.of(Message.Channel.EMAIL)))
                .await(),
            to ->
                to.channel() == Message.Channel.EMAIL
                    && (recipient == null || recipient.equalsIgnoreCase(to.address())));
  }
}
