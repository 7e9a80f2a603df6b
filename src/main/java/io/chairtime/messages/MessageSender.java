package io.chairtime.messages;

import static io.vertx.core.Future.succeededFuture;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import io.chairtime.model.RetrySchedule;
import io.chairtime.store.sql.BackgroundTask;
import io.chairtime.store.sql.Database;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends the messages in the outbox through their providers. Every node runs one, and only one node
 * claims a message at a time. If a node dies between sending a message and recording that, the
 * message is sent again. Its state is used only on its background task's context.
 */
public final class MessageSender {
  /** The channels that need a provider. */
  static final Set<Message.Channel> CHANNELS =
      Set.of(Message.Channel.EMAIL, Message.Channel.WHATSAPP, Message.Channel.SMS);

  private static final Logger log = LoggerFactory.getLogger(MessageSender.class);
  private static final Duration PAUSE = Duration.ofMillis(500);
  private static final int MAX_UNDER_WAY = 16;
  private static final long ATTEMPT_SECONDS = 60;
  private static final RetrySchedule RETRIES =
      RetrySchedule.ofSeconds(10, 60, 300, 1800, 3600, 10_800, 21_600);

  /** Lasts more than a day, so that mail outlasts a server's daily cap. */
  private static final RetrySchedule MAIL_RETRIES =
      RetrySchedule.ofSeconds(10, 60, 300, 1800, 3600, 10_800, 21_600, 21_600, 21_600, 21_600);

  private final InstantSource clock;
  private final Database database;
  private final UUID process;
  private final Map<Message.Channel, MessageProvider> messageProviders;
  private final LateMessageCheck lateMessages;
  private final BackgroundTask task;
  private final Multiset<Message.Channel> underWay = HashMultiset.create();

  /**
   * @param messageProviders the provider of each channel that has been set up
   */
  public MessageSender(
      Vertx vertx,
      InstantSource clock,
      Database database,
      UUID process,
      MessageWriter writer,
      Map<Message.Channel, MessageProvider> messageProviders) {
    this.clock = clock;
    this.database = database;
    this.process = process;
    this.messageProviders = messageProviders;
    this.lateMessages = new LateMessageCheck(vertx, database, writer);
    this.task = new BackgroundTask("send messages", database, PAUSE, this::round);
  }

  public BackgroundTask task() {
    return task;
  }

  /** Call this after committing messages, so that they need not wait for the next round. */
  public void nudge() {
    task.nudge();
  }

  Set<Message.Channel> channelsSetUp() {
    return messageProviders.keySet();
  }

  private Future<?> round() {
    return Future.join(CHANNELS.stream().map(this::round).toList());
  }

  /**
   * Each channel has its own limit on sends under way, so a provider that hangs delays no other.
   */
  private Future<?> round(Message.Channel channel) {
    // Only a node that has Twilio queues texts. They wait for such a node, as in a rolling restart.
    if (channel == Message.Channel.SMS && !messageProviders.containsKey(channel))
      return succeededFuture();
    int room = MAX_UNDER_WAY - underWay.count(channel);
    if (room == 0) return succeededFuture();
    return database
        .read(sql -> MessageRows.claim(sql, process, channel, clock.instant(), room))
        .onSuccess(claimed -> claimed.forEach(this::deliver));
  }

  private void deliver(MessageRows.Queued queued) {
    underWay.add(queued.message().channel());
    attempt(queued)
        .onComplete(
            settled -> {
              underWay.remove(queued.message().channel());
              task.nudge();
            });
  }

  private Future<Void> attempt(MessageRows.Queued queued) {
    Message message = queued.message();
    MessageProvider provider = messageProviders.get(message.channel());
    if (provider == null) return settle(queued, Message.State.NOT_SET_UP, null, null);
    String id = queued.id() + "." + message.createdAt().toEpochMilli();
    return lateMessages
        .toSend(queued, clock.instant())
        .compose(
            current ->
                current.isEmpty()
                    ? succeededFuture(Message.State.OUTDATED)
                    : provider
                        .send(id, current.get())
                        .timeout(ATTEMPT_SECONDS, TimeUnit.SECONDS)
                        .map(Message.State.SENT))
        .compose(state -> settle(queued, state, null, null), failure -> failed(queued, failure));
  }

  private Future<Void> failed(MessageRows.Queued queued, Throwable failure) {
    if (failure instanceof MessageProvider.NotNow wait)
      return settle(
          queued,
          wait.until == null ? Message.State.OUTDATED : Message.State.PENDING,
          wait.getMessage(),
          wait.until);
    RetrySchedule retries =
        queued.message().channel() == Message.Channel.EMAIL ? MAIL_RETRIES : RETRIES;
    Instant retryAt =
        failure instanceof MessageProvider.Rejected
            ? null
            : retries.after(queued.attempts(), clock.instant());
    // The reason stays out of this log, since it can name the recipient.
    if (retryAt == null) log.warn("Giving up on message {}", queued.id());
    return settle(
        queued,
        retryAt == null ? Message.State.FAILED : Message.State.PENDING,
        RetrySchedule.reasonOf(failure),
        retryAt);
  }

  private Future<Void> settle(
      MessageRows.Queued queued,
      Message.State state,
      @Nullable String detail,
      @Nullable Instant retryAt) {
    return database.read(sql -> MessageRows.settle(sql, queued.id(), state, detail, retryAt));
  }
}
