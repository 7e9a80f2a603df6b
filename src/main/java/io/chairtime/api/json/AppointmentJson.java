package io.chairtime.api.json;

import com.fasterxml.jackson.core.JsonGenerator;
import io.chairtime.booking.BookingTracking;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.StreamedJson;
import io.chairtime.http.TextFormats;
import io.chairtime.identity.SignedCodes;
import io.chairtime.model.access.Role;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentSeries;
import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.appointment.Billing;
import io.chairtime.model.appointment.BookingDetails;
import io.chairtime.model.appointment.Customer;
import io.chairtime.model.appointment.Order;
import io.chairtime.model.catalog.Partner;
import io.chairtime.model.catalog.Price;
import io.chairtime.model.event.AppointmentRevision;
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
public final class AppointmentJson {
  private final BookingTracking tracking;
  private final SignedCodes codes;
  private final Role viewer;

  /** As staff see them. */
  public AppointmentJson(ApplicationServices backend) {
    this(backend.tracking(), backend.identity().codes(), Role.OWNER);
  }

  AppointmentJson(BookingTracking tracking, SignedCodes codes, Role viewer) {
    this.tracking = tracking;
    this.codes = codes;
    this.viewer = viewer;
  }

  public AppointmentJson seenBy(Role role) {
    return new AppointmentJson(tracking, codes, role);
  }

  /** Written as it is sent, with no tree in between: this is the answer to every claim. */
  public StreamedJson of(Appointment appointment) {
    return json -> {
      ZoneId zone = appointment.zone();
      Customer customer = appointment.customer();
      boolean hold = appointment.status().isHold();
      json.writeStartObject();
      JsonFieldNames.ID.plain(json, id(SignedCodes.Kind.HOLD, appointment.id()));
      JsonFieldNames.STATUS.plain(json, appointment.status().label());
      JsonFieldNames.SHOP_ID.id(json, appointment.shopId());
      write(json, appointment.placement(), zone);
      JsonFieldNames.ORDER_ID.plain(json, id(SignedCodes.Kind.ORDER, appointment.orderId()));
      JsonFieldNames.EXPIRES_AT.plain(
          json, time(hold ? appointment.expiresAt() : appointment.lapsesAt(), zone));
      JsonFieldNames.CUSTOMER.object(
          json, customer == null ? null : CustomerJson.json(asSeen(customer)));
      JsonFieldNames.TRACKING_URL.text(json, tracking.urlOf(appointment));
      JsonFieldNames.CREATED_AT.plain(json, TextFormats.write(appointment.createdAt(), zone));
      if (!hold) writeParticulars(json, appointment);
      json.writeEndObject();
    };
  }

  public JsonObject of(Order order) {
    return new JsonObject()
        .put("id", id(SignedCodes.Kind.ORDER, order.id()))
        .put("status", TextFormats.write(order.state()))
        .put("shopId", Long.toString(order.shopId()))
        .put("expiresAt", time(order.expiresAt(), order.zone()))
        .put("appointments", ListJson.array(order.appointments(), this::of));
  }

  public JsonObject of(AppointmentSeries series) {
    return new JsonObject()
        .put("id", Long.toString(series.appointments().get(0).orderId()))
        .put("appointments", ListJson.array(series.appointments(), this::of))
        .put("clashes", clashesOf(series));
  }

  /** A change is told in the appointment's own fields: those that differ, before and after. */
  public JsonObject of(AppointmentRevision revision) {
    Appointment before = revision.before();
    JsonObject from = before == null ? new JsonObject() : fieldsOf(before);
    JsonObject changes = new JsonObject();
    for (Map.Entry<String, Object> field : fieldsOf(revision.after())) {
      Object old = from.getValue(field.getKey());
      if (!Objects.equals(old, field.getValue()))
        changes.put(field.getKey(), new JsonObject().put("from", old).put("to", field.getValue()));
    }
    return new JsonObject()
        .put("at", TextFormats.write(revision.at(), revision.after().zone()))
        .put("actor", revision.actor())
        .put("type", revision.type().label())
        .put("changes", changes);
  }

  public static StreamedJson of(AssignedSlot placement, ZoneId zone) {
    return json -> {
      json.writeStartObject();
      write(json, placement, zone);
      json.writeEndObject();
    };
  }

  public static JsonArray clashesOf(AppointmentSeries series) {
    return ListJson.array(
        series.clashes(),
        clash ->
            JsonObject.of(
                "start",
                TextFormats.write(clash.start(), series.zone()),
                "code",
                TextFormats.write(clash.code())));
  }

  /** Adds to the answer to a change of hours the appointments that it leaves outside them. */
  public JsonObject withOutsideHours(JsonObject changed, List<Appointment> outsideHours) {
    return changed.put("appointmentsOutsideHours", ListJson.array(outsideHours, this::of));
  }

  private String id(SignedCodes.Kind kind, long id) {
    return viewer == Role.VISITOR ? codes.of(kind, id) : Long.toString(id);
  }

  private Customer asSeen(Customer customer) {
    return viewer.isStaff() ? customer : new Customer(Customer.UNMATCHED, customer.contact());
  }

  private JsonObject fieldsOf(Appointment appointment) {
    return new JsonObject(Json.encodeToBuffer(of(appointment)));
  }

  private static void write(JsonGenerator json, AssignedSlot placement, ZoneId zone)
      throws IOException {
    Price price = placement.price();
    JsonFieldNames.SERVICE_ID.id(json, placement.serviceId());
    JsonFieldNames.STYLIST_IDS.ids(json, placement.stylistIds());
    JsonFieldNames.RESOURCE_IDS.ids(json, placement.resourceIds());
    JsonFieldNames.START.plain(json, TextFormats.write(placement.start(), zone));
    JsonFieldNames.END.plain(json, TextFormats.write(placement.end(), zone));
    JsonFieldNames.ALL_DAY.flag(json, placement.allDay());
    JsonFieldNames.QUANTITY.number(json, placement.quantity());
    JsonFieldNames.PRICE.plain(json, price.amount().toString());
    JsonFieldNames.TAX.plain(json, price.tax().toString());
    JsonFieldNames.DEPOSIT.plain(json, price.deposit().toString());
    JsonFieldNames.CURRENCY.plain(json, price.currency().getCurrencyCode());
  }

  private void writeParticulars(JsonGenerator json, Appointment booking) throws IOException {
    BookingDetails particulars = booking.particulars();
    BookingDetails.CancelReason reason = particulars.cancelReason();
    String order = Long.toString(booking.orderId());
    JsonFieldNames.SERIES_ID.plain(
        json, particulars.source() == BookingDetails.Source.SERIES ? order : null);
    JsonFieldNames.WAITLIST_ID.plain(
        json, particulars.source() == BookingDetails.Source.WAITLIST ? order : null);
    JsonFieldNames.ARRIVED_AT.plain(json, time(particulars.arrivedAt(), booking.zone()));
    JsonFieldNames.PAID_AT.plain(json, time(particulars.paidAt(), booking.zone()));
    BookingDetails.Charge charge = particulars.charge();
    JsonFieldNames.PAYMENT_STATUS.plain(json, TextFormats.write(Billing.standingOf(booking)));
    JsonFieldNames.PAID_ONLINE.plain(json, charge == null ? null : charge.amount().toPlainString());
    JsonFieldNames.CANCEL_REASON.plain(json, reason == null ? null : TextFormats.write(reason));
    if (viewer == Role.CUSTOMER || viewer == Role.VISITOR) return;
    if (particulars.removal() != null) JsonFieldNames.TRASHED.flag(json, true);
    Partner.Referral referral = particulars.referral();
    if (referral != null) {
      JsonFieldNames.PARTNER_ID.id(json, referral.partnerId());
      JsonFieldNames.USER_EXTERNAL_ID.text(json, referral.userExternalId());
    }
    JsonFieldNames.NOTES.text(json, particulars.remarks().notes());
    JsonFieldNames.METADATA.map(json, particulars.remarks().metadata());
    JsonFieldNames.CUSTOM_FIELDS.map(json, particulars.remarks().customFields());
  }

  private static @Nullable String time(@Nullable Instant instant, ZoneId zone) {
    return instant == null ? null : TextFormats.write(instant, zone);
  }
}
