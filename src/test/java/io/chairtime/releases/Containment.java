package io.chairtime.releases;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.google.common.collect.ImmutableSet;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Compares JSON the way a release's client does: fields may be added, but none lost or changed. */
public final class Containment {
  private static final JsonMapper JSON = new JsonMapper();

  /** Arrays that stand for sets. Their order differs from one run of Java to the next. */
  private static final Pattern SETS = Pattern.compile(".*/(scopes|waived)");

  private Containment() {}

  public static void assertContains(String what, String today, String released) {
    assertThat(missing(what, today, released)).isEmpty();
  }

  /** A line for each released value that today's JSON lacks. */
  static List<String> missing(String what, String today, String released) {
    List<String> missing = new ArrayList<>();
    compare(what + " ", parse(today), parse(released), missing);
    return missing;
  }

  static JsonNode parse(String json) {
    try {
      return JSON.readTree(json);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void compare(
      String path, JsonNode today, JsonNode released, List<String> missing) {
    if (released.isObject() && today.isObject()) {
      released
          .properties()
          .forEach(
              field ->
                  compare(
                      path + "/" + field.getKey(),
                      today.path(field.getKey()),
                      field.getValue(),
                      missing));
    } else if (SETS.matcher(path).matches() && released.isArray() && today.isArray()) {
      if (!ImmutableSet.copyOf(released).equals(ImmutableSet.copyOf(today)))
        missing.add(path + " was " + released + " and is " + today);
    } else if (released.isArray() && today.isArray() && released.size() == today.size()) {
      for (int i = 0; i < released.size(); i++)
        compare(path + "/" + i, today.get(i), released.get(i), missing);
    } else if (!released.equals(today)) {
      missing.add(
          path + " was " + released + " and is " + (today.isMissingNode() ? "gone" : today));
    }
  }
}
