package io.chairtime.compat.woo;

import io.chairtime.booking.AppointmentListTerms;
import io.chairtime.http.VendorError;
import io.chairtime.model.Problem;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.appointment.BookingDetails;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Maps between WooCommerce's single status and Chairtime's separate status and payment state. */
final class WooStatuses {
  /**
   * A metadata key that marks an unconfirmed booking as "unpaid" rather than
   * "pending-confirmation".
   */
  static final String UNPAID_TAG = "woo_unpaid";

  static final Set<String> FOR_UPDATE =
      Set.of("unpaid", "pending-confirmation", "confirmed", "paid", "cancelled");

  /** The list filter that finds the appointments with one WooCommerce status. */
  record Search(
      Set<AppointmentStatus> statuses,
      List<AppointmentListTerms.Condition> conditions,
      boolean trashed) {}

  private WooStatuses() {}

  static String of(Appointment appointment) {
    BookingDetails details = appointment.particulars();
    if (details.removal() != null) return "trash";
    return switch (appointment.status()) {
      case HELD -> "in-cart";
      case EXPIRED, RELEASED -> "was-in-cart";
      case CANCELLED, REJECTED -> "cancelled";
      case COMPLETED -> "complete";
      case CONFIRMED, NO_SHOW -> details.paidAt() != null ? "paid" : "confirmed";
      case REQUESTED, RESERVED ->
          details.paidAt() != null
              ? "paid"
              : details.remarks().metadata().containsKey(UNPAID_TAG)
                  ? "unpaid"
                  : "pending-confirmation";
    };
  }

  static String customerStatusOf(Appointment appointment) {
    return appointment.status() == AppointmentStatus.NO_SHOW
        ? "no-show"
        : appointment.particulars().arrivedAt() == null ? "expected" : "arrived";
  }

  static Search searchFor(String status) {
    Set<AppointmentStatus> waiting =
        EnumSet.of(AppointmentStatus.REQUESTED, AppointmentStatus.RESERVED);
    AppointmentListTerms.Paid owing = new AppointmentListTerms.Paid(false);
    return switch (status) {
      case "any", "trash" ->
          new Search(
              EnumSet.range(AppointmentStatus.RESERVED, AppointmentStatus.NO_SHOW),
              List.of(),
              status.equals("trash"));
      case "in-cart" -> only(AppointmentStatus.HELD);
      case "was-in-cart" -> only(AppointmentStatus.EXPIRED, AppointmentStatus.RELEASED);
      case "cancelled" -> only(AppointmentStatus.CANCELLED, AppointmentStatus.REJECTED);
      case "complete" -> only(AppointmentStatus.COMPLETED);
      case "paid" ->
          new Search(
              EnumSet.of(
                  AppointmentStatus.REQUESTED,
                  AppointmentStatus.RESERVED,
                  AppointmentStatus.CONFIRMED,
                  AppointmentStatus.NO_SHOW),
              List.of(new AppointmentListTerms.Paid(true)),
              false);
      case "confirmed" ->
          new Search(
              EnumSet.of(AppointmentStatus.CONFIRMED, AppointmentStatus.NO_SHOW),
              List.of(owing),
              false);
      case "unpaid", "pending-confirmation" ->
          new Search(
              waiting,
              List.of(owing, new AppointmentListTerms.Tagged(UNPAID_TAG, status.equals("unpaid"))),
              false);
      default -> throw Problem.invalid("status", "is not a status of appointments.");
    };
  }

  static VendorError invalid(String message) {
    return WooApi.refusal(
        Problem.Code.INVALID_REQUEST, 400, "woocommerce_appointments_invalid_status", message);
  }

  private static Search only(AppointmentStatus... statuses) {
    return new Search(Set.of(statuses), List.of(), false);
  }
}
