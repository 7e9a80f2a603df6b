package io.chairtime.http;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.chairtime.model.Problem;
import io.vertx.core.buffer.Buffer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object, read field by field. A wrong value throws a {@link Problem} that names its field
 * by the whole path. Null counts as absent, except where a method says otherwise.
 */
public final class JsonFields {
  private static final int MAX_DEPTH = 16;
  private static final int MAX_NUMBER_LENGTH = 40;
  private static final int MAX_NAME_LENGTH = 200;
  private static final JsonMapper JSON =
      JsonMapper.builder(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder()
                          .maxNestingDepth(MAX_DEPTH)
                          .maxNumberLength(MAX_NUMBER_LENGTH)
                          .maxNameLength(MAX_NAME_LENGTH)
                          .build())
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY)
          .configure(JsonNodeFeature.WRITE_PROPERTIES_SORTED, true)
          .build();

  /** Parses a JSON value. {@code field} is the name to put in an error message. */
  public interface Type<T> {
    T read(String field, JsonNode value);
  }

  private final JsonNode object;
  private final List<String> known = new ArrayList<>(12);

  JsonFields(JsonNode object) {
    this.object = object;
  }

  static JsonFields parse(Buffer body) {
    try {
      JsonNode root = JSON.readTree(body.getBytes());
      if (!root.isObject()) throw malformed("must be a JSON object.");
      return new JsonFields(root);
    } catch (StreamConstraintsException e) {
      throw malformed(
          "is nested deeper than %d levels, or has a number longer than %d or a name longer than %d characters."
              .formatted(MAX_DEPTH, MAX_NUMBER_LENGTH, MAX_NAME_LENGTH));
    } catch (JsonProcessingException e) {
      JsonLocation at = Objects.requireNonNullElse(e.getLocation(), JsonLocation.NA);
      String fault =
          String.valueOf(e.getOriginalMessage()).startsWith("Duplicate")
              ? "repeats a field"
              : "is not valid JSON";
      throw malformed(fault + " at line " + at.getLineNr() + ", column " + at.getColumnNr() + ".");
    } catch (IOException e) {
      throw malformed("is not valid UTF-8.");
    }
  }

  /** Refuses any field that has not been asked for, so that no typo goes unseen. */
  public void refuseOthers() {
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      if (!known.contains(field.getKey()))
        throw Problem.invalid(field.getKey(), "is not a field of this request.");
    }
  }

  /** Runs a reader, then refuses the fields that it did not ask for. */
  public <T> T readAll(Function<JsonFields, T> reader) {
    T result = reader.apply(this);
    refuseOthers();
    return result;
  }

  /** Accepts and ignores read-only fields, so that a client can send back what it received. */
  public void ignore(String... names) {
    Collections.addAll(known, names);
  }

  public <T> T required(String name, Type<T> type) {
    T value = optional(name, type);
    if (value == null) throw Problem.invalid(name, "is required.");
    return value;
  }

  public <T> @Nullable T optional(String name, Type<T> type) {
    known.add(name);
    JsonNode value = object.get(name);
    return value == null || value.isNull() ? null : type.read(name, value);
  }

  public <T> T or(String name, Type<T> type, T fallback) {
    return Objects.requireNonNullElse(optional(name, type), fallback);
  }

  /** Whether the field is there at all, even as null. */
  public boolean has(String name) {
    return object.has(name);
  }

  /** Reads a field of an update: if it is absent the current value stays, and null clears it. */
  public <T> @Nullable T orKeep(String name, Type<T> type, @Nullable T current) {
    return object.has(name) ? optional(name, type) : current;
  }

  /** The same object, with no field counted as asked for. */
  JsonFields unread() {
    return new JsonFields(object);
  }

  byte[] canonical() {
    try {
      return JSON.writeValueAsBytes(object);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Problem malformed(String complaint) {
    return new Problem(Problem.Code.INVALID_REQUEST, "The body " + complaint);
  }
}
