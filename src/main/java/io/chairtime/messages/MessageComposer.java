package io.chairtime.messages;

import static io.vertx.core.Future.succeededFuture;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import io.chairtime.calendars.MailedSeriesRows;
import io.chairtime.events.EventRelay;
import io.chairtime.model.event.Event;
import io.chairtime.store.booking.EventRows;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.util.List;
import java.util.Set;

/**
 * Fills the outbox with the messages about new events. For a channel with no provider, it records
 * only that the channel was not set up.
 */
public final class MessageComposer implements EventRelay.Follower {
  private final Vertx vertx;
  private final MessageSender messageSender;
  private final MessageWriter writer;
  private final Set<Message.Channel> missing;

  public MessageComposer(Vertx vertx, MessageSender messageSender, MessageWriter writer) {
    this.vertx = vertx;
    this.messageSender = messageSender;
    this.writer = writer;
    this.missing =
        Set.copyOf(Sets.difference(MessageSender.CHANNELS, messageSender.channelsSetUp()));
  }

  @Override
  public Future<Boolean> follow(Sql sql, EventRows.EventRange run) {
    Future<List<Event.Numbered>> events =
        EventRows.toNotify(sql, run, missing.equals(MessageSender.CHANNELS));
    return Sql.all(
            MessageLogRows.noteMissing(sql, run, missing),
            missing.contains(Message.Channel.EMAIL)
                ? UnsentMailRows.notePublicUrl(sql, run.companyId(), writer.publicUrl())
                : succeededFuture())
        .compose(noted -> events)
        .compose(found -> found.isEmpty() ? succeededFuture(false) : announce(sql, found));
  }

  @Override
  public void send() {
    messageSender.nudge();
  }

  private Future<Boolean> announce(Sql sql, List<Event.Numbered> events) {
    List<Event.Numbered> outdating =
        events.stream()
            .filter(one -> requireNonNull(one.event().topic()).cancelsUnsentReminders())
            .toList();
    return recordNewSeries(sql, events)
        .compose(recorded -> write(sql, events))
        .compose(
            messages ->
                MessageRows.insert(sql, messages)
                    .compose(queued -> MessageRows.outdatePrompts(sql, outdating))
                    .map(!messages.isEmpty()));
  }

  private Future<List<Message>> write(Sql sql, List<Event.Numbered> events) {
    Future<MessageFacts> facts = MessageFacts.read(sql, events);
    Future<CustomerChannels> channels =
        facts.compose(
            read ->
                CustomerChannels.read(
                    sql, events, read.directory(), messageSender.channelsSetUp()));
    return Sql.all(facts, channels)
        .compose(
            read ->
                vertx.executeBlocking(
                    () ->
                        writer.write(
                            events,
                            facts.result(),
                            channels.result(),
                            to -> !missing.contains(to.channel())),
                    false));
  }

  private Future<Void> recordNewSeries(Sql sql, List<Event.Numbered> events) {
    if (missing.contains(Message.Channel.EMAIL)) return succeededFuture();
    return MailedSeriesRows.record(
        sql,
        events.stream()
            .map(Event.Numbered::event)
            .filter(event -> event.type() == Event.Type.APPOINTMENT_CREATED && !event.quiet())
            .map(Event::appointment)
            .toList());
  }
}
