package io.chairtime.testing;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.api.OpenApiDocument;
import io.chairtime.loadtest.ApiClient.Answer;
import io.vertx.core.json.Json;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import io.vertx.core.json.pointer.JsonPointer;
import io.vertx.json.schema.Draft;
import io.vertx.json.schema.JsonSchema;
import io.vertx.json.schema.JsonSchemaOptions;
import io.vertx.json.schema.OutputFormat;
import io.vertx.json.schema.OutputUnit;
import io.vertx.json.schema.Validator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Checks requests and responses against the OpenAPI document. A response field that it does not
 * list is a failure too.
 */
public final class OpenApi {
  private static final JsonObject DOCUMENT = new JsonObject(OpenApiDocument.read().toString());
  private static final Map<String, Validator> VALIDATORS = new ConcurrentHashMap<>();

  private OpenApi() {}

  /** Each operation, under a name such as "GET /v1/shops/{shop}". */
  public static Map<String, JsonObject> operations() {
    Map<String, JsonObject> operations = new LinkedHashMap<>();
    for (Map.Entry<String, Object> path : DOCUMENT.getJsonObject("paths")) {
      for (Map.Entry<String, Object> method : (JsonObject) path.getValue()) {
        if (method.getValue() instanceof JsonObject operation) {
          operations.put(method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey(), operation);
        }
      }
    }
    return operations;
  }

  private static final Map<Pattern, JsonObject> BY_PATTERN =
      operations().entrySet().stream()
          .collect(
              Collectors.toMap(
                  entry ->
                      Pattern.compile(
                          entry.getKey().replaceAll("\\{\\w+}", "[^/?]+") + "/?(\\?.*)?"),
                  Map.Entry::getValue));

  public static void check(String method, String path, Object request, Answer answer) {
    String call = method + " " + path;
    JsonObject operation =
        BY_PATTERN.entrySet().stream()
            .filter(entry -> entry.getKey().matcher(call).matches())
            .findFirst()
            .orElseThrow(() -> new AssertionError(call + " is not documented"))
            .getValue();
    assertThat(answer.status()).as("%s answered %s", call, answer.body()).isNotEqualTo(500);
    JsonObject responses = operation.getJsonObject("responses");
    JsonObject response =
        responses.getJsonObject(
            Integer.toString(answer.status()),
            answer.status() >= 400 ? responses.getJsonObject("default") : null);
    assertThat(response).as("status %d of %s", answer.status(), call).isNotNull();
    JsonObject content = resolve(response).getJsonObject("content");
    if (content == null) {
      assertThat(answer.body()).isEmpty();
      return;
    }
    String type = answer.headers().firstValue("content-type").orElseThrow().replaceFirst(";.*", "");
    assertThat(content.fieldNames()).as(call).contains(type);
    if (type.endsWith("json"))
      validate(content.getJsonObject(type).getJsonObject("schema"), answer.body(), true);
    if (answer.status() < 300 && request instanceof JsonObject body) {
      validate(
          operation
              .getJsonObject("requestBody")
              .getJsonObject("content")
              .getJsonObject("application/json")
              .getJsonObject("schema"),
          body.encode(),
          false);
    }
  }

  public static void check(String schema, JsonObject json) {
    validate(JsonObject.of("$ref", "#/components/schemas/" + schema), json.encode(), true);
  }

  private static void validate(JsonObject schema, String json, boolean closed) {
    Validator validator =
        VALIDATORS.computeIfAbsent(
            schema.encode() + closed,
            name ->
                Validator.create(
                    JsonSchema.of(new JsonObject(flatten(schema, closed).toString())),
                    new JsonSchemaOptions()
                        .setDraft(Draft.DRAFT202012)
                        .setBaseUri("app://")
                        .setOutputFormat(OutputFormat.Basic)));
    OutputUnit result = validator.validate(Json.decodeValue(json));
    if (!result.getValid())
      throw new AssertionError(json + " does not match " + schema + ": " + result.getErrors());
  }

  /** Inlines references and merges allOf, so that each object can forbid all fields but its own. */
  private static Object flatten(Object node, boolean closed) {
    if (node instanceof JsonArray array)
      return new JsonArray(array.stream().map(item -> flatten(item, closed)).toList());
    if (!(node instanceof JsonObject object)) return node;
    JsonObject flat = new JsonObject();
    resolve(object).forEach(entry -> flat.put(entry.getKey(), flatten(entry.getValue(), closed)));
    if (flat.remove("allOf") instanceof JsonArray parts) {
      for (int i = 0; i < parts.size(); i++) {
        JsonObject part = parts.getJsonObject(i);
        flat.put("type", "object");
        flat.put(
            "properties",
            part.getJsonObject("properties")
                .mergeIn(flat.getJsonObject("properties", new JsonObject())));
        flat.put(
            "required",
            new JsonArray()
                .addAll(part.getJsonArray("required", new JsonArray()))
                .addAll(flat.getJsonArray("required", new JsonArray())));
      }
    }
    return closed && flat.containsKey("properties")
        ? flat.put("additionalProperties", false)
        : flat;
  }

  private static JsonObject resolve(JsonObject node) {
    if (!node.containsKey("$ref")) return node;
    return requireNonNull(
        (JsonObject) JsonPointer.from(node.getString("$ref").substring(1)).queryJson(DOCUMENT),
        node.encode());
  }
}
