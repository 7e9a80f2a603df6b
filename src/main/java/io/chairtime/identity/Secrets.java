package io.chairtime.identity;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Makes secrets, and the hashes under which they are stored. */
public final class Secrets {
  private static final SecureRandom RANDOM = new SecureRandom();

  /** Reused, because making one costs more than hashing a short text. */
  private static final ThreadLocal<MessageDigest> SHA_256 =
      ThreadLocal.withInitial(Secrets::newSha256);

  private Secrets() {}

  /** A new secret: a prefix that says what it is for, then 192 random bits. */
  public static String generate(String prefix) {
    return prefix + "_" + HexFormat.of().formatHex(randomBytes(24));
  }

  /** A new id with 96 random bits, for something that must be unique and hard to guess. */
  public static String generateName(String prefix) {
    return prefix + "_" + HexFormat.of().formatHex(randomBytes(12));
  }

  /**
   * Hashes a generated secret. Those are too long to guess, so a fast hash is safe. Never use it
   * for a password.
   */
  public static String hash(String secret) {
    return HexFormat.of().formatHex(sha256(secret.getBytes(UTF_8)));
  }

  /** Compares in constant time, so that the timing does not reveal where the two differ. */
  public static boolean same(String offered, @Nullable String expected) {
    return expected != null
        && MessageDigest.isEqual(offered.getBytes(UTF_8), expected.getBytes(UTF_8));
  }

  static UUID digest(String text) {
    ByteBuffer digest = ByteBuffer.wrap(sha256(text.getBytes(UTF_8)));
    return new UUID(digest.getLong(), digest.getLong());
  }

  public static byte[] sha256(byte[]... parts) {
    MessageDigest digest = SHA_256.get();
    for (byte[] part : parts) digest.update(part);
    return digest.digest();
  }

  private static MessageDigest newSha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  public static byte[] randomBytes(int count) {
    byte[] bytes = new byte[count];
    RANDOM.nextBytes(bytes);
    return bytes;
  }
}
