package io.chairtime.booking;

import static java.util.Objects.requireNonNull;

import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.catalog.Shop;
import java.util.List;
import java.util.Map;

/**
 * The names and contact details behind the ids in some appointments, including those of deleted
 * records.
 *
 * @param resources a stylist who has no email is given that of their account
 * @param stylistAccounts for each stylist's id, the staff accounts linked to that stylist
 * @param customerAccounts for each email key, the id of its verified account
 */
public record AppointmentNameLookup(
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
