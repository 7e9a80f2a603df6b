package io.chairtime.model.appointment;

import io.chairtime.model.catalog.Shop;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The status of an appointment, and the transitions that are allowed from it. */
public enum AppointmentStatus {
  HELD,
  EXPIRED,
  RELEASED,
  /** The time is kept as durably as for a booking, until the reservation is accepted. */
  RESERVED,
  REQUESTED,
  CONFIRMED,
  REJECTED,
  CANCELLED,
  COMPLETED,
  NO_SHOW;

  private final String label = name().toLowerCase(Locale.ROOT);

  /** The status in which a new booking begins. */
  public static AppointmentStatus firstIn(Shop.Settings shop) {
    return shop.autoConfirm() ? CONFIRMED : REQUESTED;
  }

  public boolean leadsTo(AppointmentStatus next) {
    return switch (this) {
      case HELD -> next == REQUESTED || next == CONFIRMED || next == EXPIRED || next == RELEASED;
      case RESERVED -> next == CONFIRMED || next == CANCELLED;
      case REQUESTED -> next == CONFIRMED || next == REJECTED || next == CANCELLED;
      case CONFIRMED -> next == COMPLETED || next == NO_SHOW || next == CANCELLED;
      case EXPIRED, RELEASED, REJECTED, CANCELLED, COMPLETED, NO_SHOW -> false;
    };
  }

  /** Whether this is the status of a hold, live or ended, that never became a booking. */
  public boolean isHold() {
    return this == HELD || this == EXPIRED || this == RELEASED;
  }

  /** Whether the booking is still to take place, and so can be moved. */
  public boolean isPending() {
    return this == RESERVED || this == REQUESTED || this == CONFIRMED;
  }

  /** Whether the booking has been made, and its customer is to come. */
  boolean expectsCustomer() {
    return this == REQUESTED || this == CONFIRMED;
  }

  /** Whether the booking still waits for someone to confirm or accept it. */
  public boolean awaitsConfirmation() {
    return this == RESERVED || this == REQUESTED;
  }

  /** Whether the booking is confirmed, or ended as only a confirmed one can. */
  public boolean wasConfirmed() {
    return this == CONFIRMED || this == COMPLETED || this == NO_SHOW;
  }

  public boolean takesTime() {
    return this == HELD || isPending() || this == COMPLETED || this == NO_SHOW;
  }

  /** The name in the API and in the database. */
  public String label() {
    return label;
  }

  public static Optional<AppointmentStatus> labelled(String label) {
    return Arrays.stream(values()).filter(status -> status.label.equals(label)).findFirst();
  }
}
