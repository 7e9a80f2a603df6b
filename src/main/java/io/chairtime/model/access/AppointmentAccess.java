package io.chairtime.model.access;

import io.chairtime.model.Contact;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.Customer;
import io.chairtime.model.catalog.Partner;

/**
 * Restricts a caller to some of a shop's appointments. A caller who may see and change all of them
 * has no such restriction.
 */
public sealed interface AppointmentAccess {
  boolean covers(Appointment appointment);

  /** Whether the restriction is valid in every company, so the caller need not name a company. */
  default boolean spansCompanies() {
    return this instanceof MadeWith || this instanceof Only;
  }

  /** The appointments that one stylist performs. */
  record WithStylist(long stylistId) implements AppointmentAccess {
    @Override
    public boolean covers(Appointment appointment) {
      return appointment.placement().stylistIds().contains(stylistId);
    }
  }

  /** The appointments booked with one email, whichever customer record they were matched to. */
  record MadeWith(String emailKey) implements AppointmentAccess {
    @Override
    public boolean covers(Appointment appointment) {
      Customer customer = appointment.customer();
      return customer != null && emailKey.equals(Contact.keyOf(customer.contact().email()));
    }
  }

  /** The appointments that one partner booked. */
  record ReferredBy(long partnerId) implements AppointmentAccess {
    @Override
    public boolean covers(Appointment appointment) {
      Partner.Referral referral = appointment.particulars().referral();
      return referral != null && referral.partnerId() == partnerId;
    }
  }

  /** The single appointment whose tracking code the caller has. */
  record Only(long appointmentId) implements AppointmentAccess {
    @Override
    public boolean covers(Appointment appointment) {
      return appointment.id() == appointmentId;
    }
  }

  /**
   * A visitor's access. It covers every appointment, because a visitor can refer to one only by its
   * secret token.
   *
   * @param address a keyed digest of the visitor's IP address, under which their holds are counted
   */
  record ByToken(long address) implements AppointmentAccess {
    @Override
    public boolean covers(Appointment appointment) {
      return true;
    }
  }
}
