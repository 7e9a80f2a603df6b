package io.chairtime.api;

import static io.chairtime.http.Types.ID;
import static io.chairtime.http.Types.INSTANT;
import static io.chairtime.http.Types.INTEGER;
import static io.chairtime.http.Types.TEXT;

import io.chairtime.http.Call;
import io.chairtime.http.Fields;
import io.chairtime.http.Formats;
import io.chairtime.http.Types;
import io.chairtime.identity.Caller;
import io.chairtime.model.Arrangement;
import io.chairtime.model.Choice;
import io.chairtime.model.Contact;
import io.chairtime.model.Move;
import io.chairtime.model.Remarks;
import io.chairtime.model.Rule;
import io.chairtime.model.Visit;
import io.chairtime.model.Wish;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The parts that requests for time have in common. */
final class Wishes {
  static final Fields.Type<Contact> CUSTOMER =
      Types.object(fields -> CustomerJson.contact(fields, null));

  private static final Fields.Type<List<Long>> IDS = Types.listOf(ID);
  private static final Fields.Type<List<Rule>> RULES = Types.listOf(Types.oneOf(Rule.class));
  private static final Fields.Type<Map<String, String>> METADATA =
      Types.mapOf((field, key) -> key, TEXT);
  private static final Fields.Type<Map<String, Object>> ANSWERS =
      Types.mapOf((field, key) -> key, Types.SCALAR);

  private Wishes() {}

  static Wish wish(Fields body) {
    return new Wish(choice(body), body.required("start", INSTANT), waived(body));
  }

  static Choice choice(Fields body) {
    return new Choice(
        body.required("serviceId", ID),
        body.optional("stylistId", ID),
        body.optional("resourceId", ID),
        body.optional("durationMinutes", INTEGER),
        body.or("quantity", INTEGER, 1),
        body.optional("alongside", IDS));
  }

  /** The caller, who may have asked that no messages be sent. */
  static Caller sender(Call call, Fields body) {
    return body.or("skipNotifications", Types.BOOLEAN, false)
        ? call.caller().quietly()
        : call.caller();
  }

  static Choice choiceInQuery(Call call) {
    return new Choice(
        call.query("serviceId", Formats::id),
        call.optionalQuery("stylistId", Formats::id),
        call.optionalQuery("resourceId", Formats::id),
        call.optionalQuery("durationMinutes", Formats::integer),
        Objects.requireNonNullElse(call.optionalQuery("quantity", Formats::integer), 1));
  }

  static Visit visit(Fields body) {
    return new Visit(
        body.required("steps", Types.listOf(Types.object(Wishes::choice))),
        body.or("maxWaitMinutes", INTEGER, 0));
  }

  static Move move(Fields body) {
    return new Move(
        body.required("start", INSTANT),
        body.optional("serviceId", ID),
        body.optional("stylistId", ID),
        body.optional("resourceId", ID),
        body.optional("durationMinutes", INTEGER),
        waived(body),
        body.optional("alongside", IDS));
  }

  static Arrangement.@Nullable Quote quote(Fields body) {
    BigDecimal price = body.optional("price", Types.DECIMAL);
    return price == null ? null : new Arrangement.Quote(price, null);
  }

  static Set<Rule> waived(Fields body) {
    List<Rule> rules = body.optional("override", RULES);
    return rules == null ? Set.of() : Set.copyOf(rules);
  }

  static Remarks remarks(Fields body) {
    return changeOfRemarks(body).applyTo(Remarks.NONE);
  }

  static Remarks.Patch changeOfRemarks(Fields body) {
    return new Remarks.Patch(
        body.has("notes"),
        body.optional("notes", TEXT),
        body.optional("metadata", METADATA),
        body.optional("customFields", ANSWERS));
  }
}
