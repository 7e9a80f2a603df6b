package io.chairtime.model.catalog;

import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Something that a customer can book, with the stylists and resources that it needs.
 *
 * @param resourcePools lists of interchangeable resources; an appointment takes one from each list
 */
public record Service(
    long id,
    Details details,
    List<Long> stylistIds,
    List<List<Long>> resourcePools,
    List<Variation> variations) {
  private static final int MAX_STYLISTS = 20_000;
  private static final int MAX_POOLS = 4;
  private static final int MAX_VARIATIONS = 5000;

  /** Which of its stylists an appointment gets, when the customer names none. */
  public enum Assignment {
    /** The free stylist who has the fewest appointments on that date. */
    BALANCED,
    RANDOM,
    /** The customer must name one. */
    CHOICE,
    /** All of the service's stylists together. */
    ALL,
    /** No stylist. The service books only resources. */
    NONE
  }

  /**
   * A service's name, timing, pricing and booking rules.
   *
   * @param weekdays the weekdays on which it may start
   * @param position where it stands on the menu, the lowest first; null for after all that have one
   * @param staffOnly whether it is hidden from everyone but staff; true or null
   */
  public record Details(
      String name,
      @Nullable String category,
      ServiceTiming timing,
      Pricing pricing,
      Assignment assignment,
      List<DayOfWeek> weekdays,
      boolean preventUnbookableGaps,
      @Nullable String description,
      @Nullable Integer position,
      @Nullable Boolean staffOnly) {
    public Details {
      Require.name("name", name);
      Require.name("category", category);
      Require.text("description", description, 2000);
      if (position != null) Require.range("position", position, 0, 1_000_000);
      weekdays = Require.weekdays("weekdays", weekdays);
      if (Boolean.FALSE.equals(staffOnly)) staffOnly = null;
    }

    public boolean onlyForStaff() {
      return staffOnly != null;
    }

    /** Creates a service with a fixed price that any of its stylists can perform on any day. */
    public static Details plain(String name, ServiceTiming timing, BigDecimal price) {
      return new Details(
          name,
          null,
          timing,
          Pricing.fixed(price),
          Assignment.BALANCED,
          List.of(DayOfWeek.values()),
          false,
          null,
          null,
          false);
    }

    public Details varied(Variation by) {
      return new Details(
          name,
          category,
          by.durationMinutes == null ? timing : timing.lasting(by.durationMinutes),
          new Pricing(
              Objects.requireNonNullElse(by.price, pricing.price()),
              pricing.unit(),
              Objects.requireNonNullElse(by.peaks, pricing.peaks()),
              pricing.depositPercent(),
              pricing.depositAmount()),
          assignment,
          weekdays,
          preventUnbookableGaps,
          description,
          position,
          staffOnly);
    }
  }

  /** A different length or price in one shop, with one stylist, or with one stylist in one shop. */
  public record Variation(
      @Nullable Long shopId,
      @Nullable Long stylistId,
      @Nullable Integer durationMinutes,
      @Nullable BigDecimal price,
      @Nullable List<Pricing.Peak> peaks) {
    public Variation {
      if (shopId == null && stylistId == null)
        throw Problem.invalid("shopId", "or stylistId is required.");
    }

    /** A higher value overrides a lower one. The order is shop, then stylist, then both. */
    public int precedence() {
      return (shopId == null ? 0 : 1) + (stylistId == null ? 0 : 2);
    }
  }

  public Service {
    Require.atMost("stylistIds", stylistIds.size(), MAX_STYLISTS);
    Require.atMost("resourcePools", resourcePools.size(), MAX_POOLS);
    Require.atMost("variations", variations.size(), MAX_VARIATIONS);
    stylistIds = sorted(stylistIds);
    resourcePools = resourcePools.stream().map(Service::sorted).toList();
    List<Long> pooled = resourcePools.stream().flatMap(List::stream).toList();
    if (Set.copyOf(pooled).size() < pooled.size())
      throw Problem.invalid("resourcePools", "must not share a resource.");
    if (details.assignment == Assignment.NONE && (resourcePools.isEmpty() || !stylistIds.isEmpty()))
      throw Problem.invalid("assignment", "can be none only with resourcePools and no stylistIds.");
    requireValidVariations(details, variations);
  }

  private static void requireValidVariations(Details details, List<Variation> variations) {
    Set<List<@Nullable Long>> seen = new HashSet<>();
    for (Variation variation : variations) {
      String field = "variations[" + seen.size() + "]";
      if (!seen.add(Arrays.asList(variation.shopId, variation.stylistId)))
        throw Problem.invalid(field, "is for the same shop and stylist as an earlier one.");
      try {
        var unused = details.varied(variation);
      } catch (Problem invalid) {
        throw invalid.inside(field);
      }
    }
  }

  private static List<Long> sorted(List<Long> ids) {
    return ids.stream().distinct().sorted().toList();
  }
}
