package io.chairtime.catalog;

import com.ibm.icu.util.TimeZone;
import io.chairtime.model.catalog.Shop;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works out a shop's country, and the countries that it texts, where the shop has named none. */
public final class ShopCountries {
  /** ICU's region for a zone that belongs to no country, such as UTC. */
  private static final String WORLD = "001";

  private ShopCountries() {}

  /** Reads the table of zones, so that no event loop has to. Blocks. */
  public static void load() {
    ofZone(ZoneId.of("Europe/London"));
  }

  /** The shop's ISO 3166-1 code. Null if it has set none and its time zone is in no country. */
  public static @Nullable String of(Shop.Settings shop) {
    String chosen = shop.profile().country();
    return chosen != null ? chosen : ofZone(shop.timeZone());
  }

  public static List<String> textedBy(Shop.Settings shop) {
    List<String> chosen = shop.profile().smsOrDefault().countries();
    if (chosen != null) return chosen;
    String own = of(shop);
    return own == null ? List.of() : List.of(own);
  }

  private static @Nullable String ofZone(ZoneId zone) {
    try {
      String region = TimeZone.getRegion(zone.getId());
      return region.equals(WORLD) ? null : region;
    } catch (IllegalArgumentException unknownZone) {
      return null;
    }
  }
}
