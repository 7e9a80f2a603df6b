package io.chairtime.model;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A customer's name, email and phone, exactly as they typed them. Only a customer whom staff added
 * can have a name alone.
 *
 * @param language a BCP 47 tag for their messages; null for the shop's language
 * @param customerId the record that staff picked, until a booking is filed under it; otherwise null
 */
public record Contact(
    String name,
    @Nullable String email,
    @Nullable String phone,
    @Nullable String language,
    @Nullable Long customerId) {
  /**
   * Is stored and sent as the phone of a name alone, because release 1 cannot read a contact that
   * has neither an email nor a phone.
   */
  public static final String NO_PHONE = "--0000--";

  private static final Pattern EMAIL =
      Pattern.compile("[^@\\s\\p{Cc}]+@[^@\\s\\p{Cc}.][^@\\s\\p{Cc}]*");
  private static final Pattern PHONE = Pattern.compile("[\\p{Nd}\\p{Zs}\\p{Pd}\\p{Cf}+()./]+");

  public Contact {
    Require.name("name", name);
    if (NO_PHONE.equals(phone)) phone = null;
    if (email != null) requireEmail("email", email);
    if (phone != null) requirePhone("phone", phone);
    if (language != null) language = LanguageTags.canonical("language", language);
  }

  /** The details that are typed for a booking, which need an email or a phone. */
  public Contact(
      String name, @Nullable String email, @Nullable String phone, @Nullable String language) {
    this(name, email, phone, language, null);
    if (hasNameAlone()) throw Problem.invalid("email", "or phone is required.");
  }

  public Contact(String name, @Nullable String email, @Nullable String phone) {
    this(name, email, phone, null);
  }

  public boolean hasNameAlone() {
    return email == null && phone == null;
  }

  public @Nullable String storedPhone() {
    return hasNameAlone() ? NO_PHONE : phone;
  }

  public Contact ofCustomer(@Nullable Long id) {
    return new Contact(name, email, phone, language, id);
  }

  /**
   * Normalizes an email for look-ups, so that case, outer spaces and Unicode form do not matter.
   */
  public static @Nullable String keyOf(@Nullable String email) {
    return email == null
        ? null
        : Normalizer.normalize(email.strip(), Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }

  /** Joins a first and a last name, for APIs that keep them apart. Either may be null. */
  public static Contact named(
      @Nullable String first,
      @Nullable String last,
      @Nullable String email,
      @Nullable String phone) {
    return new Contact(
        (Objects.toString(first, "") + " " + Objects.toString(last, "")).strip(), email, phone);
  }

  /** Returns the name without its last word, or the whole name if it is a single word. */
  public String firstName() {
    return name.strip().replaceFirst("\\s+\\S+$", "");
  }

  public String lastName() {
    return name.strip().substring(firstName().length()).strip();
  }

  public static void requireEmail(String field, String email) {
    Require.text(field, email, 254);
    if (!EMAIL.matcher(email.strip()).matches()) {
      throw Problem.invalid(field, "must be an address such as ann@example.com.");
    }
  }

  public static void requirePhone(String field, String phone) {
    Require.text(field, phone, 40);
    long digits = phone.codePoints().filter(Character::isDigit).count();
    if (digits < 4 || digits > 17 || !PHONE.matcher(phone).matches()) {
      throw Problem.invalid(field, "must be a number of 4 to 17 digits, such as +1 212 555 0123.");
    }
  }
}
