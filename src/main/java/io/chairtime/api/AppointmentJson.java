package io.chairtime.api;

import com.fasterxml.jackson.core.JsonGenerator;
import io.chairtime.booking.Tracking;
import io.chairtime.http.Backend;
import io.chairtime.http.Formats;
import io.chairtime.http.StreamedJson;
import io.chairtime.identity.Codes;
import io.chairtime.model.Appointment;
import io.chairtime.model.Billing;
import io.chairtime.model.Customer;
import io.chairtime.model.Order;
import io.chairtime.model.Particulars;
import io.chairtime.model.Partner;
import io.chairtime.model.Placement;
import io.chairtime.model.Price;
import io.chairtime.model.Revision;
import io.chairtime.model.Role;
import io.chairtime.model.Series;
import io.vertx.core.json.Json;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Appointments, and what is made of them, as answers. Only staff see which customer a booking was
 * matched to, and only they and the partner that made it see what is written on it.
 */
final class AppointmentJson {
  private final Tracking tracking;
  private final Codes codes;
  private final Role viewer;

  /** As staff see them. */
  AppointmentJson(Backend backend) {
    this(backend.tracking(), backend.identity().codes(), Role.OWNER);
  }

  AppointmentJson(Tracking tracking, Codes codes, Role viewer) {
    this.tracking = tracking;
    this.codes = codes;
    this.viewer = viewer;
  }

  AppointmentJson seenBy(Role role) {
    return new AppointmentJson(tracking, codes, role);
  }

  /** Written as it is sent, with no tree in between: this is the answer to every claim. */
  StreamedJson of(Appointment appointment) {
    return json -> {
      ZoneId zone = appointment.zone();
      Customer customer = appointment.customer();
      boolean hold = appointment.status().isHold();
      json.writeStartObject();
      Field.ID.plain(json, id(Codes.Kind.HOLD, appointment.id()));
      Field.STATUS.plain(json, appointment.status().label());
      Field.SHOP_ID.id(json, appointment.shopId());
      write(json, appointment.placement(), zone);
      Field.ORDER_ID.plain(json, id(Codes.Kind.ORDER, appointment.orderId()));
      Field.EXPIRES_AT.plain(
          json, time(hold ? appointment.expiresAt() : appointment.lapsesAt(), zone));
      Field.CUSTOMER.object(json, customer == null ? null : CustomerJson.json(asSeen(customer)));
      Field.TRACKING_URL.text(json, tracking.urlOf(appointment));
      Field.CREATED_AT.plain(json, Formats.write(appointment.createdAt(), zone));
      if (!hold) writeParticulars(json, appointment);
      json.writeEndObject();
    };
  }

  JsonObject of(Order order) {
    return new JsonObject()
        .put("id", id(Codes.Kind.ORDER, order.id()))
        .put("status", Formats.write(order.state()))
        .put("shopId", Long.toString(order.shopId()))
        .put("expiresAt", time(order.expiresAt(), order.zone()))
        .put("appointments", Lists.array(order.appointments(), this::of));
  }

  JsonObject of(Series series) {
    return new JsonObject()
        .put("id", Long.toString(series.appointments().get(0).orderId()))
        .put("appointments", Lists.array(series.appointments(), this::of))
        .put("clashes", clashesOf(series));
  }

  /** A change is told in the appointment's own fields: those that differ, before and after. */
  JsonObject of(Revision revision) {
    Appointment before = revision.before();
    JsonObject from = before == null ? new JsonObject() : fieldsOf(before);
    JsonObject changes = new JsonObject();
    for (Map.Entry<String, Object> field : fieldsOf(revision.after())) {
      Object old = from.getValue(field.getKey());
      if (!Objects.equals(old, field.getValue()))
        changes.put(field.getKey(), new JsonObject().put("from", old).put("to", field.getValue()));
    }
    return new JsonObject()
        .put("at", Formats.write(revision.at(), revision.after().zone()))
        .put("actor", revision.actor())
        .put("type", revision.type().label())
        .put("changes", changes);
  }

  static StreamedJson of(Placement placement, ZoneId zone) {
    return json -> {
      json.writeStartObject();
      write(json, placement, zone);
      json.writeEndObject();
    };
  }

  static JsonArray clashesOf(Series series) {
    return Lists.array(
        series.clashes(),
        clash ->
            JsonObject.of(
                "start",
                Formats.write(clash.start(), series.zone()),
                "code",
                Formats.write(clash.code())));
  }

  /** Adds to the answer to a change of hours the appointments that it leaves outside them. */
  JsonObject withOutsideHours(JsonObject changed, List<Appointment> outsideHours) {
    return changed.put("appointmentsOutsideHours", Lists.array(outsideHours, this::of));
  }

  private String id(Codes.Kind kind, long id) {
    return viewer == Role.VISITOR ? codes.of(kind, id) : Long.toString(id);
  }

  private Customer asSeen(Customer customer) {
    return viewer.isStaff() ? customer : new Customer(Customer.UNMATCHED, customer.contact());
  }

  private JsonObject fieldsOf(Appointment appointment) {
    return new JsonObject(Json.encodeToBuffer(of(appointment)));
  }

  private static void write(JsonGenerator json, Placement placement, ZoneId zone)
      throws IOException {
    Price price = placement.price();
    Field.SERVICE_ID.id(json, placement.serviceId());
    Field.STYLIST_IDS.ids(json, placement.stylistIds());
    Field.RESOURCE_IDS.ids(json, placement.resourceIds());
    Field.START.plain(json, Formats.write(placement.start(), zone));
    Field.END.plain(json, Formats.write(placement.end(), zone));
    Field.ALL_DAY.flag(json, placement.allDay());
    Field.QUANTITY.number(json, placement.quantity());
    Field.PRICE.plain(json, price.amount().toString());
    Field.TAX.plain(json, price.tax().toString());
    Field.DEPOSIT.plain(json, price.deposit().toString());
    Field.CURRENCY.plain(json, price.currency().getCurrencyCode());
  }

  private void writeParticulars(JsonGenerator json, Appointment booking) throws IOException {
    Particulars particulars = booking.particulars();
    Particulars.CancelReason reason = particulars.cancelReason();
    String order = Long.toString(booking.orderId());
    Field.SERIES_ID.plain(json, particulars.source() == Particulars.Source.SERIES ? order : null);
    Field.WAITLIST_ID.plain(
        json, particulars.source() == Particulars.Source.WAITLIST ? order : null);
    Field.ARRIVED_AT.plain(json, time(particulars.arrivedAt(), booking.zone()));
    Field.PAID_AT.plain(json, time(particulars.paidAt(), booking.zone()));
    Particulars.Charge charge = particulars.charge();
    Field.PAYMENT_STATUS.plain(json, Formats.write(Billing.standingOf(booking)));
    Field.PAID_ONLINE.plain(json, charge == null ? null : charge.amount().toPlainString());
    Field.CANCEL_REASON.plain(json, reason == null ? null : Formats.write(reason));
    if (viewer == Role.CUSTOMER || viewer == Role.VISITOR) return;
    if (particulars.removal() != null) Field.TRASHED.flag(json, true);
    Partner.Referral referral = particulars.referral();
    if (referral != null) {
      Field.PARTNER_ID.id(json, referral.partnerId());
      Field.USER_EXTERNAL_ID.text(json, referral.userExternalId());
    }
    Field.NOTES.text(json, particulars.remarks().notes());
    Field.METADATA.map(json, particulars.remarks().metadata());
    Field.CUSTOM_FIELDS.map(json, particulars.remarks().customFields());
  }

  private static @Nullable String time(@Nullable Instant instant, ZoneId zone) {
    return instant == null ? null : Formats.write(instant, zone);
  }
}
