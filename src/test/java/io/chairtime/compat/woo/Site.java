package io.chairtime.compat.woo;

import static io.chairtime.testing.Client.json;
import static io.chairtime.testing.JsonShape.assertShape;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Salon;
import io.vertx.core.json.JsonObject;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/** A shop as a WooCommerce client reaches it, with a key and secret. */
record Site(Salon salon, ApiClient http) {
  Site(Salon salon) {
    this(salon, salon.client().basic(salon.client().aCredential("{'kind':'woo'}")));
  }

  /** The shop's wall-clock time on the Monday, written as an epoch. */
  static long stamp(String time) {
    return LocalDateTime.parse(Salon.MONDAY + "T" + time).toEpochSecond(ZoneOffset.UTC);
  }

  static String code(Answer answer) {
    JsonObject error = assertShape(answer.json(), "code:string message:string data.status:int");
    assertThat(error.getJsonObject("data").getInteger("status")).isEqualTo(answer.status());
    return answer.status() + " " + error.getString("code");
  }

  String path(String rest) {
    return "/sites/" + salon.shop().getString("slug") + "/wp-json/wc-appointments/" + rest;
  }

  Answer get(String rest) {
    return http.get(path(rest));
  }

  Answer send(String method, String rest, String body, Object... inserts) {
    return http.send(method, path(rest), json(body, inserts));
  }
}
