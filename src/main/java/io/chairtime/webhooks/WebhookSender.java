package io.chairtime.webhooks;

import static io.vertx.core.Future.succeededFuture;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import io.chairtime.events.EventRelay;
import io.chairtime.model.RetrySchedule;
import io.chairtime.outbound.OutboundHttpClient;
import io.chairtime.store.booking.EventRows;
import io.chairtime.store.sql.BackgroundTask;
import io.chairtime.store.sql.Database;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.internal.VertxInternal;
import io.vertx.core.net.SocketAddress;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Posts the webhook deliveries that are due, and schedules retries. Each webhook has at most a few
 * attempts under way, so an endpoint that hangs does not delay the others. Its state belongs to the
 * context of its background task.
 */
public final class WebhookSender implements EventRelay.Follower {
  private static final int AT_ONCE_EACH = 8;
  private static final int MAX_BUSY_WEBHOOKS = 500;
  private static final int MAX_CLAIMED = 256;
  private static final RetrySchedule RETRIES =
      RetrySchedule.ofSeconds(5, 60, 300, 1800, 7200, 18_000, 36_000, 50_400, 72_000, 86_400);

  private final Vertx vertx;
  private final InstantSource clock;
  private final Database database;
  private final UUID process;
  private final WebhookAddressGuard addressGuard;
  private final Map<Webhook.Format, WebhookPayloads> formats;
  private final OutboundHttpClient httpClient;
  private final BackgroundTask task;
  private final Multiset<Long> underWay = HashMultiset.create();

  public WebhookSender(
      Vertx vertx,
      InstantSource clock,
      Database database,
      UUID process,
      WebhookAddressGuard addressGuard,
      Map<Webhook.Format, WebhookPayloads> formats) {
    this.vertx = vertx;
    this.clock = clock;
    this.database = database;
    this.process = process;
    this.addressGuard = addressGuard;
    this.formats = formats;
    this.httpClient = new OutboundHttpClient(vertx);
    this.task =
        new BackgroundTask("deliver webhooks", database, Duration.ofMillis(500), this::round);
  }

  public BackgroundTask task() {
    return task;
  }

  @Override
  public Future<Boolean> follow(Sql sql, EventRows.EventRange run) {
    return DeliveryRows.queue(sql, run).map(count -> count > 0);
  }

  @Override
  public void send() {
    task.nudge();
  }

  private Future<?> round() {
    Set<Long> busy = Set.copyOf(underWay.elementSet());
    if (busy.size() >= MAX_BUSY_WEBHOOKS) return succeededFuture();
    return database
        .read(
            sql ->
                DeliveryRows.claim(sql, process, clock.instant(), busy, AT_ONCE_EACH, MAX_CLAIMED))
        .onSuccess(
            claimed -> {
              claimed.forEach(this::deliver);
              if (claimed.size() == MAX_CLAIMED) task.nudge();
            });
  }

  private void deliver(DeliveryRows.Claimed delivery) {
    long webhookId = delivery.webhook().id();
    underWay.add(webhookId);
    bodyOf(delivery)
        .compose(
            body ->
                body.isEmpty()
                    ? database.read(sql -> DeliveryRows.drop(sql, delivery.id()))
                    : post(delivery, body.get())
                        .compose(
                            answer ->
                                settle(
                                    delivery,
                                    answer.status(),
                                    answer.isSuccess()
                                        ? null
                                        : "The endpoint answered " + answer.status() + ".")))
        .recover(failure -> settle(delivery, null, RetrySchedule.reasonOf(failure)))
        .onComplete(
            ended -> {
              if (underWay.remove(webhookId, 1) == 1) task.nudge();
            });
  }

  private Future<Optional<String>> bodyOf(DeliveryRows.Claimed delivery) {
    Webhook webhook = delivery.webhook();
    return database
        .read(
            sql ->
                EventRows.between(
                    sql, webhook.companyId(), null, delivery.eventId() - 1, delivery.eventId(), 1))
        .compose(
            found ->
                found.isEmpty()
                    ? succeededFuture(Optional.empty())
                    : requireNonNull(formats.get(webhook.terms().format())).of(found.get(0)));
  }

  /**
   * Connects to the very address that it has checked, so that a DNS change in between cannot
   * redirect it.
   */
  private Future<OutboundHttpClient.Answer> post(DeliveryRows.Claimed delivery, String body) {
    URI url = delivery.webhook().terms().url();
    return ((VertxInternal) vertx)
        .nameResolver()
        .resolve(url.getHost().replaceAll("^\\[|]$", ""))
        .compose(
            address -> {
              if (!addressGuard.include(address)) throw WebhookAddressGuard.refusal();
              String id = "msg_" + delivery.webhook().id() + "_" + delivery.eventId();
              long now = clock.instant().getEpochSecond();
              RequestOptions request =
                  OutboundHttpClient.to(url.toString())
                      .putHeader("webhook-id", id)
                      .putHeader("webhook-timestamp", Long.toString(now))
                      .putHeader(
                          "webhook-signature",
                          WebhookSignatures.of(delivery.secrets(), id, now, body));
              int port =
                  url.getPort() > 0 ? url.getPort() : url.getScheme().equals("https") ? 443 : 80;
              return httpClient.postJson(
                  request.setServer(
                      SocketAddress.inetSocketAddress(port, address.getHostAddress())),
                  body);
            });
  }

  private Future<Void> settle(
      DeliveryRows.Claimed delivery, @Nullable Integer status, @Nullable String fault) {
    Instant now = clock.instant();
    Instant retryAt = fault == null ? null : RETRIES.after(delivery.attempts(), now);
    Webhook.State state =
        fault == null
            ? Webhook.State.DELIVERED
            : retryAt == null ? Webhook.State.FAILED : Webhook.State.PENDING;
    return database.read(
        sql -> DeliveryRows.settle(sql, delivery.id(), state, status, fault, now, retryAt));
  }
}
