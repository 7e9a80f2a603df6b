package io.chairtime.api.json;

import io.chairtime.http.ApiResponse;
import io.chairtime.model.Page;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes pages, arrays and ids as JSON. */
public final class ListJson {
  private ListJson() {}

  public static <T> ApiResponse page(Page<T> page, Function<T, ?> json) {
    return ApiResponse.ok(json(page, json));
  }

  public static <T> JsonObject json(Page<T> page, Function<T, ?> json) {
    return new JsonObject()
        .put("items", array(page.items(), json))
        .put("nextCursor", page.nextCursor());
  }

  public static <T> JsonArray array(Collection<T> items, Function<T, ?> json) {
    JsonArray array = new JsonArray();
    for (T item : items) array.add(json.apply(item));
    return array;
  }

  public static @Nullable String id(@Nullable Long id) {
    return id == null ? null : id.toString();
  }

  public static JsonArray ids(List<Long> ids) {
    return array(ids, String::valueOf);
  }
}
