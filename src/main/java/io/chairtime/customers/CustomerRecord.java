package io.chairtime.customers;

import io.chairtime.model.Contact;
import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import org.jspecify.annotations.Nullable;

/**
 * A company's record of a customer.
 *
 * @param id 0 until it has been added
 * @param notes for staff only
 * @param barred whether they may not book online
 */
public record CustomerRecord(long id, Contact contact, @Nullable String notes, boolean barred) {
  private static final int MAX_NOTES = 10_000;

  public CustomerRecord {
    Require.text("notes", notes, MAX_NOTES);
  }

  /** This record, with whatever it lacks taken from the other. */
  CustomerRecord mergedWith(CustomerRecord other) {
    String both =
        notes == null || other.notes == null || notes.equals(other.notes)
            ? either(notes, other.notes)
            : notes + "\n\n" + other.notes;
    if (both != null && both.codePointCount(0, both.length()) > MAX_NOTES)
      throw new Problem(
          Problem.Code.LIMIT_REACHED,
          "Together their notes have over " + MAX_NOTES + " characters; shorten them first.");
    return new CustomerRecord(
        id,
        new Contact(
            contact.name(),
            either(contact.email(), other.contact.email()),
            either(contact.phone(), other.contact.phone()),
            either(contact.language(), other.contact.language()),
            null),
        both,
        barred || other.barred);
  }

  private static @Nullable String either(@Nullable String preferred, @Nullable String other) {
    return preferred != null ? preferred : other;
  }
}
