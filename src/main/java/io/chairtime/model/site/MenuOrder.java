package io.chairtime.model.site;

import io.chairtime.model.Page;
import io.chairtime.model.availability.ShopService;
import java.util.Comparator;
import java.util.stream.Stream;

/**
 * Orders a shop's services by position and then by id. Those with no position come last, and the
 * cursor of such a one is just its id.
 */
public final class MenuOrder {
  private static final long LAST = Long.MAX_VALUE;

  private record Place(long position, long serviceId) {}

  private static final Comparator<Place> ORDER =
      Comparator.comparingLong(Place::position).thenComparingLong(Place::serviceId);

  private MenuOrder() {}

  public static Page<ShopService> page(Stream<ShopService> services, Page.Request page) {
    Place after = placeAt(page);
    return page.of(
        services
            .filter(service -> ORDER.compare(placeOf(service), after) > 0)
            .sorted(Comparator.comparing(MenuOrder::placeOf, ORDER))
            .limit(page.rows())
            .toList(),
        last -> cursorOf(placeOf(last)));
  }

  private static Place placeOf(ShopService service) {
    Integer position = service.terms().position();
    return new Place(position == null ? LAST : position, service.serviceId());
  }

  private static Place placeAt(Page.Request page) {
    String cursor = page.cursor();
    return new Place(cursor == null || cursor.contains(".") ? page.after(1) : LAST, page.after(0));
  }

  private static String cursorOf(Place place) {
    return place.serviceId + (place.position == LAST ? "" : "." + place.position);
  }
}
