package io.chairtime.store.catalog;

import com.ibm.icu.util.TimeZone;
import io.chairtime.model.catalog.Shop;
import java.time.ZoneId;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Works out a shop's country, by which its customers' phone numbers are read. */
public final class ShopCountry {
  /** ICU's region for a zone that belongs to no country, such as UTC. */
  private static final String WORLD = "001";

  private static final Map<ZoneId, Optional<String>> OF_ZONES = new ConcurrentHashMap<>();

  private ShopCountry() {}

  /** The shop's ISO 3166-1 code. Null if it has set none and its time zone is in no country. */
  public static @Nullable String of(Shop.Settings shop) {
    return of(shop.profile().country(), shop.timeZone());
  }

  public static @Nullable String of(@Nullable String chosen, ZoneId zone) {
    return chosen != null
        ? chosen
        : OF_ZONES.computeIfAbsent(zone, ShopCountry::lookUp).orElse(null);
  }

  private static Optional<String> lookUp(ZoneId zone) {
    try {
      return Optional.of(TimeZone.getRegion(zone.getId())).filter(region -> !region.equals(WORLD));
    } catch (IllegalArgumentException unknownZone) {
      return Optional.empty();
    }
  }
}
