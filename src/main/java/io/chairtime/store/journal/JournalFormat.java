package io.chairtime.store.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chairtime.model.AppointmentIds;
import io.chairtime.model.IdempotencyKey;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.store.SetupException;
import io.chairtime.store.booking.HoldChange;
import io.chairtime.store.booking.IdempotencyReceipt;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

/**
 * Converts a {@link HoldChange} to and from the journal's bytes. The encoding is written by hand
 * because every hold waits for it, and JSON would take about a fifteenth of the request's time. The
 * first byte is the format's version. A release must read every earlier version.
 */
final class JournalFormat {
  /** A receipt, if there is one, ends with its answer as JSON. */
  private static final byte WITH_ANSWER = 1;

  /** The receipt's answer is the entry's one hold, and is not written a second time. */
  private static final byte HOLD_AS_ANSWER = 2;

  private static final int HEAD_BYTES = 1 + 3 * Long.BYTES;
  private static final int RECEIPT_BYTES = 1 + 4 * Long.BYTES;

  private JournalFormat() {}

  /** Takes the change's holds as {@link PackedHolds} has packed them. */
  static byte[] write(HoldChange change, byte[] holds) {
    IdempotencyReceipt receipt = change.receipt();
    boolean holdIsAnswer =
        receipt != null
            && change.holds().size() == 1
            && change.holds().get(0).equals(receipt.answer());
    byte[] answer = receipt == null || holdIsAnswer ? new byte[0] : receipt.json().getBytes(UTF_8);

    ByteBuffer out =
        ByteBuffer.allocate(
            HEAD_BYTES + holds.length + (receipt == null ? 0 : RECEIPT_BYTES + answer.length));
    out.put(holdIsAnswer ? HOLD_AS_ANSWER : WITH_ANSWER)
        .putLong(change.epoch())
        .putLong(change.orderId())
        .putLong(change.expiresAt().toEpochMilli());
    out.put(holds);
    if (receipt != null) {
      out.put((byte) (receipt.key().brief() ? 1 : 0));
      UUID key = receipt.key().id();
      out.putLong(key.getMostSignificantBits()).putLong(key.getLeastSignificantBits());
      out.putLong(receipt.key().fingerprint())
          .putLong(receipt.expiresAt().toEpochMilli())
          .put(answer);
    }
    return out.array();
  }

  static HoldChange read(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    byte version = in.get();
    if (version != WITH_ANSWER && version != HOLD_AS_ANSWER)
      throw new SetupException("The journal was written by a newer Chairtime.");
    long epoch = in.getLong();
    long orderId = in.getLong();
    Instant expiresAt = Instant.ofEpochMilli(in.getLong());
    List<Appointment> holds = PackedHolds.unpack(in, orderId, expiresAt);
    if (!in.hasRemaining()) return new HoldChange(epoch, orderId, expiresAt, holds, null);
    boolean brief = in.get() != 0;
    IdempotencyKey key =
        new IdempotencyKey(new UUID(in.getLong(), in.getLong()), in.getLong(), brief);
    Instant keptUntil = Instant.ofEpochMilli(in.getLong());
    Object answer =
        version == HOLD_AS_ANSWER
            ? holds.get(0)
            : new IdempotencyReceipt.Json(UTF_8.decode(in).toString());
    IdempotencyReceipt receipt =
        new IdempotencyReceipt(AppointmentIds.shopOf(orderId), key, answer, keptUntil);
    return new HoldChange(epoch, orderId, expiresAt, holds, receipt);
  }
}
