package io.chairtime.messages;

import io.chairtime.booking.AppointmentNameLookup;
import io.chairtime.booking.AppointmentNameRows;
import io.chairtime.catalog.CompanyEditTransactions;
import io.chairtime.identity.Caller;
import io.chairtime.model.Page;
import io.chairtime.model.access.Session;
import io.chairtime.store.sql.UnreadableRowFilter;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the log of messages to a company's customers and staff, and each person's in-app
 * notifications.
 */
public final class MessageLog {
  private final CompanyEditTransactions edits;

  public MessageLog(CompanyEditTransactions edits) {
    this.edits = edits;
  }

  /** The latest first. A cursor is an event's id, and how many of its messages have been seen. */
  public Future<Page<Message.Logged>> list(
      Caller caller, @Nullable Long appointmentId, Page.Request page) {
    long fromId = page.cursor() == null ? Long.MAX_VALUE : page.after(0);
    return edits.read(
        sql ->
            MessageLogRows.read(
                    sql, caller.companyId(), caller.shopIds(), appointmentId, fromId, page.rows())
                .compose(
                    events ->
                        AppointmentNameRows.forEvents(
                                sql,
                                events.stream().map(MessageLogRows.LoggedEvent::event).toList())
                            .compose(
                                directory ->
                                    ChannelRows.find(sql, caller.companyId())
                                        .map(choice -> pageOf(events, directory, choice, page)))));
  }

  public Future<Page<Message.Notification>> notifications(
      Caller caller, boolean unreadOnly, Page.Request page) {
    Session session = caller.session();
    return edits.read(
        sql ->
            MessageLogRows.notifications(
                sql, session.account().id(), session.companyId(), unreadOnly, page));
  }

  /** Marks one notification as read, and all before it. */
  public Future<Void> markRead(Caller caller, long lastId) {
    Session session = caller.session();
    return edits.read(
        sql -> MessageLogRows.markRead(sql, session.account().id(), session.companyId(), lastId));
  }

  private static Page<Message.Logged> pageOf(
      List<MessageLogRows.LoggedEvent> events,
      AppointmentNameLookup directory,
      ChannelChoice choice,
      Page.Request page) {
    List<Message.Logged> items = new ArrayList<>();
    for (int i = 0; i < events.size(); i++) {
      long id = events.get(i).event().id();
      if (i == page.limit()) return new Page<>(items, id + ".0");
      List<Message.Logged> lines = linesOf(events.get(i), directory, choice);
      for (long line = id == page.after(0) ? page.after(1) : 0; line < lines.size(); line++) {
        if (items.size() == page.limit()) return new Page<>(items, id + "." + line);
        items.add(lines.get((int) line));
      }
    }
    return new Page<>(items, null);
  }

  private static List<Message.Logged> linesOf(
      MessageLogRows.LoggedEvent told, AppointmentNameLookup directory, ChannelChoice choice) {
    Set<Message.Channel> toCustomer =
        told.stored().stream()
            .map(Message.Logged::to)
            .filter(to -> to.party() == Message.Party.CUSTOMER)
            .map(Message.Recipient::channel)
            .collect(Collectors.toSet());
    Stream<Message.Logged> unsent =
        UnreadableRowFilter.skipIfBad(
                "event",
                told.event().id(),
                () -> new Recipients(directory).of(told.event().event()))
            .orElse(List.of())
            .stream()
            .filter(to -> told.missing().contains(to.channel()))
            .filter(
                to ->
                    to.party() != Message.Party.CUSTOMER
                        || choice.misses(told.event().event().topic(), to.channel(), toCustomer))
            .map(to -> new Message.Logged(told.event(), to, Message.State.NOT_SET_UP, null));
    return Stream.concat(told.stored().stream(), unsent).toList();
  }
}
