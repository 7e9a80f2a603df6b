package io.chairtime.compat.matchengine;

import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.LenientTypes;
import io.chairtime.http.TextValueFormats;
import io.chairtime.model.CountedList;
import io.chairtime.model.Require;
import io.vertx.core.json.JsonObject;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Reads and writes MatchEngine's ids and paged lists. */
final class MatchEngineFormats {
  private static final long VERSION_4 = 0x4000;
  private static final long VARIANT = Long.MIN_VALUE;

  /** A numbered page. */
  record Paging(int page, int size) {
    long offset() {
      return (page - 1L) * size;
    }
  }

  private MatchEngineFormats() {}

  /** An id in the shape of a UUID. */
  static String uuid(long id) {
    return new UUID(VERSION_4, VARIANT | id).toString();
  }

  /** Parses an id written by {@link #uuid}, or a plain number. */
  static long id(String text) {
    return text.matches("00000000-0000-4000-8\\p{XDigit}{3}-\\p{XDigit}{12}")
        ? UUID.fromString(text).getLeastSignificantBits() & ~VARIANT
        : TextValueFormats.id("id", text);
  }

  /** Reads a filter. As in Django, an empty one is no filter. */
  static @Nullable String text(ApiRequest call, String name) {
    String text = call.optionalQuery(name, TextValueFormats::text);
    return text == null || text.isBlank() ? null : text.strip();
  }

  static @Nullable Boolean flag(ApiRequest call, String name) {
    String text = text(call, name);
    return text == null ? null : LenientTypes.flag(name, text);
  }

  static Paging paging(ApiRequest call) {
    Paging paging =
        new Paging(
            call.queryOr("page", TextValueFormats::integer, 1),
            call.queryOr("page_size", TextValueFormats::integer, 20));
    Require.range("page", paging.page, 1, Integer.MAX_VALUE);
    Require.range("page_size", paging.size, 1, 100);
    return paging;
  }

  static ApiResponse page(ApiRequest call, String publicUrl, CountedList<JsonObject> found) {
    Paging paging = paging(call);
    String others =
        Objects.toString(call.request().query(), "")
            .replaceAll("(^|&)page=[^&]*", "")
            .replaceFirst("^&", "");
    String url =
        publicUrl + call.request().path() + "?" + (others.isEmpty() ? "" : others + "&") + "page=";
    return ApiResponse.ok(
        JsonObject.of(
            "count",
            found.total(),
            "next",
            paging.offset() + paging.size < found.total() ? url + (paging.page + 1) : null,
            "previous",
            paging.page > 1 ? url + (paging.page - 1) : null,
            "results",
            found.items()));
  }
}
