package io.chairtime.webhooks;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static io.chairtime.testing.Salon.ANYONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.standardwebhooks.Webhook;
import io.chairtime.cli.ProviderOptions;
import io.chairtime.http.TextValueFormats;
import io.chairtime.testing.Client;
import io.chairtime.testing.OpenApi;
import io.chairtime.testing.Salon;
import io.chairtime.testing.StubServer;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class WebhooksTest {
  private static final StubServer ENDPOINTS = new StubServer();
  private static final TestNode NODE =
      new TestNode(ProviderOptions.parse("--webhook-networks", "127.0.0.1"));

  private final Salon salon = NODE.aShop("{'reminderMinutes':null,'maxAdvanceDays':700}");
  private final Client owner = salon.client();
  private final String cut = salon.aService(60, salon.aStylist());
  private final String path = "/" + UUID.randomUUID();
  private final String day =
      LocalDate.ofInstant(NODE.clock.instant(), ZoneOffset.UTC).plusDays(20) + "T";

  @AfterAll
  static void stop() {
    NODE.close();
    ENDPOINTS.close();
  }

  @Test
  void anEventIsSignedAsTheReferenceLibrarySignsItAndWithBothSecretsAfterARotation()
      throws Exception {
    JsonObject hook = aWebhook(path, "{}");
    JsonObject booking =
        salon.bookFor(json("{'name':'Олена','phone':'555 0100'}"), cut, day + "10:00").json();
    StubServer.Request first = ENDPOINTS.atLeast(1, path).get(0);
    String next = owner.post(pathOf(hook) + "/rotate", null).json().getString("secret");
    salon.step(booking.getString("id"), "confirm");
    StubServer.Request second = ENDPOINTS.atLeast(2, path).get(1);

    OpenApi.check("Event", first.json());
    assertThat(first.json().getJsonObject("appointment")).isEqualTo(booking);
    assertThat(first.headers().get("webhook-signature"))
        .isEqualTo(signed(first, hook.getString("secret")));
    assertThat(second.headers().get("webhook-signature"))
        .isEqualTo(signed(second, next) + " " + signed(second, hook.getString("secret")));
    assertThat(owner.get(pathOf(hook)).body()).doesNotContain("whsec");
  }

  @Test
  void aWebhookGetsOnlyItsTypesAndItsShop() {
    Salon other = owner.aShop("{}");
    JsonObject hook =
        aWebhook(path, "{'types':['appointment.cancelled'],'shopId':'" + salon.id() + "'}");
    JsonObject off = aWebhook(path, "{'enabled':false}");
    other.step(
        other.book(other.aService(60, other.aStylist()), ANYONE, day + "10:00").id(), "cancel");
    String id = salon.book(cut, ANYONE, day + "10:00").id();
    salon.step(id, "cancel");

    assertThat(
            ENDPOINTS.atLeast(1, path).get(0).json().getJsonObject("appointment").getString("id"))
        .isEqualTo(id);
    assertThat(deliveries(hook)).hasSize(1);
    assertThat(deliveries(off)).isEmpty();
  }

  @Test
  void aFailureIsRetriedWithBackOffThenGivenUpAndCanBeReplayed() {
    ENDPOINTS.answer(path, 500, "");
    JsonObject hook = aWebhook(path, "{}");
    salon.book(cut, ANYONE, day + "10:00");

    List<Long> pauses = new ArrayList<>();
    for (JsonObject delivery = attempted(hook);
        delivery.getString("status").equals("pending");
        delivery = attempted(hook)) {
      pauses.add(
          Duration.between(NODE.clock.instant(), Instant.parse(delivery.getString("nextAttemptAt")))
              .toSeconds());
      NODE.clock.set(delivery.getString("nextAttemptAt"));
    }
    assertThat(pauses).hasSize(10).startsWith(5L, 60L).isSorted();
    assertThat(attempted(hook).getMap())
        .containsEntry("status", "failed")
        .containsEntry("responseStatus", 500);

    ENDPOINTS.answer(path, 204, "");
    owner
        .post(pathOf(hook) + "/deliveries/" + attempted(hook).getString("id") + "/replay", null)
        .expect(200);
    await().until(() -> attempted(hook).getString("status").equals("delivered"));
    assertThat(ENDPOINTS.at(path))
        .hasSize(12)
        .extracting(request -> request.headers().get("webhook-id"))
        .containsOnly(ENDPOINTS.at(path).get(0).headers().get("webhook-id"));
  }

  @Test
  void endpointsThatHangDelayNoOtherEvenOnTheSameHost() {
    ENDPOINTS.answer(path + "/dead", (request, response) -> {});
    for (int i = 0; i < 5; i++) aWebhook(path + "/dead", "{}");
    JsonObject alive = aWebhook(path + "/alive", "{}");

    salon.claim("series", cut, day + "10:00", "{'count':40}").expect(201);

    await()
        .until(
            () ->
                items(owner.get(pathOf(alive) + "/deliveries?status=delivered"), "items").size()
                    == 40);
    assertThat(ENDPOINTS.at(path + "/dead"))
        .as("still waiting for their first answers")
        .hasSize(5 * 8);
  }

  @Test
  void aRedirectIsNotFollowedAndAnEndlessAnswerIsNotRead() {
    ENDPOINTS.answer(
        path + "/moved",
        (request, response) ->
            response.setStatusCode(307).putHeader("location", ENDPOINTS.url(path + "/new")).end());
    ENDPOINTS.answer(
        path + "/endless",
        (request, response) -> response.setChunked(true).write("x".repeat(100_000)));
    JsonObject moved = aWebhook(path + "/moved", "{}");
    JsonObject endless = aWebhook(path + "/endless", "{}");
    salon.book(cut, ANYONE, day + "10:00");

    assertThat(attempted(moved).getMap())
        .containsEntry("status", "pending")
        .containsEntry("responseStatus", 307);
    assertThat(ENDPOINTS.at(path + "/new")).isEmpty();
    assertThat(attempted(endless).getString("status")).isEqualTo("delivered");
  }

  @Test
  void byDefaultThisMachineIsRefusedByAddressAndByName() {
    Salon shop = TestNode.shared().aShop("{}");
    String service = shop.aService(60, shop.aStylist());
    for (String url :
        List.of(
            ENDPOINTS.url(path),
            "ftp://localhost/",
            "http://me:pw@localhost/",
            "localhost",
            "http://localhost:99999/"))
      assertThat(
              shop.client()
                  .post("/v1/webhooks", JsonObject.of("url", url))
                  .json()
                  .getString("field"))
          .as(url)
          .isEqualTo("url");

    String log =
        "/v1/webhooks/"
            + shop.client()
                .post(
                    "/v1/webhooks",
                    JsonObject.of("url", ENDPOINTS.url(path).replace("127.0.0.1", "localhost")))
                .id()
            + "/deliveries";
    shop.book(service, ANYONE, "10:00");

    await().until(() -> shop.client().get(log).body().contains("private or local"));
    assertThat(ENDPOINTS.at(path)).isEmpty();
  }

  private JsonObject aWebhook(String at, String terms) {
    return owner.post("/v1/webhooks", json(terms).put("url", ENDPOINTS.url(at))).expect(201).json();
  }

  private List<JsonObject> deliveries(JsonObject hook) {
    return items(owner.get(pathOf(hook) + "/deliveries"), "items");
  }

  /** The latest delivery, once it has been attempted at the clock's present time. */
  private JsonObject attempted(JsonObject hook) {
    return await()
        .until(
            () -> deliveries(hook),
            all ->
                !all.isEmpty()
                    && TextValueFormats.writeUtc(NODE.clock.instant())
                        .equals(all.get(0).getString("attemptedAt")))
        .get(0);
  }

  private static String pathOf(JsonObject hook) {
    return "/v1/webhooks/" + hook.getString("id");
  }

  private static String signed(StubServer.Request request, String secret) throws Exception {
    return new Webhook(secret)
        .sign(
            request.headers().get("webhook-id"),
            Long.parseLong(request.headers().get("webhook-timestamp")),
            request.body());
  }
}
