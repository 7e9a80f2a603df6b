package io.chairtime.model;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How to reach a customer, as they typed it. */
public record Contact(String name, @Nullable String email, @Nullable String phone) {
  private static final Pattern EMAIL =
      Pattern.compile("[^@\\s\\p{Cc}]+@[^@\\s\\p{Cc}.][^@\\s\\p{Cc}]*");
  private static final Pattern PHONE = Pattern.compile("[\\p{Nd}\\p{Zs}\\p{Pd}\\p{Cf}+()./]+");

  public Contact {
    Require.name("name", name);
    if (email == null && phone == null) throw Problem.invalid("email", "or phone is required.");
    if (email != null) requireEmail("email", email);
    if (phone != null) requirePhone("phone", phone);
  }

  /** The form under which an email is found again, however it was typed. */
  public static @Nullable String keyOf(@Nullable String email) {
    return email == null
        ? null
        : Normalizer.normalize(email.strip(), Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }

  /** For APIs that keep two names. Either may be absent. */
  public static Contact named(
      @Nullable String first,
      @Nullable String last,
      @Nullable String email,
      @Nullable String phone) {
    return new Contact(
        (Objects.toString(first, "") + " " + Objects.toString(last, "")).strip(), email, phone);
  }

  /** All of the name but its last word, or its only word. */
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
