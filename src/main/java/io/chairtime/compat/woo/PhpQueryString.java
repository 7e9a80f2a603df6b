package io.chairtime.compat.woo;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Iterables;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.TextValueFormats;
import io.chairtime.model.CountedList;
import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import io.vertx.core.json.JsonObject;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A query string as PHP reads it: the last value of a repeated parameter wins, and a list can be
 * written in three ways.
 */
record PhpQueryString(List<Map.Entry<String, String>> pairs) {
  private static final int MAX_PER_PAGE = 100;
  private static final Set<String> WORDPRESS_FILTERS =
      Set.of(
          "search",
          "include",
          "exclude",
          "offset",
          "after",
          "before",
          "modified_after",
          "modified_before",
          "parent",
          "parent_exclude",
          "slug");

  /** A numbered page of a list. */
  record Paging(int page, int size) {
    long offset() {
      return (page - 1L) * size;
    }
  }

  static PhpQueryString of(ApiRequest call) {
    return new PhpQueryString(
        call.queryParameters().entries().stream()
            .map(pair -> Map.entry(pair.getKey(), pair.getValue()))
            .toList());
  }

  boolean has(String name) {
    return optional(TextValueFormats::text, name) != null;
  }

  /** Parses the first of these parameters that has a value. */
  <T> @Nullable T optional(BiFunction<String, String, T> format, String... names) {
    for (String name : names) {
      String last =
          Iterables.getLast(
              pairs.stream()
                  .filter(pair -> pair.getKey().equals(name))
                  .map(Map.Entry::getValue)
                  .toList(),
              "");
      if (last != null && !last.isEmpty()) return format.apply(name, last);
    }
    return null;
  }

  <T> T or(BiFunction<String, String, T> format, T fallback, String... names) {
    return Objects.requireNonNullElse(optional(format, names), fallback);
  }

  /**
   * Reads a list from {@code name=a,b}, {@code name[]=a} or {@code name[0]=a}. The singular name is
   * accepted too.
   */
  List<String> list(String plural) {
    Pattern key = Pattern.compile(plural + "?(\\[\\d*])?");
    return pairs.stream()
        .filter(pair -> key.matcher(pair.getKey()).matches())
        .flatMap(pair -> Stream.of(pair.getValue().split(",", -1)))
        .map(String::strip)
        .filter(item -> !item.isEmpty())
        .distinct()
        .toList();
  }

  List<Long> ids(String plural) {
    return list(plural).stream().map(id -> TextValueFormats.count(plural, id)).toList();
  }

  /** Refuses the filters that WordPress has on its lists, and that no list here supports. */
  PhpQueryString withoutWordPressFilters() {
    for (Map.Entry<String, String> pair : pairs) {
      String name = pair.getKey().replaceFirst("\\[\\d*]$", "");
      boolean isDefault =
          pair.getValue().isEmpty() || (name.equals("offset") && pair.getValue().equals("0"));
      if (WORDPRESS_FILTERS.contains(name) && !isDefault)
        throw Problem.invalid(name, "is not supported.");
    }
    return this;
  }

  Paging paging() {
    int size = or(TextValueFormats::integer, 10, "per_page", "limit");
    int page = or(TextValueFormats::integer, 1, "page");
    Require.range("per_page", size, 1, MAX_PER_PAGE);
    Require.range("page", page, 1, Integer.MAX_VALUE);
    return new Paging(page, size);
  }

  /**
   * Returns one page of a list, with WordPress's paging headers. The links leave out the OAuth
   * parameters, since a signature works only once.
   */
  ApiResponse reply(Paging paging, CountedList<JsonObject> found, String url) {
    long pages = (found.total() + paging.size - 1) / paging.size;
    String others =
        pairs.stream()
            .distinct()
            .filter(pair -> !pair.getKey().matches("page|oauth_.*"))
            .map(
                pair ->
                    URLEncoder.encode(pair.getKey(), UTF_8)
                        + "="
                        + URLEncoder.encode(pair.getValue(), UTF_8)
                        + "&")
            .collect(Collectors.joining());
    List<String> links = new ArrayList<>();
    if (paging.page > 1)
      links.add(
          "<"
              + url
              + "?"
              + others
              + "page="
              + Math.max(1, Math.min(pages, paging.page - 1L))
              + ">; rel=\"prev\"");
    if (paging.page < pages)
      links.add("<" + url + "?" + others + "page=" + (paging.page + 1) + ">; rel=\"next\"");
    ApiResponse reply =
        ApiResponse.ok(found.items())
            .with("x-wp-total", Long.toString(found.total()))
            .with("x-wp-totalpages", Long.toString(pages));
    return links.isEmpty() ? reply : reply.with("link", String.join(", ", links));
  }
}
