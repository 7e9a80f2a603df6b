package io.chairtime.model.appointment;

import io.chairtime.model.Require;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The notes, metadata and custom field answers of a booking.
 *
 * @param metadata a client program's own values, which are stored but not interpreted
 * @param customFields answers to the company's {@code CustomField}s: strings, numbers and booleans
 * @param guestName who comes in place of the customer, if someone else does
 */
public record BookingNotes(
    @Nullable String notes,
    Map<String, String> metadata,
    Map<String, Object> customFields,
    @Nullable String guestName) {
  public static final BookingNotes NONE = new BookingNotes(null, Map.of(), Map.of());

  private static final int MAX_ENTRIES = 50;
  private static final int MAX_VALUE_LENGTH = 500;

  /**
   * A partial update. Each map that is not null replaces the old map entirely. The notes are
   * replaced only if {@code setsNotes} is true, and null then clears them.
   */
  public record Patch(
      boolean setsNotes,
      @Nullable String notes,
      @Nullable Map<String, String> metadata,
      @Nullable Map<String, Object> customFields) {
    public static final Patch NONE = new Patch(false, null, null, null);

    public Patch {
      if (notes != null && notes.isBlank()) notes = null;
      check(
          notes,
          Objects.requireNonNullElse(metadata, Map.of()),
          Objects.requireNonNullElse(customFields, Map.of()));
    }

    public BookingNotes applyTo(BookingNotes old) {
      if (!setsNotes && metadata == null && customFields == null) return old;
      return new BookingNotes(
          setsNotes ? notes : old.notes,
          Objects.requireNonNullElse(metadata, old.metadata),
          Objects.requireNonNullElse(customFields, old.customFields),
          old.guestName);
    }
  }

  public BookingNotes {
    if (notes != null && notes.isBlank()) notes = null;
    check(notes, metadata, customFields);
  }

  public BookingNotes(
      @Nullable String notes, Map<String, String> metadata, Map<String, Object> customFields) {
    this(notes, metadata, customFields, null);
  }

  public BookingNotes forGuest(@Nullable String name) {
    return new BookingNotes(notes, metadata, customFields, name);
  }

  private static void check(
      @Nullable String notes, Map<String, String> metadata, Map<String, Object> customFields) {
    Require.text("notes", notes, 2000);
    check("metadata", metadata);
    check("customFields", customFields);
  }

  private static void check(String field, Map<String, ?> entries) {
    Require.atMost(field, entries.size(), MAX_ENTRIES);
    entries.forEach(
        (key, value) -> {
          Require.text(field + "." + key, key, 40);
          if (value instanceof String text && !text.isEmpty())
            Require.text(field + "." + key, text, MAX_VALUE_LENGTH);
        });
  }
}
