package io.chairtime.api.json;

import static io.chairtime.http.JsonTypes.TEXT;

import io.chairtime.http.JsonFields;
import io.chairtime.http.StreamedJson;
import io.chairtime.model.Contact;
import io.chairtime.model.appointment.Customer;
import org.jspecify.annotations.Nullable;

/** Reads and writes the JSON of a customer's contact details. */
public final class CustomerJson {
  private CustomerJson() {}

  /** Reads a new contact or, if {@code current} is given, changes to that one. */
  public static Contact contact(JsonFields fields, @Nullable Contact current) {
    fields.ignore("id");
    if (current == null) {
      return new Contact(
          fields.required("name", TEXT),
          fields.optional("email", TEXT),
          fields.optional("phone", TEXT),
          fields.optional("language", TEXT));
    }
    return new Contact(
        fields.or("name", TEXT, current.name()),
        fields.orKeep("email", TEXT, current.email()),
        fields.orKeep("phone", TEXT, current.phone()),
        fields.orKeep("language", TEXT, current.language()));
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
