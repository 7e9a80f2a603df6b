package io.chairtime.identity;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Makes secrets, and the hashes under which they are stored. */
public final class Secrets {
  private static final SecureRandom RANDOM = new SecureRandom();

  private Secrets() {}

  /** A prefix that says what it is, then 192 random bits. */
  public static String generate(String prefix) {
    return prefix + "_" + HexFormat.of().formatHex(randomBytes(24));
  }

  /** For what is no secret, yet should not be guessed or repeat. */
  public static String generateName(String prefix) {
    return prefix + "_" + HexFormat.of().formatHex(randomBytes(12));
  }

  /** For generated secrets only. They are too long to search for, so the hash can be quick. */
  public static String hash(String secret) {
    return Hashing.sha256().hashString(secret, UTF_8).toString();
  }

  /** Takes as long wherever the two differ. */
  public static boolean same(String offered, @Nullable String expected) {
    return expected != null
        && MessageDigest.isEqual(offered.getBytes(UTF_8), expected.getBytes(UTF_8));
  }

  static UUID digest(String text) {
    ByteBuffer digest = ByteBuffer.wrap(Hashing.sha256().hashString(text, UTF_8).asBytes());
    return new UUID(digest.getLong(), digest.getLong());
  }

  public static byte[] randomBytes(int count) {
    byte[] bytes = new byte[count];
    RANDOM.nextBytes(bytes);
    return bytes;
  }
}
