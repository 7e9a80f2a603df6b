package io.chairtime.store.catalog;

import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import org.jspecify.annotations.Nullable;

/** The SQL for logos and photos. Postgres itself deletes them with their company or stylist. */
public final class ImageRows {
  /**
   * An image as it is served.
   *
   * @param name random, with the ending of its format
   */
  public record Image(String name, Buffer content) {}

  private ImageRows() {}

  public static Future<Buffer> content(Sql sql, String name) {
    return sql.find(
        "image", "select content from images where name = $1", row -> row.getBuffer(0), name);
  }

  /**
   * Replaces a stylist's photo or, with no stylist, the company's logo. With no image, it only
   * removes the old one.
   */
  public static Future<Void> replace(
      Sql sql, long companyId, @Nullable Long stylistId, @Nullable Image image) {
    Future<Void> removed =
        stylistId == null
            ? sql.run("delete from images where company_id = $1 and stylist_id is null", companyId)
            : sql.run("delete from images where stylist_id = $1", stylistId);
    if (image == null) return removed;
    return Sql.all(
        removed,
        sql.run(
            "insert into images (name, company_id, stylist_id, content) values ($1, $2, $3, $4)",
            image.name,
            companyId,
            stylistId,
            image.content));
  }
}
