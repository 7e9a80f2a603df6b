package io.chairtime.booking;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import io.chairtime.model.Contact;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.event.Event;
import io.chairtime.store.catalog.ResourceRows;
import io.chairtime.store.catalog.ServiceRows;
import io.chairtime.store.catalog.ShopRows;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The SQL that builds a {@link AppointmentNameLookup} for some appointments. */
public final class AppointmentNameRows {
  private AppointmentNameRows() {}

  /** Use {@code moreResourceIds} for stylists that the appointments no longer have. */
  public static Future<AppointmentNameLookup> read(
      Sql sql, List<Appointment> appointments, List<Long> moreResourceIds) {
    Object resourceIds =
        Stream.concat(
                appointments.stream().flatMap(one -> one.placement().everyone().stream()),
                moreResourceIds.stream())
            .distinct()
            .toArray(Long[]::new);
    Object shopIds = appointments.stream().map(Appointment::shopId).distinct().toArray(Long[]::new);

    Object emailKeys =
        appointments.stream()
            .map(Appointment::customer)
            .map(customer -> customer == null ? null : Contact.keyOf(customer.contact().email()))
            .distinct()
            .toArray(String[]::new);

    Future<List<Shop>> shops =
        sql.listSkippingBad(
            "shop", "select * from shops where id = any($1)", ShopRows::read, shopIds);
    Future<Map<Long, String>> services = serviceNames(sql, appointments);
    Map<Long, List<Long>> stylistAccounts = new HashMap<>();
    Future<List<Resource>> resources =
        sql.list(
            """
            select r.id, kind, slug, r.name, screen_name, seats, phone, coalesce(r.email, held.email) as email, account_ids,
              %s
            from resources r, lateral (
              select min(email) as email, coalesce(array_agg(a.id), '{}') as account_ids
              from staff join accounts a on a.id = account_id where stylist_id = r.id) held
            where r.id = any($1)
            """
                .formatted(ResourceRows.OTHER_COLUMNS),
            row -> {
              stylistAccounts.put(row.getLong("id"), List.of(row.getArrayOfLongs("account_ids")));
              return ResourceRows.read(row);
            },
            resourceIds);
    Future<List<Map.Entry<String, Long>>> accounts =
        sql.list(
            "select email_key, id from accounts where verified and email_key = any($1)",
            row -> Map.entry(row.getString(0), row.getLong(1)),
            emailKeys);

    return Sql.all(shops, services, resources, accounts)
        .map(
            read ->
                new AppointmentNameLookup(
                    Maps.uniqueIndex(shops.result(), Shop::id),
                    services.result(),
                    Maps.uniqueIndex(resources.result(), Resource::id),
                    stylistAccounts,
                    ImmutableMap.copyOf(accounts.result())));
  }

  static Future<Map<Long, String>> serviceNames(Sql sql, List<Appointment> appointments) {
    return ServiceRows.namesOf(
        sql, appointments.stream().map(one -> one.placement().serviceId()).distinct().toList());
  }

  public static Future<AppointmentNameLookup> forEvents(Sql sql, List<Event.Numbered> events) {
    return read(
        sql,
        events.stream().map(one -> one.event().appointment()).toList(),
        events.stream().flatMap(one -> one.event().formerStylistIds().stream()).toList());
  }
}
