package io.chairtime.store.sql;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import io.chairtime.model.Contact;
import java.io.IOException;

/** Writes a contact so that release 1 can read it even if it is a name alone. */
public final class ContactSerializer extends JsonSerializer<Contact> {
  private ContactSerializer() {}

  public static SimpleModule module() {
    return new SimpleModule().addSerializer(Contact.class, new ContactSerializer());
  }

  @Override
  public void serialize(Contact contact, JsonGenerator json, SerializerProvider provider)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("name", contact.name());
    if (contact.email() != null) json.writeStringField("email", contact.email());
    if (contact.storedPhone() != null) json.writeStringField("phone", contact.storedPhone());
    if (contact.language() != null) json.writeStringField("language", contact.language());
    if (contact.customerId() != null) json.writeNumberField("customerId", contact.customerId());
    json.writeEndObject();
  }
}
