package io.chairtime.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chairtime.model.Appointment;
import io.chairtime.model.IdempotencyKey;
import io.chairtime.model.Ids;
import io.chairtime.model.Interval;
import io.chairtime.model.Money;
import io.chairtime.model.Placement;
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
import java.util.UUID;
import java.util.function.Supplier;

/**
 * A hold change as bytes. It is written by hand because every hold waits for it: JSON took a
 * fifteenth of the request's time. The first byte is the format's version, and a release reads them
 * all.
 */
final class JournalFormat {
  private static final byte VERSION = 1;
  private static final int HAS_HOLD = 1;
  private static final int HAS_BRIEF_KEY = 2;
  private static final int FIXED_BYTES = 224;
  private static final int INTERVAL_BYTES = 28;

  private JournalFormat() {}

  static byte[] write(HoldChange change) {
    Appointment hold = change.hold();
    Receipt receipt = change.receipt();
    byte[] answer = receipt == null ? new byte[0] : receipt.answer().getBytes(UTF_8);
    int intervals = hold == null ? 0 : hold.placement().intervals().size();
    // A stylist has at least one interval, so this leaves room for their id too.
    ByteBuffer out =
        ByteBuffer.allocate(
            FIXED_BYTES + intervals * (INTERVAL_BYTES + Long.BYTES) + answer.length);
    out.put(VERSION)
        .putLong(change.epoch())
        .putLong(change.orderId())
        .putLong(change.expiresAt().toEpochMilli());
    boolean brief = receipt != null && receipt.key().brief();
    out.put((byte) ((hold == null ? 0 : HAS_HOLD) | (brief ? HAS_BRIEF_KEY : 0)));
    if (hold != null) write(hold, out);
    if (receipt != null) {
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
    byte flags = in.get();
    Appointment hold = (flags & HAS_HOLD) == 0 ? null : readHold(in, orderId, expiresAt);
    if (!in.hasRemaining()) return new HoldChange(epoch, orderId, expiresAt, hold, null);
    UUID id = new UUID(in.getLong(), in.getLong());
    IdempotencyKey key = new IdempotencyKey(id, in.getLong(), (flags & HAS_BRIEF_KEY) != 0);
    Instant keptUntil = Instant.ofEpochMilli(in.getLong());
    Receipt receipt = new Receipt(Ids.shopOf(orderId), key, UTF_8.decode(in).toString(), keptUntil);
    return new HoldChange(epoch, orderId, expiresAt, hold, receipt);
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
    long id = in.getLong();
    int version = in.getInt();
    Instant createdAt = Instant.ofEpochMilli(in.getLong());
    Status status = Status.labelled(readWord(in)).orElseThrow();
    ZoneId zone = ZoneId.of(readWord(in));
    long serviceId = in.getLong();
    long start = in.getLong();
    int minutes = in.getInt();
    Money price = new Money(new BigDecimal(readWord(in)), Currency.getInstance(readWord(in)));
    List<Long> stylistIds = readList(in, in::getLong);
    List<Interval> intervals =
        readList(in, () -> new Interval(in.getLong(), in.getInt(), in.getLong(), in.getLong()));
    Placement placement = new Placement(serviceId, stylistIds, start, minutes, price, intervals);
    return new Appointment(
        id, orderId, status, placement, zone, null, expiresAt, createdAt, version);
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
