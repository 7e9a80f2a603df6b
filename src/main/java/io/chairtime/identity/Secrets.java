package io.chairtime.identity;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HexFormat;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;

/** Makes secrets, and the hashes under which they are stored. */
public final class Secrets {
  private static final SecureRandom RANDOM = new SecureRandom();
  private static final int ARGON_MEMORY_KIB = 19_456;
  private static final int ARGON_PASSES = 2;

  private Secrets() {}

  /** A prefix that says what it is, then 192 random bits. */
  public static String generate(String prefix) {
    return prefix + "_" + HexFormat.of().formatHex(randomBytes(24));
  }

  /** For what is no secret, yet should not be guessed or repeat. */
  public static String generateName(String prefix) {
    return prefix + "_" + HexFormat.of().formatHex(randomBytes(12));
  }

  static byte[] randomBytes(int count) {
    byte[] bytes = new byte[count];
    RANDOM.nextBytes(bytes);
    return bytes;
  }

  /** For generated secrets only. They are too long to search for, so the hash can be quick. */
  static String hash(String secret) {
    return Hashing.sha256().hashString(secret, UTF_8).toString();
  }

  /** Argon2id in the PHC string format. Takes tens of milliseconds: keep it off the event loop. */
  static String hashPassword(String password) {
    byte[] salt = randomBytes(16);
    byte[] hash = new byte[32];
    Argon2BytesGenerator argon = new Argon2BytesGenerator();
    argon.init(
        new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
            .withMemoryAsKB(ARGON_MEMORY_KIB)
            .withIterations(ARGON_PASSES)
            .withParallelism(1)
            .withSalt(salt)
            .build());
    argon.generateBytes(password.getBytes(UTF_8), hash);
    Base64.Encoder base64 = Base64.getEncoder().withoutPadding();
    return "$argon2id$v=19$m="
        + ARGON_MEMORY_KIB
        + ",t="
        + ARGON_PASSES
        + ",p=1$"
        + base64.encodeToString(salt)
        + "$"
        + base64.encodeToString(hash);
  }
}
