package io.chairtime.customers;

import io.chairtime.model.Problem;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.WaitlistEntry;
import io.chairtime.model.catalog.Partner;
import io.chairtime.partners.PartnerRows;
import io.chairtime.store.booking.AppointmentColumns;
import io.chairtime.store.booking.AppointmentRows;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;

/**
 * Reads or erases a customer's details in every table that has them. Any new table with such
 * details must be added here.
 */
public final class CustomerExportRows {
  /** Removes personal details from the JSON of an appointment, or of its extras. */
  private static final String ANONYMISED =
      """
      jsonb_set(json_or_null(%s::text) - 'customer' #- '{particulars,referral,userExternalId}'
                  #- '{particulars,desk,cancelNote}',
                '{particulars,remarks}', '{"metadata": {}, "customFields": {}}')\
      """;

  private CustomerExportRows() {}

  static Future<CustomerExport> read(
      Sql sql, long companyId, CustomerIdentity customer, Instant now) {
    Future<List<Appointment>> appointments =
        sql.list(
            AppointmentRows.SELECT.formatted(
                """
                company_id = $1 and (customer_id = any($3)
                                     or email_key = any($2) and coalesce(customer_id <> all($4), true))
                """,
                "a.starts_at, a.id limit " + (CustomerExport.MAX_APPOINTMENTS + 1)),
            AppointmentColumns::readEvenIfDamaged,
            companyId,
            customer.keyArray(),
            Sql.array(customer.ids()),
            ids(customer.sharers(), CustomerIdentity.Sharer::id));
    Future<List<WaitlistEntry>> waitlist =
        CustomerIdentityRows.waitlistOf(sql, companyId, customer, now);
    Future<List<Partner.User>> users =
        sql.list(
                """
                select * from partner_users where partner_id in (select id from partners where company_id = $1)
                  and (email_key = any($2) or phone_key = any($2))
                """,
                PartnerRows::user,
                companyId,
                customer.keyArray())
            .map(all -> all.stream().filter(user -> customer.owns(user.contact())).toList());
    return Sql.all(appointments, waitlist, users)
        .map(
            read -> {
              if (appointments.result().size() <= CustomerExport.MAX_APPOINTMENTS)
                return new CustomerExport(
                    customer.record(),
                    customer.otherContacts(),
                    appointments.result(),
                    waitlist.result(),
                    users.result());
              throw new Problem(
                  Problem.Code.LIMIT_REACHED,
                  "The limit is "
                      + CustomerExport.MAX_APPOINTMENTS
                      + " appointments of one customer.");
            });
  }

  /**
   * Erases the customer. Their appointments remain, as walk-ins with no notes, metadata or custom
   * fields.
   */
  public static Future<Void> erase(Sql sql, long companyId, CustomerExport customerExport) {
    Object appointments = ids(customerExport.appointments(), Appointment::id);
    Object entries = ids(customerExport.waitlist(), WaitlistEntry::id);
    Object users = ids(customerExport.atPartners(), Partner.User::id);
    return Sql.all(
        // Raising the version stops a change that has already read the details from writing them
        // back.
        sql.run(
            """
            update appointments
            set customer_id = null, customer_name = null, customer_email = null, customer_phone = null,
                customer_language = null, email_key = null, version = version + 1, extras = %s::text
            where id = any($1)
            """
                .formatted(ANONYMISED.formatted("extras")),
            appointments),
        sql.run(
            "update revisions set before = %s::json where appointment_id = any($1)"
                .formatted(ANONYMISED.formatted("before")),
            appointments),
        sql.run("delete from holds where id = any($1)", appointments),
        sql.run("delete from messages where appointment_id = any($1)", appointments),
        sql.run("delete from waitlist where id = any($1)", entries),
        sql.run(
            "delete from online_orders where order_id = any($1::bigint[] || $2::bigint[])",
            ids(customerExport.appointments(), Appointment::orderId),
            entries),
        sql.run("delete from partner_users where id = any($1)", users),
        sql.run(
            """
            update receipts set answer = null
            where shop_id in (select id from shops where company_id = $1 union select 0)
              and array(select found[1]::bigint from regexp_matches(answer::text, '"id":([0-9]{7,16})', 'g') found)
                  && ($2::bigint[] || $3::bigint[] || $4::bigint[] || (select customer_ids($5)))
            """,
            companyId,
            appointments,
            entries,
            users,
            customerExport.customer().id()),
        // Their notes, keys and search terms go with it.
        sql.run("delete from customers where id = $1", customerExport.customer().id()));
  }

  private static <T> Object ids(List<T> items, Function<T, Long> id) {
    return items.stream().map(id).toArray(Long[]::new);
  }
}
