package io.chairtime.cli.demo;

import io.chairtime.model.catalog.ShopProfile;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the sample chain's public site says and shows. */
final class SampleSite {
  static final String BRAND_COLOR = "#7a2e4d";

  private record Place(String phone, double latitude, double longitude) {}

  /** The phone numbers are from the ranges that each country keeps for fiction. */
  private static final Map<String, Place> PLACES =
      Map.of(
          "Brooklyn", new Place("+1 718 555 0142", 40.68, -73.97),
          "Wicker Park", new Place("+1 312 555 0177", 41.91, -87.68),
          "Kreuzberg", new Place("+49 30 23125 123", 52.50, 13.40),
          "Newtown", new Place("+61 2 5550 1234", -33.90, 151.18));

  private static final Map<String, String> DESCRIPTIONS =
      Map.ofEntries(
          Map.entry("Haircut", "A dry cut with scissors or clippers, for short hair."),
          Map.entry("Cut and finish", "A consultation, wash, cut and blow-dry, for any length."),
          Map.entry("Blow-dry", "Washed, then dried smooth or with volume."),
          Map.entry("Skin fade", "Blended down to the skin, with a razor-sharp outline."),
          Map.entry("Beard trim", "Shaped, lined up and finished with oil."),
          Map.entry("Hot towel shave", "A straight-razor shave between hot and cold towels."),
          Map.entry(
              "Colour", "One shade from root to tip. New to us? Come for a patch test first."),
          Map.entry("Root touch-up", "Covers up to six weeks of regrowth."),
          Map.entry("Balayage", "Hand-painted highlights that grow out softly."),
          Map.entry("Gloss", "Refreshes tone and shine between colours."),
          Map.entry("Gel manicure", "Shaping, cuticle care and a colour that lasts two weeks."));

  private SampleSite() {}

  static ShopProfile located(ShopProfile profile, String branch) {
    Place place = PLACES.get(branch);
    return place == null
        ? profile
        : new ShopProfile(
            profile.address(),
            profile.email(),
            profile.reminderMinutes(),
            profile.stripeAccountId(),
            profile.country(),
            profile.smsOrDefault(),
            profile.language(),
            place.phone,
            place.latitude,
            place.longitude);
  }

  static @Nullable String descriptionOf(String service) {
    return DESCRIPTIONS.get(service);
  }

  static String about(SampleTeam.Trade trade) {
    return switch (trade) {
      case BARBER -> "Barber. Fades, tapers and beards.";
      case HAIRDRESSER -> "Hairdresser. Bobs, layers and curls.";
      case COLOURIST -> "Colourist. Natural blondes and bold changes.";
      case BEAUTICIAN -> "Beautician. Brows and nails.";
    };
  }
}
