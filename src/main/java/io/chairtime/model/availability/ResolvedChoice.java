package io.chairtime.model.availability;

import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.appointment.Order;
import io.chairtime.model.appointment.OverridableRule;
import io.chairtime.model.catalog.Price;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.catalog.Service;
import io.chairtime.model.catalog.ServiceChoice;
import io.chairtime.model.catalog.ServiceTiming;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.time.BusyPattern;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.MinuteRange;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A choice, resolved against a shop's catalogue: who could lead the appointment, and what else it
 * needs. Scans and claims both begin here, and both go on to a {@link Planner}. Immutable.
 */
public final class ResolvedChoice {
  /** Bounds the size of a claim in the journal, on the wire and in Postgres. */
  static final int MAX_INTERVALS = 400;

  private static final int MAX_MINUTES_BACK = 12 * 60;
  private static final int MAX_REMEMBERED = 256;

  /**
   * Those on whose grid and terms an appointment is made: one stylist, all the stylists of a
   * service, or a resource that is booked on its own.
   *
   * @param price none when it depends on the start
   */
  record Candidate(
      List<Long> ids, Service.Details terms, BusyPattern busyPattern, @Nullable Price price) {}

  final ShopCatalog catalog;
  final ShopService offer;
  final ServiceChoice choice;
  final Set<OverridableRule> waived;
  final List<Candidate> candidates;

  /** The pools beside the leads'. */
  final List<List<Long>> pools;

  /** An appointment that is moving, and keeps its length and price. */
  final @Nullable AssignedSlot kept;

  /** Those to take if they are free. */
  final List<Long> preferred;

  private final boolean plain;

  /** How far before and after a start the time that matters reaches. */
  private final MinuteRange margins;

  ResolvedChoice(
      ShopCatalog catalog,
      ShopService offer,
      ServiceChoice choice,
      Set<OverridableRule> waived,
      @Nullable AssignedSlot kept,
      List<Long> preferred) {
    this.catalog = catalog;
    this.offer = offer;
    this.choice = choice;
    this.waived = waived;
    this.kept = kept;
    this.preferred = preferred;
    List<List<Long>> all = narrowedPools();
    this.pools = staffed() ? all : all.subList(1, all.size());
    this.candidates = leadsOf(staffed() ? stylists() : all.get(0));
    if (choice.quantity() > 1) requireSeats();
    if (intervals() > MAX_INTERVALS) throw tooLarge();
    this.plain =
        candidates.size() == 1
            && pools.isEmpty()
            && !mindsGaps()
            && candidates.get(0).ids.size() == 1
            && seats(candidates.get(0).ids).sum() == 1;
    this.margins = margins();
  }

  public static ResolvedChoice of(
      ShopCatalog catalog, ServiceChoice choice, Set<OverridableRule> waived) {
    ResolvedChoice known = waived.isEmpty() ? catalog.demands.get(choice) : null;
    if (known != null) return known;
    ResolvedChoice resolved =
        new ResolvedChoice(
            catalog, catalog.offer(choice.serviceId()), choice, waived, null, List.of());
    if (waived.isEmpty() && catalog.demands.size() < MAX_REMEMBERED)
      catalog.demands.put(choice, resolved);
    return resolved;
  }

  /**
   * What a hold has taken, under today's catalogue: exactly its own stylists and resources, at its
   * own length and price. Throws what a new claim that named them would get.
   */
  static ResolvedChoice ofHold(ShopCatalog catalog, Appointment hold) {
    AssignedSlot held = hold.placement();
    ShopService offer = catalog.offer(held.serviceId());
    for (long id : held.resourceIds()) requireUses(offer, id);
    for (long id : held.stylistIds()) requirePerforms(offer, id);
    if (!offer.isFilledBy(held)) throw Order.holdGone();
    return new ResolvedChoice(
        catalog,
        offer.narrowedTo(held),
        new ServiceChoice(held.serviceId(), null, null, null, held.quantity()),
        Boolean.TRUE.equals(hold.particulars().anyHours())
            ? Set.of(OverridableRule.HOURS)
            : Set.of(),
        held,
        List.of());
  }

  /** For a further date of a series: with the same people where they are free, at any distance. */
  public ResolvedChoice following(@Nullable AssignedSlot first) {
    return new ResolvedChoice(
        catalog,
        offer,
        choice,
        OverridableRule.HORIZON.and(waived),
        kept,
        first == null ? preferred : first.everyone());
  }

  /** A scan lists everyone, but a claim on some services must name its stylist. */
  public ResolvedChoice forClaim() {
    if (offer.terms().assignment() == Service.Assignment.CHOICE && choice.stylistId() == null)
      throw Problem.invalid("stylistId", "is required for this service.");
    return this;
  }

  /** Whether there is nothing to choose and nothing to look at: the day itself will say. */
  public boolean isPlain() {
    return plain;
  }

  /** Everyone whose time matters. */
  public List<Long> resourceIds() {
    return Stream.concat(candidates.stream().map(Candidate::ids), pools.stream())
        .flatMap(List::stream)
        .toList();
  }

  /** The time that matters for appointments which start in a window. */
  public MinuteRange reach(MinuteRange starts) {
    return new MinuteRange(starts.from() + margins.from(), starts.to() + margins.to());
  }

  /** The starts that the notice and the horizon allow. */
  public MinuteRange bookable(Instant now) {
    Shop.Settings shop = catalog.settings();
    MinuteRange allowed = shop.bookable(now);
    if (waived.isEmpty()) return allowed;
    return new MinuteRange(
        waived.contains(OverridableRule.NOTICE)
            ? EpochMinutes.floor(now) - MAX_MINUTES_BACK
            : allowed.from(),
        waived.contains(OverridableRule.HORIZON)
            ? shop.endOfDay(now, Shop.MAX_ADVANCE_DAYS)
            : allowed.to());
  }

  public ShopCatalog catalog() {
    return catalog;
  }

  boolean staffed() {
    return offer.terms().assignment() != Service.Assignment.NONE;
  }

  boolean allDay() {
    return kept == null ? offer.terms().timing().allDay() : kept.allDay();
  }

  boolean mindsGaps() {
    return offer.terms().preventUnbookableGaps()
        && !waived.contains(OverridableRule.GAPS)
        && !allDay();
  }

  int intervals() {
    int most = 0;
    for (Candidate candidate : candidates)
      most = Math.max(most, candidate.ids.size() * candidate.busyPattern.busy().size());
    return choice.quantity() * (most + pools.size());
  }

  static Problem tooLarge() {
    return Problem.invalid(
        "quantity",
        "makes one claim take more than " + MAX_INTERVALS + " stretches of a seat's time.");
  }

  private MinuteRange margins() {
    long before = 0;
    // A date has up to 25 hours.
    long after = allDay() ? EpochMinutes.PER_DAY + 60 : 0;
    for (Candidate candidate : candidates) {
      MinuteRange busy = candidate.busyPattern.solid().reach();
      int gap = mindsGaps() ? candidate.terms.timing().durationMinutes() : 0;
      before = Math.max(before, gap - busy.from());
      after = Math.max(after, busy.to() + gap);
    }
    return new MinuteRange(-before, after);
  }

  private List<Long> stylists() {
    Long named = choice.stylistId();
    if (named == null) return offer.stylistIds();
    List<Long> team =
        Stream.concat(
                Stream.of(named),
                Objects.requireNonNullElse(choice.alongside(), List.<Long>of()).stream())
            .distinct()
            .sorted()
            .toList();
    for (long id : team) {
      catalog.require(Resource.Kind.STYLIST, id);
      requirePerforms(offer, id);
    }
    return offer.terms().assignment() == Service.Assignment.ALL ? offer.stylistIds() : team;
  }

  private List<List<Long>> narrowedPools() {
    if (!staffed() && choice.stylistId() != null)
      throw Problem.invalid("stylistId", "cannot be given: the service takes no stylist.");
    Long named = choice.resourceId();
    if (named == null) return offer.resourcePools();
    catalog.require(Resource.Kind.THING, named);
    requireUses(offer, named);
    return offer.resourcePools().stream()
        .map(pool -> pool.contains(named) ? List.of(named) : pool)
        .toList();
  }

  private static void requirePerforms(ShopService offer, long stylistId) {
    if (!offer.stylistIds().contains(stylistId))
      throw Problem.invalid("stylistId", "names a stylist who does not perform this service.");
  }

  private static void requireUses(ShopService offer, long resourceId) {
    if (offer.resourcePools().stream().noneMatch(pool -> pool.contains(resourceId)))
      throw Problem.invalid("resourceId", "names a resource that this service does not use.");
  }

  private List<Candidate> leadsOf(List<Long> ids) {
    List<Candidate> found = new ArrayList<>(ids.size());
    if (ids.isEmpty()) return found;
    if (offer.terms().assignment() == Service.Assignment.ALL || choice.alongside() != null)
      addLead(found, ids, offer.terms());
    else for (long id : ids) addLead(found, List.of(id), offer.termsWith(id));
    if (!found.isEmpty()) return found;
    ServiceTiming timing = offer.termsWith(ids.get(0)).timing();
    throw Problem.invalid(
        "durationMinutes",
        timing.longest() == timing.durationMinutes()
            ? "must be " + timing.longest() + " for this service."
            : "must be between " + timing.durationMinutes() + " and " + timing.longest() + ".");
  }

  /** Leaves out one who does not offer the length that was asked for. */
  private void addLead(List<Candidate> found, List<Long> ids, Service.Details terms) {
    ServiceTiming timing = terms.timing();
    int minutes = Objects.requireNonNullElse(choice.minutes(), timing.durationMinutes());
    if (kept == null
        && !waived.contains(OverridableRule.LENGTH)
        && (minutes < timing.durationMinutes() || minutes > timing.longest())) return;
    BusyPattern busyPattern = kept == null ? timing.busyPattern(minutes) : kept.busyPattern();
    Price price = kept == null ? null : kept.price();
    if (price == null && terms.pricing().peaks().isEmpty() && !allDay())
      price =
          terms.pricing().quote(new MinuteRange(0, minutes), choice.quantity(), catalog.settings());
    found.add(new Candidate(ids, terms, staffed() ? busyPattern : busyPattern.solid(), price));
  }

  private void requireSeats() {
    int most =
        candidates.stream()
            .mapToInt(candidate -> seats(candidate.ids).min().orElse(0))
            .max()
            .orElse(Resource.MAX_CAPACITY);
    for (List<Long> pool : pools) most = Math.min(most, seats(pool).max().orElse(most));
    Require.range("quantity", choice.quantity(), 1, most);
  }

  private IntStream seats(List<Long> ids) {
    return ids.stream().mapToInt(id -> catalog.member(id).seats());
  }
}
