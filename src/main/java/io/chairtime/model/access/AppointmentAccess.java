package io.chairtime.model.access;

import io.chairtime.model.Contact;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.Customer;
import io.chairtime.model.catalog.Partner;

/** The part of a shop's bookings that someone may see and change, when that is not all of them. */
public sealed interface AppointmentAccess {
  boolean covers(Appointment appointment);

  /** Whether it means the same in every company, so that its holder needs to name none. */
  default boolean spansCompanies() {
    return this instanceof MadeWith || this instanceof Only;
  }

  /** A stylist's own. */
  record WithStylist(long stylistId) implements AppointmentAccess {
    @Override
    public boolean covers(Appointment appointment) {
      return appointment.placement().stylistIds().contains(stylistId);
    }
  }

  /** Those made with an email, whichever customer they were matched to. */
  record MadeWith(String emailKey) implements AppointmentAccess {
    @Override
    public boolean covers(Appointment appointment) {
      Customer customer = appointment.customer();
      return customer != null && emailKey.equals(Contact.keyOf(customer.contact().email()));
    }
  }

  /** Those that a partner made. */
  record ReferredBy(long partnerId) implements AppointmentAccess {
    @Override
    public boolean covers(Appointment appointment) {
      Partner.Referral referral = appointment.particulars().referral();
      return referral != null && referral.partnerId() == partnerId;
    }
  }

  /** The one whose tracking code they have. */
  record Only(long appointmentId) implements AppointmentAccess {
    @Override
    public boolean covers(Appointment appointment) {
      return appointment.id() == appointmentId;
    }
  }

  /**
   * Whatever a visitor can name, since they name nothing but by its secret token.
   *
   * @param address a keyed digest of where they are, by which their holds are counted
   */
  record ByToken(long address) implements AppointmentAccess {
    @Override
    public boolean covers(Appointment appointment) {
      return true;
    }
  }
}
