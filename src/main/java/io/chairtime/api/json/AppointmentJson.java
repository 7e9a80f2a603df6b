package io.chairtime.api.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.collect.Lists;
import io.chairtime.booking.BookingTracking;
import io.chairtime.http.ApplicationServices;
import io.chairtime.http.StreamedJson;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.SignedCodes;
import io.chairtime.model.access.Role;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentSeries;
import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.appointment.Balance;
import io.chairtime.model.appointment.Billing;
import io.chairtime.model.appointment.BookingDetails;
import io.chairtime.model.appointment.BookingStep;
import io.chairtime.model.appointment.Customer;
import io.chairtime.model.appointment.DeskPayment;
import io.chairtime.model.appointment.DeskRecord;
import io.chairtime.model.appointment.Order;
import io.chairtime.model.appointment.Undo;
import io.chairtime.model.catalog.Partner;
import io.chairtime.model.catalog.Price;
import io.chairtime.model.event.AppointmentRevision;
import io.vertx.core.json.Json;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Writes appointments, orders, series and revisions as JSON for a given viewer. Only staff see
 * which customer record a booking was matched to. Only staff and the partner that made a booking
 * see its notes, metadata and custom fields.
 */
public final class AppointmentJson {
  private final BookingTracking tracking;
  private final SignedCodes codes;
  private final Role viewer;

  /** Writes for staff. Use {@link #seenBy} for another role. */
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

  /**
   * Writes straight to the output, with no JSON tree, because every hold and booking returns this.
   */
  public StreamedJson of(Appointment appointment) {
    return of(appointment, null);
  }

  /** With the name of its service, unless that is null. */
  public StreamedJson of(Appointment appointment, @Nullable String serviceName) {
    return json -> {
      ZoneId zone = appointment.zone();
      Customer customer = appointment.customer();
      boolean hold = appointment.status().isHold();
      json.writeStartObject();
      JsonFieldNames.ID.text(json, id(SignedCodes.Kind.HOLD, appointment.id()));
      JsonFieldNames.STATUS.text(json, appointment.status().label());
      JsonFieldNames.SHOP_ID.id(json, appointment.shopId());
      write(json, appointment.placement(), zone);
      if (serviceName != null) json.writeStringField("serviceName", serviceName);
      JsonFieldNames.ORDER_ID.text(json, id(SignedCodes.Kind.ORDER, appointment.orderId()));
      JsonFieldNames.EXPIRES_AT.text(
          json, time(hold ? appointment.expiresAt() : appointment.lapsesAt(), zone));
      JsonFieldNames.CUSTOMER.object(
          json, customer == null ? null : CustomerJson.json(asSeen(customer)));
      JsonFieldNames.TRACKING_URL.text(json, tracking.urlOf(appointment));
      JsonFieldNames.CREATED_AT.text(json, TextValueFormats.write(appointment.createdAt(), zone));
      if (!hold) writeBookingDetails(json, appointment);
      json.writeEndObject();
    };
  }

  public JsonObject of(Order order) {
    return new JsonObject()
        .put("id", id(SignedCodes.Kind.ORDER, order.id()))
        .put("status", TextValueFormats.write(order.state()))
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

  /** Writes a revision as the appointment's fields that changed, with their old and new values. */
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
        .put("at", TextValueFormats.write(revision.at(), revision.after().zone()))
        .put("actor", revision.actor())
        .put("actorName", revision.actorName())
        .put("type", revision.type().label())
        .put("changes", changes);
  }

  public static StreamedJson of(AssignedSlot slot, ZoneId zone) {
    return json -> {
      json.writeStartObject();
      write(json, slot, zone);
      json.writeEndObject();
    };
  }

  public static JsonArray clashesOf(AppointmentSeries series) {
    return ListJson.array(
        series.clashes(),
        clash ->
            JsonObject.of(
                "start",
                TextValueFormats.write(clash.start(), series.zone()),
                "code",
                TextValueFormats.write(clash.code())));
  }

  /** Adds to a response the appointments that a change of hours has left outside working time. */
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
    JsonObject fields = new JsonObject(Json.encodeToBuffer(of(appointment)));
    // These say what can be done next, and are no part of what changed.
    fields.remove("steps");
    fields.remove("undoes");
    return fields;
  }

  private static void write(JsonGenerator json, AssignedSlot slot, ZoneId zone) throws IOException {
    Price price = slot.price();
    JsonFieldNames.SERVICE_ID.id(json, slot.serviceId());
    JsonFieldNames.STYLIST_IDS.ids(json, slot.stylistIds());
    JsonFieldNames.RESOURCE_IDS.ids(json, slot.resourceIds());
    JsonFieldNames.START.text(json, TextValueFormats.write(slot.start(), zone));
    JsonFieldNames.END.text(json, TextValueFormats.write(slot.end(), zone));
    JsonFieldNames.ALL_DAY.flag(json, slot.allDay());
    JsonFieldNames.QUANTITY.number(json, slot.quantity());
    JsonFieldNames.PRICE.text(json, price.amount().toString());
    JsonFieldNames.TAX.text(json, price.tax().toString());
    JsonFieldNames.DEPOSIT.text(json, price.deposit().toString());
    JsonFieldNames.CURRENCY.text(json, price.currency().getCurrencyCode());
  }

  private void writeBookingDetails(JsonGenerator json, Appointment booking) throws IOException {
    BookingDetails details = booking.particulars();
    BookingDetails.CancelReason reason = details.cancelReason();
    String order = Long.toString(booking.orderId());
    JsonFieldNames.SERIES_ID.text(
        json, details.source() == BookingDetails.Source.SERIES ? order : null);
    JsonFieldNames.WAITLIST_ID.text(
        json, details.source() == BookingDetails.Source.WAITLIST ? order : null);
    JsonFieldNames.ATTENDANCE_CONFIRMED_AT.text(
        json, time(details.attendanceConfirmedAt(), booking.zone()));
    JsonFieldNames.ARRIVED_AT.text(json, time(details.arrivedAt(), booking.zone()));
    JsonFieldNames.PAID_AT.text(json, time(details.paidAt(), booking.zone()));
    BookingDetails.Charge charge = details.charge();
    JsonFieldNames.PAYMENT_STATUS.text(json, TextValueFormats.write(Billing.moneyStateOf(booking)));
    JsonFieldNames.PAID_ONLINE.text(json, charge == null ? null : charge.amount().toPlainString());
    if (details.hasHadMoney()) writeRefunds(json, booking);
    JsonFieldNames.CANCEL_REASON.text(json, reason == null ? null : TextValueFormats.write(reason));
    JsonFieldNames.GUEST_NAME.text(json, details.remarks().guestName());
    if (viewer == Role.CUSTOMER || viewer == Role.VISITOR) return;
    if (viewer.isStaff()) writeDeskRecord(json, booking);
    if (details.removal() != null) JsonFieldNames.TRASHED.flag(json, true);
    Partner.Referral referral = details.referral();
    if (referral != null) {
      JsonFieldNames.PARTNER_ID.id(json, referral.partnerId());
      JsonFieldNames.USER_EXTERNAL_ID.text(json, referral.userExternalId());
    }
    JsonFieldNames.NOTES.text(json, details.remarks().notes());
    JsonFieldNames.METADATA.map(json, details.remarks().metadata());
    JsonFieldNames.CUSTOM_FIELDS.map(json, details.remarks().customFields());
  }

  private void writeDeskRecord(JsonGenerator json, Appointment booking) throws IOException {
    DeskRecord desk = booking.deskRecord();
    DeskPayment.Method method = desk.payment() == null ? null : desk.payment().method();
    BigDecimal tip = desk.payment() == null ? null : desk.payment().tip();
    Currency currency = booking.placement().price().currency();
    JsonFieldNames.CANCEL_NOTE.text(json, desk.cancelNote());
    JsonFieldNames.FREED_AT.text(json, time(desk.freedAt(), booking.zone()));
    JsonFieldNames.PAYMENT_METHOD.text(
        json, method == null ? null : TextValueFormats.write(method));
    JsonFieldNames.TIP.text(json, tip == null ? null : Price.round(tip, currency).toPlainString());
    BookingStep undoes = Undo.stepOf(booking);
    JsonFieldNames.STEPS.texts(
        json, Lists.transform(BookingStep.allowedFor(booking), BookingStep::label));
    JsonFieldNames.UNDOES.text(json, undoes == null ? null : undoes.label());
  }

  private static void writeRefunds(JsonGenerator json, Appointment booking) throws IOException {
    Balance balance = Balance.of(booking);
    Currency currency = booking.placement().price().currency();
    JsonFieldNames.REFUNDED.text(json, Price.round(balance.returned(), currency).toString());
    JsonFieldNames.REFUND_DUE.text(
        json, Price.round(balance.onlineRefund().outstanding(), currency).toString());
    JsonFieldNames.REFUNDABLE.text(json, Price.round(balance.kept(), currency).toString());
  }

  private static @Nullable String time(@Nullable Instant instant, ZoneId zone) {
    return instant == null ? null : TextValueFormats.write(instant, zone);
  }
}
