package io.chairtime.customers;

import io.chairtime.model.Contact;
import io.chairtime.model.NameWords;
import io.chairtime.store.catalog.CustomerRows;
import io.chairtime.store.catalog.PhoneNumberNormalizer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A change to a customer's details, and the rule for which of their bookings follow it.
 *
 * <p>A detail follows only where the booking has its old value. Anyone can book under someone's
 * phone or email, and must not learn the new one that way. So the booking must also have a word of
 * the customer's name, or the whole name in a shop to which the record is not open.
 *
 * @param phoneKey that of the new phone
 */
record ContactCorrection(Contact before, Contact after, @Nullable String phoneKey) {
  /**
   * @param isOpen whether the record is open to the booking's shop
   * @param country that shop's
   */
  Contact applyTo(Contact given, boolean isOpen, @Nullable String country) {
    NameWords name = NameWords.of(given.name());
    boolean sameName = name.equals(NameWords.of(before.name()));
    if (!sameName && !(isOpen && name.overlaps(NameWords.of(before.name())))) return given;
    boolean emailFollows =
        !Objects.equals(before.email(), after.email())
            && (isOpen || given.email() != null)
            && Objects.equals(Contact.keyOf(given.email()), Contact.keyOf(before.email()));
    boolean phoneFollows =
        !Objects.equals(before.phone(), after.phone())
            && (isOpen || given.phone() != null)
            && isOldPhone(given.phone(), country);
    return new Contact(
        sameName && !before.name().equals(after.name()) ? after.name() : given.name(),
        emailFollows ? after.email() : given.email(),
        phoneFollows ? CustomerRows.phoneIn(country, after.phone(), phoneKey) : given.phone(),
        Objects.equals(before.language(), after.language()) ? given.language() : after.language(),
        given.customerId());
  }

  private boolean isOldPhone(@Nullable String given, @Nullable String country) {
    String key = PhoneNumberNormalizer.of(given, country);
    if (key == null) return before.phone() == null;
    return key.equals(
        PhoneNumberNormalizer.of(before.phone(), PhoneNumberNormalizer.countryOf(key, country)));
  }
}
