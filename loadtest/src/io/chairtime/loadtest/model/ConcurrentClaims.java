package io.chairtime.loadtest.model;

import io.chairtime.loadtest.model.ModelState.Appointment;
import io.chairtime.loadtest.model.ModelState.Place;
import io.chairtime.loadtest.model.ModelState.RequestedSlot;
import io.chairtime.loadtest.model.ModelState.Resource;
import io.chairtime.loadtest.model.ModelState.Service;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * The time that other calls may have held for a moment while one call was decided.
 *
 * <p>The engine takes time before it commits, and gives it back if the commit does not happen. A
 * call that meets such time gets {@code slot_taken}, though no order of whole calls explains that.
 * The model allows it only where a concurrent call wanted the same resource at the same time, and
 * had a reason to give it back. Concurrent claims can excuse a refusal, but never a grant.
 */
record ConcurrentClaims(List<Interest> interests) {
  static final ConcurrentClaims NONE = new ConcurrentClaims(List.of());

  /**
   * Time that a call may take or give back.
   *
   * @param inParts whether the call can be refused after it has taken some of this time, as a
   *     series can
   */
  record Interest(long shop, Collection<Long> resources, long from, long to, boolean inParts) {
    /** The most that any service takes before and after its start. */
    private static final int BEFORE = 15;

    private static final int AFTER = 75;

    static Interest in(Appointment appointment) {
      Place place = appointment.place();
      return new Interest(
          appointment.shop(), place.resources(), place.busyFrom(), place.busyTo(), false);
    }

    /** For a request that may start at any time from {@code first} to {@code last}. */
    static Interest in(ModelState world, RequestedSlot wish, long first, long last) {
      Service service = world.services().get(wish.service());
      boolean mayNeedRoom = service == null || !service.rooms().isEmpty();
      List<Long> resources =
          world.resources().values().stream()
              .filter(
                  one ->
                      one.room()
                          ? mayNeedRoom
                          : wish.stylist() == ModelState.NONE || wish.stylist() == one.id())
              .map(Resource::id)
              .toList();
      return new Interest(wish.shop(), resources, first - BEFORE, last + AFTER, mayNeedRoom);
    }

    Interest asOneOfSeveral() {
      return new Interest(shop, resources, from, to, true);
    }

    boolean meets(long resource, long otherFrom, long otherTo) {
      return resources.contains(resource) && from < otherTo && otherFrom < to;
    }

    boolean meets(Interest other) {
      return other.resources.stream().anyMatch(id -> meets(id, other.from, other.to));
    }
  }

  /**
   * Those of the other calls' interests that can get in the way of a call.
   *
   * @param disturbed whether a fault or a catalogue edit may have undone any commit
   */
  static ConcurrentClaims among(List<Interest> others, List<Interest> own, boolean disturbed) {
    boolean ownInParts = own.stream().anyMatch(Interest::inParts);
    boolean acrossShops = meetAcrossShops(Stream.concat(others.stream(), own.stream()).toList());
    return new ConcurrentClaims(
        others.stream()
            .filter(other -> disturbed || acrossShops || ownInParts || other.inParts)
            .toList());
  }

  /** Whether two shops want the same time, which only the exclusion constraint can settle. */
  static boolean meetAcrossShops(List<Interest> all) {
    return all.stream()
        .anyMatch(
            one -> all.stream().anyMatch(other -> one.shop != other.shop && one.meets(other)));
  }

  boolean mayHaveTaken(long resource, long from, long to) {
    return interests.stream().anyMatch(interest -> interest.meets(resource, from, to));
  }

  boolean inAnotherShopThan(long shop) {
    return interests.stream().anyMatch(interest -> interest.shop != shop);
  }
}
