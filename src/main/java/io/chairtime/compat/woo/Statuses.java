package io.chairtime.compat.woo;

import io.chairtime.http.Worded;
import io.chairtime.model.Appointment;
import io.chairtime.model.Particulars;
import io.chairtime.model.Problem;
import io.chairtime.model.Register;
import io.chairtime.model.Status;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** WooCommerce's one status, which stands for Chairtime's status and its payment together. */
final class Statuses {
  /**
   * In the metadata of a request that was made or marked as unpaid, not as waiting to be confirmed.
   */
  static final String UNPAID_TAG = "woo_unpaid";

  static final Set<String> FOR_UPDATE =
      Set.of("unpaid", "pending-confirmation", "confirmed", "paid", "cancelled");

  /** What a list needs to find one status. */
  record Search(Set<Status> statuses, List<Register.Condition> conditions, boolean trashed) {}

  private Statuses() {}

  static String of(Appointment appointment) {
    Particulars said = appointment.particulars();
    if (said.removal() != null) return "trash";
    return switch (appointment.status()) {
      case HELD -> "in-cart";
      case EXPIRED, RELEASED -> "was-in-cart";
      case CANCELLED, REJECTED -> "cancelled";
      case COMPLETED -> "complete";
      case CONFIRMED, NO_SHOW -> said.paidAt() != null ? "paid" : "confirmed";
      case REQUESTED, RESERVED ->
          said.paidAt() != null
              ? "paid"
              : said.remarks().metadata().containsKey(UNPAID_TAG)
                  ? "unpaid"
                  : "pending-confirmation";
    };
  }

  static String customerStatusOf(Appointment appointment) {
    return appointment.status() == Status.NO_SHOW
        ? "no-show"
        : appointment.particulars().arrivedAt() == null ? "expected" : "arrived";
  }

  static Search searchFor(String status) {
    Set<Status> waiting = EnumSet.of(Status.REQUESTED, Status.RESERVED);
    Register.Paid owing = new Register.Paid(false);
    return switch (status) {
      case "any", "trash" ->
          new Search(
              EnumSet.range(Status.RESERVED, Status.NO_SHOW), List.of(), status.equals("trash"));
      case "in-cart" -> only(Status.HELD);
      case "was-in-cart" -> only(Status.EXPIRED, Status.RELEASED);
      case "cancelled" -> only(Status.CANCELLED, Status.REJECTED);
      case "complete" -> only(Status.COMPLETED);
      case "paid" ->
          new Search(
              EnumSet.of(Status.REQUESTED, Status.RESERVED, Status.CONFIRMED, Status.NO_SHOW),
              List.of(new Register.Paid(true)),
              false);
      case "confirmed" ->
          new Search(EnumSet.of(Status.CONFIRMED, Status.NO_SHOW), List.of(owing), false);
      case "unpaid", "pending-confirmation" ->
          new Search(
              waiting,
              List.of(owing, new Register.Tagged(UNPAID_TAG, status.equals("unpaid"))),
              false);
      default -> throw Problem.invalid("status", "is not a status of appointments.");
    };
  }

  static Worded invalid(String message) {
    return WooApi.refusal(
        Problem.Code.INVALID_REQUEST, 400, "woocommerce_appointments_invalid_status", message);
  }

  private static Search only(Status... statuses) {
    return new Search(Set.of(statuses), List.of(), false);
  }
}
