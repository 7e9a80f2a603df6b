package io.chairtime.model.site;

import io.chairtime.model.Problem;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The address and the look of a company's public pages.
 *
 * @param slug unique in the installation
 * @param brandColor as {@code #rrggbb}; null for the default
 * @param logo the name of its stored image, if it has one
 */
public record CompanySite(String slug, @Nullable String brandColor, @Nullable String logo) {
  private static final Pattern SLUG = Pattern.compile("[a-z0-9]([a-z0-9-]{0,78}[a-z0-9])?");
  private static final Pattern COLOR = Pattern.compile("#[0-9a-fA-F]{6}");

  public CompanySite {
    if (!SLUG.matcher(slug).matches())
      throw Problem.invalid(
          "slug", "must be up to 80 small letters, digits and hyphens, such as north-salons.");
    if (brandColor != null) {
      if (!COLOR.matcher(brandColor).matches())
        throw Problem.invalid("brandColor", "must be a colour such as #1a6b5c.");
      brandColor = brandColor.toLowerCase(Locale.ROOT);
    }
  }

  public BrandColors colors() {
    return BrandColors.of(Objects.requireNonNullElse(brandColor, BrandColors.DEFAULT_COLOR));
  }
}
