package io.chairtime.compat.woo;

import io.chairtime.booking.AppointmentListTerms;
import io.chairtime.booking.StatusSearch;
import io.chairtime.http.VendorError;
import io.chairtime.model.Problem;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.appointment.Attendance;
import io.chairtime.model.appointment.BookingDetails;
import io.chairtime.model.appointment.Settlement;
import java.util.ArrayList;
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
    return of(
        appointment.status(),
        Settlement.of(appointment),
        details.remarks().metadata().containsKey(UNPAID_TAG));
  }

  /** WooCommerce has no status for a refund, so a refunded booking is one that is not paid. */
  private static String of(AppointmentStatus status, Settlement money, boolean tagged) {
    boolean paid = money == Settlement.PAID;
    return switch (status) {
      case HELD -> "in-cart";
      case EXPIRED, RELEASED -> "was-in-cart";
      case CANCELLED, REJECTED -> "cancelled";
      case COMPLETED -> "complete";
      case CONFIRMED, NO_SHOW -> paid ? "paid" : "confirmed";
      case REQUESTED, RESERVED -> paid ? "paid" : tagged ? "unpaid" : "pending-confirmation";
    };
  }

  static String customerStatusOf(Appointment appointment) {
    return switch (Attendance.of(appointment)) {
      case EXPECTED -> "expected";
      case ARRIVED -> "arrived";
      case NO_SHOW -> "no-show";
    };
  }

  static Search searchFor(String word) {
    boolean tagged = word.equals("unpaid");
    StatusSearch search =
        StatusSearch.of(
            (status, money) ->
                word.matches("any|trash")
                    ? !status.isHold()
                    : of(status, money, tagged).equals(word));
    if (search.statuses().isEmpty())
      throw Problem.invalid("status", "is not a status of appointments.");
    List<AppointmentListTerms.Condition> conditions = new ArrayList<>(search.conditions());
    if (tagged || word.equals("pending-confirmation"))
      conditions.add(new AppointmentListTerms.Tagged(UNPAID_TAG, tagged));
    return new Search(search.statuses(), conditions, word.equals("trash"));
  }

  static VendorError invalid(String message) {
    return WooApi.refusal(
        Problem.Code.INVALID_REQUEST, 400, "woocommerce_appointments_invalid_status", message);
  }
}
