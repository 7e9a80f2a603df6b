package io.chairtime.cluster;

import io.vertx.core.buffer.Buffer;
import java.util.UUID;

/**
 * One message between nodes. The header is the same in every release, so any node can answer any
 * other, if only to say that it does not understand.
 *
 * @param version the version of the message kinds and of their bodies, which {@link WireFormat}
 *     encodes
 * @param call an id that the caller chooses and the answer repeats
 */
record BusFrame(int version, byte kind, long call, UUID sender, Buffer body) {
  /** Raise it for a change that an older node would misread, not for one that it would refuse. */
  static final int VERSION = 1;

  static final byte ANSWER = 0;
  static final byte REFUSAL = 1;
  static final byte COMMAND = 2;
  static final byte READ_NOTICES = 3;
  static final byte BEAT = 4;

  private static final int HEADER_BYTES = 26;

  static BusFrame read(Buffer bytes) {
    return new BusFrame(
        bytes.getUnsignedByte(0),
        bytes.getByte(1),
        bytes.getLong(2),
        new UUID(bytes.getLong(10), bytes.getLong(18)),
        bytes.slice(HEADER_BYTES, bytes.length()));
  }

  Buffer write() {
    return Buffer.buffer(HEADER_BYTES + body.length())
        .appendByte((byte) version)
        .appendByte(kind)
        .appendLong(call)
        .appendLong(sender.getMostSignificantBits())
        .appendLong(sender.getLeastSignificantBits())
        .appendBuffer(body);
  }

  boolean endsCall() {
    return kind == ANSWER || kind == REFUSAL;
  }
}
