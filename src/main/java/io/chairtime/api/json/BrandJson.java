package io.chairtime.api.json;

import io.chairtime.model.site.BrandColors;
import io.chairtime.site.CompanyHomes;
import io.vertx.core.json.JsonObject;
import org.jspecify.annotations.Nullable;

/** Writes a company's brand, and the addresses of images. */
public final class BrandJson {
  private BrandJson() {}

  /** The company as the pages of its shops and bookings show it. */
  public static JsonObject of(CompanyHomes.Home home) {
    BrandColors colors = home.site().colors();
    return new JsonObject()
        .put("name", home.name())
        .put("slug", home.site().slug())
        .put("hasHome", home.key() != null)
        .put(
            "brand",
            new JsonObject()
                .put("color", colors.color())
                .put("onColor", colors.onColor())
                .put("textColor", colors.textColor())
                .put("tint", colors.tint())
                .put("logoUrl", imageUrl(home.site().logo())));
  }

  /** A path with no host, because a page may load images only from the host that served it. */
  public static @Nullable String imageUrl(@Nullable String name) {
    return name == null ? null : "/images/" + name;
  }
}
