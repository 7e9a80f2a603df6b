package io.chairtime.customers;

import io.chairtime.model.Contact;
import io.chairtime.model.NameWords;
import java.util.List;
import java.util.Set;

/**
 * What tells whether a row that is not filed under a customer, such as a waitlist entry, is theirs.
 *
 * @param ids their id, and those that were merged into it
 * @param keys every key under which one of their emails and phones may be stored
 * @param otherContacts the emails and phones of the records that were merged into theirs
 * @param isHolder whether they were the first to have each of the keys
 * @param sharers the other customers who have one of the keys
 */
record CustomerIdentity(
    CustomerRecord record,
    List<Long> ids,
    Set<String> keys,
    List<String> otherContacts,
    boolean isHolder,
    List<Sharer> sharers) {

  /**
   * Another customer with the same email or phone.
   *
   * @param onPurpose whether staff said that they share it
   */
  record Sharer(long id, String name, boolean onPurpose) {}

  /**
   * Whether a contact that has one of the keys is theirs, and not that of someone who shares it.
   */
  boolean owns(Contact contact) {
    if (contact.customerId() != null) return ids.contains(contact.customerId());
    if (sharers.isEmpty()) return true;
    NameWords given = NameWords.of(contact.name());
    return given.isPartOf(NameWords.of(record.contact().name()))
        || (isHolder && sharers.stream().noneMatch(one -> given.isPartOf(NameWords.of(one.name))));
  }

  /** Those who share a key by accident, or who also have much the same name. */
  List<Long> likelyDuplicates() {
    NameWords own = NameWords.of(record.contact().name());
    return sharers.stream()
        .filter(
            one ->
                !one.onPurpose
                    || own.isPartOf(NameWords.of(one.name))
                    || NameWords.of(one.name).isPartOf(own))
        .map(Sharer::id)
        .distinct()
        .toList();
  }

  Object keyArray() {
    return keys.toArray(String[]::new);
  }
}
