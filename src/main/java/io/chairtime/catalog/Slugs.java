package io.chairtime.catalog;

import static io.vertx.core.Future.succeededFuture;

import io.vertx.core.Future;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;

/**
 * Makes slugs from names. A slug is unique in the installation, so one that is taken gets a random
 * ending.
 */
final class Slugs {
  private static final int MAX_LENGTH = 60;

  private Slugs() {}

  /**
   * Calls {@code insert} with one slug after another until one is free. It must return empty for a
   * slug that is taken.
   */
  static <T> Future<T> claim(
      String name, String fallback, Function<String, Future<Optional<T>>> insert) {
    String plain = Normalizer.normalize(name, Normalizer.Form.NFKD).replaceAll("[\\p{M}'’]", "");
    String words = plain.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
    String slug = words.substring(0, Math.min(words.length(), MAX_LENGTH)).replaceAll("^-|-$", "");
    return attempt(slug.isEmpty() ? fallback : slug, "", insert);
  }

  private static <T> Future<T> attempt(
      String slug, String ending, Function<String, Future<Optional<T>>> insert) {
    return insert
        .apply(slug + ending)
        .compose(
            added ->
                added.isPresent()
                    ? succeededFuture(added.get())
                    : attempt(
                        slug,
                        "-" + Integer.toString(ThreadLocalRandom.current().nextInt(1 << 25), 36),
                        insert));
  }
}
