package io.chairtime.api;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Merges the files in {@code resources/openapi} into the one document that a node serves. */
public final class OpenApiDocument {
  /** Within a tag, the reference page lists routes in the order of these files. */
  private static final List<String> FILES =
      List.of(
          "base.yaml",
          "booking.yaml",
          "appointments.yaml",
          "availability.yaml",
          "catalog.yaml",
          "schedules.yaml",
          "resources.yaml",
          "customers.yaml",
          "visitors.yaml",
          "site.yaml",
          "accounts.yaml",
          "access.yaml",
          "partners.yaml",
          "events.yaml",
          "messages.yaml",
          "payments.yaml",
          "operations.yaml");

  /** The sections that several files may add to. Anything else is defined whole, in one file. */
  private static final Pattern SHARED_SECTION =
      Pattern.compile("paths|webhooks|components(\\.\\w+)?");

  private final YAMLMapper mapper =
      YAMLMapper.builder().enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION).build();
  private final ObjectNode document = mapper.createObjectNode();
  private final Map<String, String> fileByName = new HashMap<>();

  OpenApiDocument() {}

  /** Blocks while it reads the files. */
  public static JsonNode read() {
    OpenApiDocument merged = new OpenApiDocument();
    for (String file : FILES) merged.add(file, textOf(file));
    return merged.json();
  }

  /** Throws if the file defines a name twice, or one that an earlier file has defined. */
  void add(String file, String yaml) {
    try {
      JsonNode source = mapper.readTree(yaml);
      describeDefaults(source);
      merge(file, "", source, document);
    } catch (IOException e) {
      throw new IllegalStateException(
          "The OpenAPI file " + file + " is not valid: " + e.getMessage(), e);
    }
  }

  JsonNode json() {
    return document;
  }

  private void merge(String file, String prefix, JsonNode source, ObjectNode target) {
    for (Map.Entry<String, JsonNode> entry : source.properties()) {
      String name = prefix + entry.getKey();
      if (SHARED_SECTION.matcher(name).matches()) {
        merge(file, name + ".", entry.getValue(), target.withObjectProperty(entry.getKey()));
        continue;
      }
      String earlier = fileByName.putIfAbsent(name, file);
      if (earlier != null)
        throw new IllegalStateException(
            "The OpenAPI files " + earlier + " and " + file + " both define " + name + ".");
      target.set(entry.getKey(), entry.getValue());
    }
  }

  /**
   * Moves each field's {@code default} into its description. Client generators act on that keyword:
   * some make the field required, and others send the default in a PATCH that did not name the
   * field. Parameters keep theirs.
   */
  private static void describeDefaults(JsonNode node) {
    for (JsonNode field : node.path("properties")) {
      if (field instanceof ObjectNode schema && schema.has("default")) {
        JsonNode value = schema.remove("default");
        String sentence = "Default: `" + (value.isTextual() ? value.asText() : value) + "`.";
        schema.put(
            "description", (schema.path("description").asText().strip() + " " + sentence).strip());
      }
    }
    node.forEach(OpenApiDocument::describeDefaults);
  }

  private static String textOf(String file) {
    try (InputStream yaml = OpenApiDocument.class.getResourceAsStream("/openapi/" + file)) {
      if (yaml == null)
        throw new IllegalStateException("The OpenAPI file " + file + " is missing.");
      return new String(yaml.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
