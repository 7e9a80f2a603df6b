package io.chairtime.api.accounts;

import static io.chairtime.http.JsonTypes.ID;
import static io.chairtime.http.JsonTypes.INTEGER;
import static io.chairtime.http.JsonTypes.TEXT;

import io.chairtime.accounts.ApiCredentials;
import io.chairtime.api.json.ListJson;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.JsonFields;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.Route;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Permission;
import io.chairtime.model.access.Credential;
import io.chairtime.model.access.CredentialScope;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Routes to create, list, change, rotate and revoke the credentials that programs use. */
public final class CredentialRoutes {
  private static final String ONE = "/v1/credentials/{credential}";
  private static final int DEFAULT_OVERLAP_SECONDS = 86_400;

  private final ApiCredentials apiCredentials;

  public CredentialRoutes(ApiCredentials apiCredentials) {
    this.apiCredentials = apiCredentials;
  }

  public List<Route> routes() {
    return List.of(
        Route.get(
            "/v1/credentials",
            Permission.MANAGE_COMPANY,
            call ->
                apiCredentials
                    .list(call.caller(), call.page())
                    .map(page -> ListJson.page(page, CredentialRoutes::json))),
        Route.post("/v1/credentials", Permission.MANAGE_COMPANY, this::create),
        Route.get(
            ONE,
            Permission.MANAGE_COMPANY,
            call ->
                apiCredentials
                    .get(call.caller(), call.path("credential"))
                    .map(CredentialRoutes::json)
                    .map(ApiResponse::ok)),
        Route.patch(ONE, Permission.MANAGE_COMPANY, this::update),
        Route.delete(
            ONE,
            Permission.MANAGE_COMPANY,
            call -> apiCredentials.revoke(call.caller(), call.path("credential"))),
        Route.post(ONE + "/rotate", Permission.MANAGE_COMPANY, this::rotate));
  }

  private Future<ApiResponse> create(ApiRequest call) {
    JsonFields body = call.json();
    Credential.Kind kind = body.required("kind", JsonTypes.oneOf(Credential.Kind.class));
    Credential.Terms base =
        new Credential.Terms(
            null,
            CredentialScope.ALL,
            body.optional("shopId", ID),
            body.optional("partnerId", ID),
            List.of(),
            null);
    return apiCredentials
        .create(call.caller(), kind, terms(body, base))
        .map(issued -> ApiResponse.created(json(issued)).uncached());
  }

  private Future<ApiResponse> update(ApiRequest call) {
    JsonFields body = call.json();
    return apiCredentials
        .update(call.caller(), call.path("credential"), current -> terms(body, current))
        .map(CredentialRoutes::json)
        .map(ApiResponse::ok);
  }

  private Future<ApiResponse> rotate(ApiRequest call) {
    int overlap =
        call.optionalJson()
            .readAll(body -> body.or("overlapSeconds", INTEGER, DEFAULT_OVERLAP_SECONDS));
    return apiCredentials
        .rotate(call.caller(), call.path("credential"), overlap)
        .map(issued -> ApiResponse.ok(json(issued)).uncached());
  }

  private static Credential.Terms terms(JsonFields fields, Credential.Terms base) {
    return fields.readAll(
        body ->
            new Credential.Terms(
                body.orKeep("name", TEXT, base.name()),
                Set.copyOf(
                    body.or(
                        "scopes",
                        JsonTypes.listOf(JsonTypes.oneOf(CredentialScope.class)),
                        List.copyOf(base.scopes()))),
                base.shopId(),
                base.partnerId(),
                body.or("origins", JsonTypes.listOf(TEXT), base.origins()),
                body.orKeep("requestsPerMinute", INTEGER, base.requestsPerMinute())));
  }

  private static JsonObject json(ApiCredentials.Issued issued) {
    JsonObject json = json(issued.credential());
    return issued.secret() == null ? json : json.put("secret", issued.secret());
  }

  private static JsonObject json(Credential credential) {
    Credential.Terms terms = credential.terms();
    return new JsonObject()
        .put("id", credential.id())
        .put("kind", TextValueFormats.write(credential.kind()))
        .put("key", credential.id())
        .put("secret", credential.publicSecret())
        .put("name", terms.name())
        .put("scopes", ListJson.array(new TreeSet<>(terms.scopes()), CredentialScope::label))
        .put("shopId", ListJson.id(terms.shopId()))
        .put("partnerId", ListJson.id(terms.partnerId()))
        .put("origins", terms.origins())
        .put("requestsPerMinute", terms.requestsPerMinute())
        .put("previousSecretExpiresAt", TextValueFormats.writeUtc(credential.previousUntil()))
        .put("createdAt", TextValueFormats.writeUtc(credential.createdAt()));
  }
}
