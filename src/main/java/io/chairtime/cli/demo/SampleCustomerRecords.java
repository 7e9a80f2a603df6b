package io.chairtime.cli.demo;

import io.chairtime.customers.CustomerRecord;
import io.chairtime.customers.Customers;
import io.chairtime.identity.Caller;
import io.chairtime.model.Contact;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adds the sample customers of whom the desk knows more than their bookings. It blocks. */
final class SampleCustomerRecords {
  /** For the first customers, starting with José. */
  private static final List<String> NOTES =
      List.of(
          "Number 2 on the sides, scissors on top. Takes his coffee black.",
          "Colour formula: 6N and 7G in equal parts, 20 volume, 35 minutes.",
          "Sensitive skin on the neck, so no razor there.",
          "Growing out a fringe. Likes the chair by the window.",
          "Usually brings his son for a trim too.",
          "Allergic to PPD. Use only the PPD-free range.",
          "Hard of hearing on the left side.",
          "Prefers a text to a call.");

  private SampleCustomerRecords() {}

  /** Also adds a second record of José, for merging, and someone who is barred. */
  static void add(Customers customers, Caller owner, long shopId) {
    Customers.SaveOptions options = new Customers.SaveOptions(shopId, true);
    for (int i = 0; i < NOTES.size(); i++)
      customers
          .create(owner, record(SampleCustomers.ALL.get(i), NOTES.get(i), false), options)
          .await();
    Contact again = new Contact("Jose OBrien", "j.obrien@example.com", null);
    Contact barred = new Contact("Rex Nevershow", "rex.nevershow@example.com", "+1 929 555 0166");
    customers.create(owner, record(again, null, false), options).await();
    customers
        .create(owner, record(barred, "Missed three bookings. Book by phone only.", true), options)
        .await();
  }

  private static CustomerRecord record(Contact contact, @Nullable String notes, boolean barred) {
    return new CustomerRecord(0, contact, notes, barred);
  }
}
