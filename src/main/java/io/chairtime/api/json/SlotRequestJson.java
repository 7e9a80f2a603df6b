package io.chairtime.api.json;

import static io.chairtime.http.JsonTypes.ID;
import static io.chairtime.http.JsonTypes.INSTANT;
import static io.chairtime.http.JsonTypes.INTEGER;
import static io.chairtime.http.JsonTypes.TEXT;

import io.chairtime.http.ApiRequest;
import io.chairtime.http.JsonFields;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Caller;
import io.chairtime.model.Contact;
import io.chairtime.model.appointment.BookingNotes;
import io.chairtime.model.appointment.BookingTermOverrides;
import io.chairtime.model.appointment.OverridableRule;
import io.chairtime.model.availability.MoveRequest;
import io.chairtime.model.availability.MultiServiceVisit;
import io.chairtime.model.availability.RequestedSlot;
import io.chairtime.model.catalog.ServiceChoice;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the fields that requests to search, hold, book and move have in common. */
public final class SlotRequestJson {
  public static final JsonFields.Type<Contact> CUSTOMER = JsonTypes.object(CustomerJson::contact);

  private static final JsonFields.Type<List<Long>> IDS = JsonTypes.listOf(ID);
  private static final JsonFields.Type<List<OverridableRule>> RULES =
      JsonTypes.listOf(JsonTypes.oneOf(OverridableRule.class));
  private static final JsonFields.Type<Map<String, String>> METADATA =
      JsonTypes.mapOf((field, key) -> key, TEXT);
  private static final JsonFields.Type<Map<String, Object>> ANSWERS =
      JsonTypes.mapOf((field, key) -> key, JsonTypes.SCALAR);

  private SlotRequestJson() {}

  public static RequestedSlot slotRequest(JsonFields body) {
    return new RequestedSlot(choice(body), body.required("start", INSTANT), waived(body));
  }

  public static ServiceChoice choice(JsonFields body) {
    return new ServiceChoice(
        body.required("serviceId", ID),
        body.optional("stylistId", ID),
        body.optional("resourceId", ID),
        body.optional("durationMinutes", INTEGER),
        body.or("quantity", INTEGER, 1),
        body.optional("alongside", IDS));
  }

  /** Returns the caller, with messages turned off if the body has {@code skipNotifications}. */
  public static Caller sender(ApiRequest call, JsonFields body) {
    return body.or("skipNotifications", JsonTypes.BOOLEAN, false)
        ? call.caller().quietly()
        : call.caller();
  }

  public static ServiceChoice choiceInQuery(ApiRequest call) {
    return new ServiceChoice(
        call.query("serviceId", TextValueFormats::id),
        call.optionalQuery("stylistId", TextValueFormats::id),
        call.optionalQuery("resourceId", TextValueFormats::id),
        call.optionalQuery("durationMinutes", TextValueFormats::integer),
        Objects.requireNonNullElse(call.optionalQuery("quantity", TextValueFormats::integer), 1));
  }

  public static MultiServiceVisit visit(JsonFields body) {
    return new MultiServiceVisit(
        body.required("steps", JsonTypes.listOf(JsonTypes.object(SlotRequestJson::choice))),
        body.or("maxWaitMinutes", INTEGER, 0));
  }

  public static MoveRequest move(JsonFields body) {
    return new MoveRequest(
        body.required("start", INSTANT),
        body.optional("serviceId", ID),
        body.optional("stylistId", ID),
        body.optional("resourceId", ID),
        body.optional("durationMinutes", INTEGER),
        waived(body),
        body.optional("alongside", IDS));
  }

  public static BookingTermOverrides.@Nullable Quote quote(JsonFields body) {
    BigDecimal price = body.optional("price", JsonTypes.DECIMAL);
    return price == null ? null : new BookingTermOverrides.Quote(price, null);
  }

  public static Set<OverridableRule> waived(JsonFields body) {
    List<OverridableRule> rules = body.optional("override", RULES);
    return rules == null ? Set.of() : Set.copyOf(rules);
  }

  public static BookingNotes notes(JsonFields body) {
    return notesPatch(body).applyTo(BookingNotes.NONE);
  }

  public static BookingNotes.Patch notesPatch(JsonFields body) {
    return new BookingNotes.Patch(
        body.has("notes"),
        body.optional("notes", TEXT),
        body.optional("metadata", METADATA),
        body.optional("customFields", ANSWERS));
  }
}
