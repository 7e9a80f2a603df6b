package io.chairtime.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.chairtime.loadtest.ApiClient.Answer;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import io.vertx.core.json.jackson.DatabindCodec;
import java.util.List;
import java.util.Locale;

/** Checks that a response has the field names and types that a vendor documents. */
public final class JsonShape {
  private JsonShape() {}

  /** Takes fields such as {@code "id:int client.email:string tags:array endedAt:null"} */
  @CanIgnoreReturnValue
  public static JsonObject assertShape(JsonObject json, String fields) {
    List<String> expected = List.of(fields.strip().split("\\s+"));
    assertThat(
            expected.stream()
                .map(field -> field.replaceAll(":.*", ""))
                .map(path -> path + ":" + typeAt(json, path)))
        .as(json.encode())
        .containsExactlyElementsOf(expected);
    return json;
  }

  public static List<JsonObject> objects(JsonArray array) {
    return array.stream().map(JsonObject.class::cast).toList();
  }

  /** The body of a success that is a bare array. */
  public static List<JsonObject> objects(Answer answer) {
    return objects(new JsonArray(answer.expect(200).body()));
  }

  private static String typeAt(JsonObject json, String path) {
    JsonNode value = DatabindCodec.mapper().valueToTree(json).at("/" + path.replace('.', '/'));
    return value.isIntegralNumber() ? "int" : value.getNodeType().name().toLowerCase(Locale.ROOT);
  }
}
