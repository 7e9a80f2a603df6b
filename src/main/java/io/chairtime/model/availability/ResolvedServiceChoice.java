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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link ServiceChoice} looked up in a shop's catalogue: the candidates who could perform it, and
 * the resource pools that it needs. Searches and claims both begin with one and pass it to a {@link
 * Planner}. Immutable.
 */
public final class ResolvedServiceChoice {
  /** Bounds the size of a claim in the journal, on the wire and in Postgres. */
  static final int MAX_INTERVALS = 400;

  private static final int MAX_MINUTES_BACK = 12 * 60;
  private static final long MAX_PAST_MINUTES = 20L * 366 * EpochMinutes.PER_DAY;
  private static final int MAX_CACHED = 256;

  /**
   * One option for who performs the appointment: one stylist, a team of stylists, or a resource
   * that is booked on its own. The appointment follows this candidate's grid, length and price.
   *
   * @param price null if the price depends on the start
   */
  record Candidate(
      List<Long> ids, Service.Details terms, BusyPattern busyPattern, @Nullable Price price) {}

  final ShopCatalog catalog;
  final ShopService service;
  final ServiceChoice choice;
  final Set<OverridableRule> waived;
  final List<Candidate> candidates;

  /** The pools that must each supply one resource, in addition to the candidate. */
  final List<List<Long>> pools;

  /** The existing slot whose length and price are kept, for a move or for checking a hold. */
  final @Nullable AssignedSlot kept;

  /** The stylists and resources to pick first if they are free. */
  final List<Long> preferred;

  private final boolean plain;

  /** How many minutes before and after a start the planner needs to see. */
  private final MinuteRange margins;

  ResolvedServiceChoice(
      ShopCatalog catalog,
      ShopService service,
      ServiceChoice choice,
      Set<OverridableRule> waived,
      @Nullable AssignedSlot kept,
      List<Long> preferred) {
    this.catalog = catalog;
    this.service = service;
    this.choice = choice;
    this.waived = waived;
    this.kept = kept;
    this.preferred = preferred;
    List<List<Long>> all = narrowedPools();
    this.pools = needsStylist() ? all : all.subList(1, all.size());
    this.candidates = candidatesOf(needsStylist() ? stylists() : all.get(0));
    if (choice.quantity() > 1) requireSeats();
    if (intervals() > MAX_INTERVALS) throw tooLarge();
    this.plain =
        candidates.size() == 1
            && pools.isEmpty()
            && !preventsGaps()
            && candidates.get(0).ids.size() == 1
            && candidates.get(0).ids.stream().mapToInt(this::seatsOf).sum() == 1;
    this.margins = margins();
  }

  public static ResolvedServiceChoice of(
      ShopCatalog catalog, ServiceChoice choice, Set<OverridableRule> waived) {
    ResolvedServiceChoice known = waived.isEmpty() ? catalog.resolvedChoices.get(choice) : null;
    if (known != null) return known;
    ResolvedServiceChoice resolved =
        new ResolvedServiceChoice(
            catalog, catalog.service(choice.serviceId()), choice, waived, null, List.of());
    if (waived.isEmpty() && catalog.resolvedChoices.size() < MAX_CACHED)
      catalog.resolvedChoices.put(choice, resolved);
    return resolved;
  }

  /**
   * Resolves an existing hold against the current catalogue, with exactly its own stylists,
   * resources, length and price. Throws the error that a new claim naming them would get.
   */
  static ResolvedServiceChoice ofHold(ShopCatalog catalog, Appointment hold) {
    AssignedSlot held = hold.placement();
    ShopService service = catalog.service(held.serviceId());
    for (long id : held.resourceIds()) requireUses(service, id);
    for (long id : held.stylistIds()) requirePerforms(service, id);
    if (!service.isFilledBy(held)) throw Order.holdGone();
    return new ResolvedServiceChoice(
        catalog,
        service.narrowedTo(held),
        new ServiceChoice(held.serviceId(), null, null, null, held.quantity()),
        Boolean.TRUE.equals(hold.particulars().anyHours())
            ? Set.of(OverridableRule.HOURS)
            : Set.of(),
        held,
        List.of());
  }

  /**
   * Returns the choice for a later date of a series. It prefers the stylists and resources of the
   * first date, and ignores the shop's horizon.
   */
  public ResolvedServiceChoice following(@Nullable AssignedSlot first) {
    return new ResolvedServiceChoice(
        catalog,
        service,
        choice,
        OverridableRule.HORIZON.and(waived),
        kept,
        first == null ? preferred : first.everyone());
  }

  /** Checks that the choice names a stylist if the service requires one. A search needs none. */
  public ResolvedServiceChoice forClaim() {
    if (service.terms().assignment() == Service.Assignment.CHOICE && choice.stylistId() == null)
      throw Problem.invalid("stylistId", "is required for this service.");
    return this;
  }

  /**
   * Whether this needs just one seat of one stylist or resource, with no pool and no gap rule. Such
   * a claim needs no snapshot of taken time, because the stylist-day alone can decide it.
   */
  public boolean isPlain() {
    return plain;
  }

  /** Returns every stylist and resource that the planner may need to check. */
  public List<Long> resourceIds() {
    return Stream.concat(candidates.stream().map(Candidate::ids), pools.stream())
        .flatMap(List::stream)
        .toList();
  }

  /** Returns the time that a snapshot must cover to plan appointments with these starts. */
  public MinuteRange relevantTime(MinuteRange starts) {
    return new MinuteRange(starts.from() + margins.from(), starts.to() + margins.to());
  }

  /** The starts that the notice and the horizon allow. */
  public MinuteRange bookable(Instant now) {
    Shop.Settings shop = catalog.settings();
    MinuteRange allowed = shop.bookable(now);
    if (waived.isEmpty()) return allowed;
    long from = allowed.from();
    if (waived.contains(OverridableRule.PAST)) from = EpochMinutes.floor(now) - MAX_PAST_MINUTES;
    else if (waived.contains(OverridableRule.NOTICE))
      from = EpochMinutes.floor(now) - MAX_MINUTES_BACK;
    return new MinuteRange(
        from,
        waived.contains(OverridableRule.HORIZON)
            ? shop.endOfDay(now, Shop.MAX_ADVANCE_DAYS)
            : allowed.to());
  }

  public ShopCatalog catalog() {
    return catalog;
  }

  boolean needsStylist() {
    return service.terms().assignment() != Service.Assignment.NONE;
  }

  boolean allDay() {
    return kept == null ? service.terms().timing().allDay() : kept.allDay();
  }

  boolean preventsGaps() {
    return service.terms().preventUnbookableGaps()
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
      MinuteRange busy = candidate.busyPattern.solid().extent();
      int gap = preventsGaps() ? candidate.terms.timing().durationMinutes() : 0;
      before = Math.max(before, gap - busy.from());
      after = Math.max(after, busy.to() + gap);
    }
    return new MinuteRange(-before, after);
  }

  private List<Long> stylists() {
    Long named = choice.stylistId();
    if (named == null) return service.stylistIds();
    List<Long> team =
        Stream.concat(
                Stream.of(named),
                Objects.requireNonNullElse(choice.alongside(), List.<Long>of()).stream())
            .distinct()
            .sorted()
            .toList();
    for (long id : team) {
      catalog.require(Resource.Kind.STYLIST, id);
      requirePerforms(service, id);
    }
    return service.terms().assignment() == Service.Assignment.ALL ? service.stylistIds() : team;
  }

  private List<List<Long>> narrowedPools() {
    if (!needsStylist() && choice.stylistId() != null)
      throw Problem.invalid("stylistId", "cannot be given: the service takes no stylist.");
    Long named = choice.resourceId();
    if (named == null) return service.resourcePools();
    catalog.require(Resource.Kind.THING, named);
    requireUses(service, named);
    return service.resourcePools().stream()
        .map(pool -> pool.contains(named) ? List.of(named) : pool)
        .toList();
  }

  private static void requirePerforms(ShopService service, long stylistId) {
    if (!service.stylistIds().contains(stylistId))
      throw Problem.invalid("stylistId", "names a stylist who does not perform this service.");
  }

  private static void requireUses(ShopService service, long resourceId) {
    if (service.resourcePools().stream().noneMatch(pool -> pool.contains(resourceId)))
      throw Problem.invalid("resourceId", "names a resource that this service does not use.");
  }

  private List<Candidate> candidatesOf(List<Long> ids) {
    List<Candidate> found = new ArrayList<>(ids.size());
    if (ids.isEmpty()) return found;
    if (service.terms().assignment() == Service.Assignment.ALL || choice.alongside() != null)
      addCandidate(found, ids, service.terms());
    else for (long id : ids) addCandidate(found, List.of(id), service.termsWith(id));
    if (!found.isEmpty()) return found;
    ServiceTiming timing = service.termsWith(ids.get(0)).timing();
    throw Problem.invalid(
        "durationMinutes",
        timing.longest() == timing.durationMinutes()
            ? "must be " + timing.longest() + " for this service."
            : "must be between " + timing.durationMinutes() + " and " + timing.longest() + ".");
  }

  /** Adds a candidate, unless it does not offer the requested length. */
  private void addCandidate(List<Candidate> found, List<Long> ids, Service.Details terms) {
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
    found.add(new Candidate(ids, terms, needsStylist() ? busyPattern : busyPattern.solid(), price));
  }

  private void requireSeats() {
    int most =
        ShopService.largestParty(
            candidates.stream().map(candidate -> candidate.ids), pools, this::seatsOf);
    Require.range("quantity", choice.quantity(), 1, most);
  }

  private int seatsOf(long id) {
    return catalog.member(id).seats();
  }
}
