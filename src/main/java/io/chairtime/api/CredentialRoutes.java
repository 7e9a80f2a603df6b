package io.chairtime.api;

import static io.chairtime.http.Types.ID;
import static io.chairtime.http.Types.INTEGER;
import static io.chairtime.http.Types.TEXT;

import io.chairtime.accounts.Keyring;
import io.chairtime.http.Call;
import io.chairtime.http.Fields;
import io.chairtime.http.Formats;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.http.Types;
import io.chairtime.identity.Right;
import io.chairtime.model.Credential;
import io.chairtime.model.Scope;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** What programs sign in with. */
final class CredentialRoutes {
  private static final String ONE = "/v1/credentials/{credential}";
  private static final int DEFAULT_OVERLAP_SECONDS = 86_400;

  private final Keyring keyring;

  CredentialRoutes(Keyring keyring) {
    this.keyring = keyring;
  }

  List<Route> routes() {
    return List.of(
        Route.get(
            "/v1/credentials",
            Right.OWN,
            call ->
                keyring
                    .list(call.caller(), call.page())
                    .map(page -> Lists.page(page, CredentialRoutes::json))),
        Route.post("/v1/credentials", Right.OWN, this::create),
        Route.get(
            ONE,
            Right.OWN,
            call ->
                keyring
                    .get(call.caller(), call.path("credential"))
                    .map(CredentialRoutes::json)
                    .map(Reply::ok)),
        Route.patch(ONE, Right.OWN, this::update),
        Route.delete(
            ONE, Right.OWN, call -> keyring.revoke(call.caller(), call.path("credential"))),
        Route.post(ONE + "/rotate", Right.OWN, this::rotate));
  }

  private Future<Reply> create(Call call) {
    Fields body = call.json();
    Credential.Kind kind = body.required("kind", Types.oneOf(Credential.Kind.class));
    Credential.Terms base =
        new Credential.Terms(
            null,
            Scope.ALL,
            body.optional("shopId", ID),
            body.optional("partnerId", ID),
            List.of(),
            null);
    return keyring
        .create(call.caller(), kind, terms(body, base))
        .map(issued -> Reply.created(json(issued)).uncached());
  }

  private Future<Reply> update(Call call) {
    Fields body = call.json();
    return keyring
        .update(call.caller(), call.path("credential"), current -> terms(body, current))
        .map(CredentialRoutes::json)
        .map(Reply::ok);
  }

  private Future<Reply> rotate(Call call) {
    int overlap =
        call.optionalJson()
            .readAll(body -> body.or("overlapSeconds", INTEGER, DEFAULT_OVERLAP_SECONDS));
    return keyring
        .rotate(call.caller(), call.path("credential"), overlap)
        .map(issued -> Reply.ok(json(issued)).uncached());
  }

  private static Credential.Terms terms(Fields fields, Credential.Terms base) {
    return fields.readAll(
        body ->
            new Credential.Terms(
                body.orKeep("name", TEXT, base.name()),
                Set.copyOf(
                    body.or(
                        "scopes",
                        Types.listOf(Types.oneOf(Scope.class)),
                        List.copyOf(base.scopes()))),
                base.shopId(),
                base.partnerId(),
                body.or("origins", Types.listOf(TEXT), base.origins()),
                body.orKeep("requestsPerMinute", INTEGER, base.requestsPerMinute())));
  }

  private static JsonObject json(Keyring.Issued issued) {
    JsonObject json = json(issued.credential());
    return issued.secret() == null ? json : json.put("secret", issued.secret());
  }

  private static JsonObject json(Credential credential) {
    Credential.Terms terms = credential.terms();
    return new JsonObject()
        .put("id", credential.id())
        .put("kind", Formats.write(credential.kind()))
        .put("key", credential.id())
        .put("secret", credential.publicSecret())
        .put("name", terms.name())
        .put("scopes", Lists.array(new TreeSet<>(terms.scopes()), Scope::label))
        .put("shopId", Lists.id(terms.shopId()))
        .put("partnerId", Lists.id(terms.partnerId()))
        .put("origins", terms.origins())
        .put("requestsPerMinute", terms.requestsPerMinute())
        .put("previousSecretExpiresAt", Formats.writeUtc(credential.previousUntil()))
        .put("createdAt", Formats.writeUtc(credential.createdAt()));
  }
}
