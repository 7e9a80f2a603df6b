package io.chairtime.customers;

import io.chairtime.model.Contact;
import io.chairtime.model.Problem;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.Customer;
import io.chairtime.model.appointment.WaitlistEntry;
import io.chairtime.model.catalog.Partner;
import io.chairtime.partners.PartnerRows;
import io.chairtime.store.booking.AppointmentColumns;
import io.chairtime.store.booking.AppointmentRows;
import io.chairtime.store.booking.WaitlistRows;
import io.chairtime.store.catalog.PhoneNumberNormalizer;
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
  private static final String SAME_CONTACT = "(email_key = $2 or phone_key = $3)";

  /** Removes personal details from the JSON of an appointment, or of its extras. */
  private static final String ANONYMISED =
      """
      jsonb_set(json_or_null(%s::text) - 'customer' #- '{particulars,referral,userExternalId}'
                  #- '{particulars,desk,cancelNote}',
                '{particulars,remarks}', '{"metadata": {}, "customFields": {}}')\
      """;

  private CustomerExportRows() {}

  public static Future<CustomerExport> read(
      Sql sql, long companyId, Customer customer, Instant now) {
    Object[] keys = {
      companyId,
      Contact.keyOf(customer.contact().email()),
      PhoneNumberNormalizer.of(customer.contact().phone())
    };
    Future<List<Appointment>> appointments =
        sql.list(
            AppointmentRows.SELECT.formatted(
                "company_id = $1 and (email_key = $2 or customer_id = $3)",
                "a.starts_at, a.id limit " + (CustomerExport.MAX_APPOINTMENTS + 1)),
            AppointmentColumns::readEvenIfDamaged,
            companyId,
            keys[1],
            customer.id());
    Future<List<WaitlistEntry>> waitlist =
        WaitlistRows.where(sql, now, "s.company_id = $1 and " + SAME_CONTACT, keys);
    Future<List<Partner.User>> users =
        sql.list(
            "select * from partner_users where partner_id in (select id from partners where"
                + " company_id = $1) and "
                + SAME_CONTACT,
            PartnerRows::user,
            keys);
    return Sql.all(appointments, waitlist, users)
        .map(
            read -> {
              if (appointments.result().size() <= CustomerExport.MAX_APPOINTMENTS)
                return new CustomerExport(
                    customer, appointments.result(), waitlist.result(), users.result());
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
        // Their rows in customer_terms go with it.
        sql.run("delete from customers where id = $1", customerExport.customer().id()),
        sql.run(
            """
            update receipts set answer = null
            where shop_id in (select id from shops where company_id = $1 union select 0)
              and array(select found[1]::bigint from regexp_matches(answer::text, '"id":([0-9]{7,16})', 'g') found)
                  && ($2::bigint[] || $3::bigint[] || $4::bigint[] || $5::bigint)
            """,
            companyId,
            appointments,
            entries,
            users,
            customerExport.customer().id()));
  }

  private static <T> Object ids(List<T> items, Function<T, Long> id) {
    return items.stream().map(id).toArray(Long[]::new);
  }
}
