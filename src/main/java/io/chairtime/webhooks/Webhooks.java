package io.chairtime.webhooks;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.catalog.CompanyEditTransactions;
import io.chairtime.identity.Caller;
import io.chairtime.model.Page;
import io.chairtime.model.access.CredentialScope;
import io.vertx.core.Future;
import java.time.Duration;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Manages a company's webhooks and their secrets, and lists and replays deliveries. */
public final class Webhooks {
  private static final int MAX_WEBHOOKS = 20;
  private static final Duration OVERLAP = Duration.ofDays(1);

  /**
   * A webhook with its new secret.
   *
   * @param secret null when an idempotent retry is answered, since a secret is shown only once
   */
  public record Issued(Webhook webhook, @Nullable String secret) {
    @Override
    public String toString() {
      return "Webhook " + webhook.id();
    }
  }

  private final CompanyEditTransactions edits;
  private final WebhookAddressGuard addressGuard;

  public Webhooks(CompanyEditTransactions edits, WebhookAddressGuard addressGuard) {
    this.edits = edits;
    this.addressGuard = addressGuard;
  }

  public Future<Webhook> get(Caller caller, long id) {
    return edits.read(sql -> WebhookRows.find(sql, caller.companyId(), id));
  }

  public Future<Page<Webhook>> list(Caller caller, Page.Request page) {
    return edits.read(sql -> WebhookRows.list(sql, caller.companyId(), page));
  }

  public Future<Issued> create(Caller caller, Webhook.Terms terms) {
    return withNewSecret(
        caller,
        (edit, secret) ->
            WebhookRows.count(edit.sql, edit.companyId)
                .compose(
                    count -> {
                      CompanyEditTransactions.requireRoom(
                          count, MAX_WEBHOOKS, "webhooks of a company");
                      return check(caller, edit, terms);
                    })
                .compose(fit -> WebhookRows.insert(edit.sql, edit.companyId, terms, secret)));
  }

  public Future<Webhook> update(Caller caller, long id, UnaryOperator<Webhook.Terms> change) {
    return edits.apply(
        caller,
        Webhook.class,
        edit ->
            WebhookRows.find(edit.sql, edit.companyId, id)
                .map(current -> change.apply(current.terms()))
                .compose(
                    terms ->
                        check(caller, edit, terms)
                            .compose(fit -> WebhookRows.update(edit.sql, id, terms))));
  }

  /** Gives a webhook a new secret. For a day, deliveries are signed with the old one too. */
  public Future<Issued> rotate(Caller caller, long id) {
    return withNewSecret(
        caller,
        (edit, secret) ->
            WebhookRows.find(edit.sql, edit.companyId, id)
                .compose(
                    webhook ->
                        WebhookRows.rotate(edit.sql, id, secret, edit.now.plus(OVERLAP))
                            .map(webhook)));
  }

  public Future<Boolean> delete(Caller caller, long id) {
    return edits.apply(
        caller,
        Boolean.class,
        edit ->
            WebhookRows.find(edit.sql, edit.companyId, id)
                .compose(webhook -> WebhookRows.delete(edit.sql, id))
                .map(true));
  }

  public Future<Page<Webhook.Delivery>> deliveries(
      Caller caller, long id, Webhook.@Nullable State state, Page.Request page) {
    return edits.read(
        sql ->
            WebhookRows.find(sql, caller.companyId(), id)
                .compose(webhook -> DeliveryRows.list(sql, id, state, page)));
  }

  public Future<Webhook.Delivery> replay(Caller caller, long id, long deliveryId) {
    return edits.apply(
        caller,
        Webhook.Delivery.class,
        edit ->
            WebhookRows.find(edit.sql, edit.companyId, id)
                .compose(webhook -> DeliveryRows.replay(edit.sql, id, deliveryId, edit.now)));
  }

  private Future<?> check(Caller caller, CompanyEditTransactions.Edit edit, Webhook.Terms terms) {
    // A webhook sends data out, so whoever sets it up must be allowed to read.
    caller.require(CredentialScope.READ);
    addressGuard.check(terms.url());
    Long shopId = terms.shopId();
    return shopId == null
        ? succeededFuture()
        : CompanyEditTransactions.shop(edit.sql, caller, shopId);
  }

  private Future<Issued> withNewSecret(
      Caller caller, BiFunction<CompanyEditTransactions.Edit, String, Future<Webhook>> change) {
    return edits.showingOnce(
        caller, Webhook.class, WebhookSignatures.newSecret(), change, Issued::new);
  }
}
