package io.chairtime.api.json;

import static io.chairtime.http.JsonTypes.TEXT;

import io.chairtime.customers.CustomerRecord;
import io.chairtime.customers.Customers;
import io.chairtime.http.JsonFields;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.StreamedJson;
import io.chairtime.identity.Caller;
import io.chairtime.model.Contact;
import io.chairtime.model.Problem;
import io.chairtime.model.appointment.Customer;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads and writes the JSON of a customer's contact details. */
public final class CustomerJson {
  private CustomerJson() {}

  /** Reads the details that are typed for a booking, which need an email or a phone. */
  public static Contact contact(JsonFields fields) {
    fields.ignore("id");
    // Clients of release 1 send a customer's record as they read it. A booking never changes it.
    fields.ignore("notes", "barred");
    return new Contact(
        fields.required("name", TEXT),
        fields.optional("email", TEXT),
        fields.optional("phone", TEXT),
        fields.optional("language", TEXT));
  }

  /** Reads the customer that a booking types, or looks up the one that it names. For staff. */
  public static Future<Optional<Contact>> typedOrNamed(
      Customers customers, Caller caller, JsonFields body) {
    Contact typed = body.optional("customer", SlotRequestJson.CUSTOMER);
    Long id = body.optional("customerId", JsonTypes.ID);
    if (id == null) return Future.succeededFuture(Optional.ofNullable(typed));
    if (typed != null)
      throw Problem.invalid("customerId", "cannot be sent together with customer.");
    return customers.contactOf(caller, id).map(Optional::of);
  }

  /** As {@link #typedOrNamed}, for a request that must have one of the two. */
  public static Future<Contact> required(Customers customers, Caller caller, JsonFields body) {
    return typedOrNamed(customers, caller, body)
        .map(given -> given.orElseThrow(() -> Problem.invalid("customer", "is required.")));
  }

  /** Reads a new record or, if {@code current} is given, changes to that one. */
  public static CustomerRecord record(JsonFields fields, @Nullable CustomerRecord current) {
    fields.ignore("id");
    CustomerRecord old =
        current != null
            ? current
            : new CustomerRecord(
                0, new Contact(fields.required("name", TEXT), null, null, null, null), null, false);
    String notes = fields.orKeep("notes", TEXT, old.notes());
    return new CustomerRecord(
        old.id(),
        new Contact(
            fields.or("name", TEXT, old.contact().name()),
            fields.orKeep("email", TEXT, old.contact().email()),
            fields.orKeep("phone", TEXT, old.contact().phone()),
            fields.orKeep("language", TEXT, old.contact().language()),
            null),
        "".equals(notes) ? null : notes,
        fields.or("barred", JsonTypes.BOOLEAN, old.barred()));
  }

  public static JsonObject json(CustomerRecord record) {
    return new JsonObject()
        .put("id", Long.toString(record.id()))
        .put("name", record.contact().name())
        .put("email", record.contact().email())
        .put("phone", record.contact().phone())
        .put("language", record.contact().language())
        .put("notes", record.notes())
        .put("barred", record.barred());
  }

  public static StreamedJson json(Customer customer) {
    return json -> {
      json.writeStartObject();
      JsonFieldNames.ID.text(
          json, customer.id() == Customer.UNMATCHED ? null : Long.toString(customer.id()));
      JsonFieldNames.NAME.text(json, customer.contact().name());
      JsonFieldNames.EMAIL.text(json, customer.contact().email());
      JsonFieldNames.PHONE.text(json, customer.contact().phone());
      JsonFieldNames.LANGUAGE.text(json, customer.contact().language());
      json.writeEndObject();
    };
  }
}
