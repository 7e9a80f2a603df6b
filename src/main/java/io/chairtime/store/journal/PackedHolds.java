package io.chairtime.store.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.catalog.Price;
import io.chairtime.model.time.MinuteRange;
import io.chairtime.model.time.SeatInterval;
import io.chairtime.store.booking.AppointmentExtras;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Currency;
import java.util.List;
import java.util.function.Supplier;

/**
 * Converts the holds of one order to and from bytes. The journal contains these bytes, so they are
 * a stored format.
 */
public final class PackedHolds {
  private static final byte[] NO_EXTRAS = {};

  /**
   * The fixed part of a hold: its numbers, and the lengths of its extras, its four short strings
   * and its two lists.
   */
  private static final int FIXED_BYTES = 40 + 4 + 4 + 2 * Short.BYTES;

  private static final int INTERVAL_BYTES = 28;

  private PackedHolds() {}

  public static byte[] pack(Collection<Appointment> holds) {
    byte[][] extras = new byte[holds.size()][];
    int size = Short.BYTES;
    int place = 0;
    for (Appointment hold : holds) {
      String json = AppointmentExtras.write(hold);
      extras[place] = json == null ? NO_EXTRAS : json.getBytes(UTF_8);
      size += extras[place++].length + sizeOf(hold);
    }
    ByteBuffer out = ByteBuffer.allocate(size).putShort((short) holds.size());
    place = 0;
    for (Appointment hold : holds)
      write(hold, out.putInt(extras[place].length).put(extras[place++]));
    return out.array();
  }

  /** Leaves the buffer at the end of the holds. */
  public static List<Appointment> unpack(ByteBuffer in, long orderId, Instant expiresAt) {
    return readList(in, () -> readHold(in, orderId, expiresAt));
  }

  private static int sizeOf(Appointment hold) {
    AssignedSlot slot = hold.placement();
    Price price = slot.price();
    return FIXED_BYTES
        + hold.status().label().length()
        + hold.zone().getId().length()
        + price.amount().toString().length()
        + price.currency().getCurrencyCode().length()
        + Long.BYTES * slot.stylistIds().size()
        + INTERVAL_BYTES * slot.intervals().size();
  }

  private static void write(Appointment hold, ByteBuffer out) {
    AssignedSlot slot = hold.placement();
    out.putLong(hold.id()).putInt(hold.version()).putLong(hold.createdAt().toEpochMilli());
    write(hold.status().label(), out);
    write(hold.zone().getId(), out);
    out.putLong(slot.serviceId()).putLong(slot.start()).putInt(slot.minutes());
    write(slot.price().amount().toString(), out);
    write(slot.price().currency().getCurrencyCode(), out);
    out.putShort((short) slot.stylistIds().size());
    for (long stylistId : slot.stylistIds()) out.putLong(stylistId);
    out.putShort((short) slot.intervals().size());
    for (SeatInterval part : slot.intervals()) {
      out.putLong(part.resourceId()).putInt(part.seat()).putLong(part.from()).putLong(part.to());
    }
  }

  private static Appointment readHold(ByteBuffer in, long orderId, Instant expiresAt) {
    byte[] json = new byte[in.getInt()];
    in.get(json);
    AppointmentExtras extras =
        AppointmentExtras.read(json.length == 0 ? null : new String(json, UTF_8));
    long id = in.getLong();
    int version = in.getInt();
    Instant createdAt = Instant.ofEpochMilli(in.getLong());
    AppointmentStatus status = AppointmentStatus.labelled(readWord(in)).orElseThrow();
    ZoneId zone = ZoneId.of(readWord(in));
    long serviceId = in.getLong();
    long start = in.getLong();
    int minutes = in.getInt();
    BigDecimal amount = new BigDecimal(readWord(in));
    Currency currency = Currency.getInstance(readWord(in));
    List<Long> stylistIds = readList(in, in::getLong);
    List<SeatInterval> intervals =
        readList(in, () -> new SeatInterval(in.getLong(), in.getInt(), in.getLong(), in.getLong()));
    AssignedSlot slot =
        extras.around(
            serviceId,
            stylistIds,
            new MinuteRange(start, start + minutes),
            amount,
            currency,
            intervals);
    return new Appointment(
        id, orderId, status, slot, zone, null, expiresAt, createdAt, version, extras.particulars());
  }

  /**
   * Writes a short name from a fixed list, one byte for each character. Never use it for a user's
   * text.
   */
  private static void write(String word, ByteBuffer out) {
    out.put((byte) word.length());
    for (int i = 0; i < word.length(); i++) out.put((byte) word.charAt(i));
  }

  private static String readWord(ByteBuffer in) {
    byte[] word = new byte[in.get()];
    in.get(word);
    return new String(word, StandardCharsets.ISO_8859_1);
  }

  private static <T> List<T> readList(ByteBuffer in, Supplier<T> item) {
    List<T> items = new ArrayList<>();
    for (int left = in.getShort(); left > 0; left--) items.add(item.get());
    return items;
  }
}
