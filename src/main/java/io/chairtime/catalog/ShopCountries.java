package io.chairtime.catalog;

import io.chairtime.model.catalog.Shop;
import io.chairtime.store.catalog.ShopCountry;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works out a shop's country, and the countries that it texts, where the shop has named none. */
public final class ShopCountries {
  private ShopCountries() {}

  /** Reads the table of zones, so that no event loop has to. Blocks. */
  public static void load() {
    ShopCountry.of(null, ZoneId.of("Europe/London"));
  }

  /** The shop's ISO 3166-1 code. Null if it has set none and its time zone is in no country. */
  public static @Nullable String of(Shop.Settings shop) {
    return ShopCountry.of(shop);
  }

  public static List<String> textedBy(Shop.Settings shop) {
    List<String> chosen = shop.profile().smsOrDefault().countries();
    if (chosen != null) return chosen;
    String own = of(shop);
    return own == null ? List.of() : List.of(own);
  }
}
