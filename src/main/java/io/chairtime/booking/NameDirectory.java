package io.chairtime.booking;

import static java.util.Objects.requireNonNull;

import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.catalog.Shop;
import java.util.List;
import java.util.Map;

/**
 * The names and addresses behind the ids in some appointments, deleted things' too.
 *
 * @param resources where a stylist has no email of their own, with that of their account
 * @param stylistAccounts for a stylist's id, the accounts that have their job
 * @param customerAccounts for an email's key, its verified account
 */
public record NameDirectory(
    Map<Long, Shop> shops,
    Map<Long, String> serviceNames,
    Map<Long, Resource> resources,
    Map<Long, List<Long>> stylistAccounts,
    Map<String, Long> customerAccounts) {
  public Shop shopOf(Appointment appointment) {
    return requireNonNull(shops.get(appointment.shopId()));
  }

  public String serviceOf(Appointment appointment) {
    return requireNonNull(serviceNames.get(appointment.placement().serviceId()));
  }

  public Resource resource(long id) {
    return requireNonNull(resources.get(id));
  }

  public List<String> namesOf(List<Long> resourceIds) {
    return resourceIds.stream().map(id -> resource(id).details().name()).toList();
  }
}
