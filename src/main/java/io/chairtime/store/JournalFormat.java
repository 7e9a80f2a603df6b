package io.chairtime.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chairtime.model.Appointment;
import io.chairtime.model.IdempotencyKey;
import io.chairtime.model.Ids;
import io.chairtime.model.Interval;
import io.chairtime.model.Placement;
import io.chairtime.model.Span;
import io.chairtime.model.Status;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Currency;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Supplier;

/**
 * A hold change as bytes. It is written by hand because every hold waits for it: JSON took a
 * fifteenth of the request's time. The first byte is the format's version, and a release reads them
 * all.
 */
final class JournalFormat {
  private static final byte VERSION = 1;
  private static final int FIXED_BYTES = 64;
  private static final int HOLD_BYTES = 192;

  /** With room for a stylist's id, since each stylist has at least one interval. */
  private static final int INTERVAL_BYTES = 28 + Long.BYTES;

  private JournalFormat() {}

  static byte[] write(HoldChange change) {
    Receipt receipt = change.receipt();
    byte[] answer = receipt == null ? new byte[0] : receipt.answer().getBytes(UTF_8);
    List<Appointment> holds = change.holds();
    byte[][] extras = new byte[holds.size()][];
    int size = FIXED_BYTES + answer.length;
    for (int i = 0; i < extras.length; i++) {
      extras[i] = Objects.toString(Extras.write(holds.get(i)), "").getBytes(UTF_8);
      size +=
          HOLD_BYTES
              + extras[i].length
              + INTERVAL_BYTES * holds.get(i).placement().intervals().size();
    }
    ByteBuffer out = ByteBuffer.allocate(size);
    out.put(VERSION)
        .putLong(change.epoch())
        .putLong(change.orderId())
        .putLong(change.expiresAt().toEpochMilli());
    out.putShort((short) extras.length);
    for (int i = 0; i < extras.length; i++)
      write(holds.get(i), out.putInt(extras[i].length).put(extras[i]));
    if (receipt != null) {
      out.put((byte) (receipt.key().brief() ? 1 : 0));
      UUID key = receipt.key().id();
      out.putLong(key.getMostSignificantBits()).putLong(key.getLeastSignificantBits());
      out.putLong(receipt.key().fingerprint())
          .putLong(receipt.expiresAt().toEpochMilli())
          .put(answer);
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  static HoldChange read(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    if (in.get() != VERSION)
      throw new SetupException("The journal was written by a newer Chairtime.");
    long epoch = in.getLong();
    long orderId = in.getLong();
    Instant expiresAt = Instant.ofEpochMilli(in.getLong());
    List<Appointment> holds = readList(in, () -> readHold(in, orderId, expiresAt));
    if (!in.hasRemaining()) return new HoldChange(epoch, orderId, expiresAt, holds, null);
    boolean brief = in.get() != 0;
    IdempotencyKey key =
        new IdempotencyKey(new UUID(in.getLong(), in.getLong()), in.getLong(), brief);
    Instant keptUntil = Instant.ofEpochMilli(in.getLong());
    Receipt receipt = new Receipt(Ids.shopOf(orderId), key, UTF_8.decode(in).toString(), keptUntil);
    return new HoldChange(epoch, orderId, expiresAt, holds, receipt);
  }

  private static void write(Appointment hold, ByteBuffer out) {
    Placement placement = hold.placement();
    out.putLong(hold.id()).putInt(hold.version()).putLong(hold.createdAt().toEpochMilli());
    write(hold.status().label(), out);
    write(hold.zone().getId(), out);
    out.putLong(placement.serviceId()).putLong(placement.start()).putInt(placement.minutes());
    write(placement.price().amount().toString(), out);
    write(placement.price().currency().getCurrencyCode(), out);
    out.putShort((short) placement.stylistIds().size());
    for (long stylistId : placement.stylistIds()) out.putLong(stylistId);
    out.putShort((short) placement.intervals().size());
    for (Interval part : placement.intervals()) {
      out.putLong(part.resourceId()).putInt(part.seat()).putLong(part.from()).putLong(part.to());
    }
  }

  private static Appointment readHold(ByteBuffer in, long orderId, Instant expiresAt) {
    byte[] json = new byte[in.getInt()];
    in.get(json);
    Extras extras = Extras.read(json.length == 0 ? null : new String(json, UTF_8));
    long id = in.getLong();
    int version = in.getInt();
    Instant createdAt = Instant.ofEpochMilli(in.getLong());
    Status status = Status.labelled(readWord(in)).orElseThrow();
    ZoneId zone = ZoneId.of(readWord(in));
    long serviceId = in.getLong();
    long start = in.getLong();
    int minutes = in.getInt();
    BigDecimal amount = new BigDecimal(readWord(in));
    Currency currency = Currency.getInstance(readWord(in));
    List<Long> stylistIds = readList(in, in::getLong);
    List<Interval> intervals =
        readList(in, () -> new Interval(in.getLong(), in.getInt(), in.getLong(), in.getLong()));
    Placement placement =
        extras.around(
            serviceId, stylistIds, new Span(start, start + minutes), amount, currency, intervals);
    return new Appointment(
        id,
        orderId,
        status,
        placement,
        zone,
        null,
        expiresAt,
        createdAt,
        version,
        extras.particulars());
  }

  /** For short names from a fixed list, never for a user's text. */
  private static void write(String word, ByteBuffer out) {
    out.put((byte) word.length()).put(word.getBytes(StandardCharsets.ISO_8859_1));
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
