package io.chairtime.store.catalog;

import io.chairtime.model.Contact;
import io.chairtime.model.NameWords;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Contact details given with a booking, and the rules for whose they are.
 *
 * @param shopId where they were given, or {@link #NO_SHOP}
 * @param country by which the phone is read
 * @param phoneKeys the keys under which the phone may be stored, the likeliest first
 */
public record CustomerLookup(
    long companyId,
    long shopId,
    @Nullable String country,
    Contact contact,
    @Nullable String emailKey,
    List<String> phoneKeys) {
  public static final long NO_SHOP = 0;

  /**
   * A customer to whom the details lead.
   *
   * @param key the email or phone that leads to them; null if they were named by id
   * @param isShared whether that is a further key of theirs, and not the one on their record
   * @param isFirstBooking whether no shop knows them yet, and their record holds exactly the
   *     details that were looked up
   * @param language that of their record, if the shop may read it
   */
  public record Candidate(
      long id,
      @Nullable String key,
      boolean isShared,
      String name,
      @Nullable String phone,
      @Nullable String phoneKey,
      boolean isFirstBooking,
      boolean isBarred,
      @Nullable String language) {}

  public static CustomerLookup of(
      long companyId, long shopId, @Nullable String country, Contact contact) {
    return new CustomerLookup(
        companyId,
        shopId,
        country,
        contact,
        Contact.keyOf(contact.email()),
        PhoneNumberNormalizer.storedForms(contact.phone(), country));
  }

  /** The key that a new record with this phone gets. */
  public @Nullable String phoneKey() {
    return PhoneNumberNormalizer.of(contact.phone(), country);
  }

  /** The normalised email and phone. Two contacts are the same customer if either matches. */
  public List<String> keys() {
    return Stream.of(emailKey, phoneKey()).filter(Objects::nonNull).toList();
  }

  /** The customer who was named by id, or else one with the phone, or else one with the email. */
  Optional<Candidate> pick(List<Candidate> candidates) {
    if (candidates.size() < 2) return candidates.stream().findFirst();
    Optional<Candidate> named = candidates.stream().filter(one -> one.key == null).findFirst();
    if (named.isPresent()) return named;
    List<Candidate> byPhone = withPhone(candidates);
    // A child may share only the email, and yet be booked with the parent's phone.
    List<Candidate> namesakes =
        namesakes(
            Stream.concat(
                    byPhone.stream(),
                    withEmail(candidates).stream().filter(one -> byPhone.isEmpty() || one.isShared))
                .toList());
    return Stream.of(namesakes, byPhone, withEmail(candidates)).flatMap(List::stream).findFirst();
  }

  /**
   * Whether the phone or the email is that of a barred customer. Where several share it, the name
   * says who is meant, and a name that is none of theirs could be anyone's.
   */
  public boolean isBarred(List<Candidate> candidates) {
    List<Candidate> byId = candidates.stream().filter(one -> one.key == null).toList();
    return Stream.of(byId, withPhone(candidates), withEmail(candidates))
        .flatMap(sharers -> (namesakes(sharers).isEmpty() ? sharers : namesakes(sharers)).stream())
        .anyMatch(Candidate::isBarred);
  }

  private List<Candidate> withPhone(List<Candidate> candidates) {
    return candidates.stream()
        .filter(one -> one.key != null && phoneKeys.contains(one.key))
        .sorted(holderFirst())
        .toList();
  }

  private List<Candidate> withEmail(List<Candidate> candidates) {
    return candidates.stream()
        .filter(one -> one.key != null && one.key.equals(emailKey))
        .sorted(holderFirst())
        .toList();
  }

  private Comparator<Candidate> holderFirst() {
    return Comparator.comparing(Candidate::isShared)
        .thenComparingInt(one -> phoneKeys.indexOf(Objects.toString(one.key)))
        .thenComparingLong(Candidate::id);
  }

  /** Those with the name that was given, or else those of whose name it is a part. */
  private List<Candidate> namesakes(List<Candidate> candidates) {
    NameWords given = NameWords.of(contact.name());
    List<Candidate> same =
        candidates.stream().filter(one -> given.equals(NameWords.of(one.name))).toList();
    return same.isEmpty()
        ? candidates.stream().filter(one -> given.isPartOf(NameWords.of(one.name))).toList()
        : same;
  }
}
