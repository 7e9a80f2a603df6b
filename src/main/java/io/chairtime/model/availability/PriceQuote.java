package io.chairtime.model.availability;

import io.chairtime.model.Problem;
import io.chairtime.model.catalog.Price;
import io.chairtime.model.catalog.ServiceChoice;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** The lowest price of each of several services, before their time is chosen. */
public record PriceQuote(List<Line> lines) {
  /**
   * The lowest price of one service, or of all together.
   *
   * @param mayRise whether some stylist or time costs more
   */
  public record Line(Price price, boolean mayRise) {}

  /** Throws what a search for one of the choices would, with the name of its step. */
  public static PriceQuote of(ShopCatalog catalog, List<ServiceChoice> steps) {
    List<Line> lines = new ArrayList<>();
    for (ServiceChoice step : steps) {
      try {
        lines.add(lineOf(ResolvedServiceChoice.of(catalog, step, Set.of())));
      } catch (Problem invalid) {
        throw invalid.inside("steps[" + lines.size() + "]");
      }
    }
    return new PriceQuote(lines);
  }

  public Line total() {
    return lines.stream()
        .reduce((a, b) -> new Line(a.price.plus(b.price), a.mayRise || b.mayRise))
        .orElseThrow();
  }

  private static Line lineOf(ResolvedServiceChoice resolved) {
    ServiceChoice choice = resolved.choice;
    List<Price> prices =
        resolved.candidates.stream()
            .map(ResolvedServiceChoice.Candidate::terms)
            .distinct()
            .flatMap(
                terms ->
                    terms
                        .pricing()
                        .quotesAtEachRate(
                            Objects.requireNonNullElse(
                                choice.minutes(), terms.timing().durationMinutes()),
                            choice.quantity(),
                            resolved.catalog.settings())
                        .stream())
            .distinct()
            .sorted(Comparator.comparing(Price::amount))
            .toList();
    if (prices.isEmpty())
      throw new Problem(Problem.Code.NOT_FOUND, "serviceId", "names no service of this shop.");
    return new Line(prices.get(0), prices.size() > 1);
  }
}
