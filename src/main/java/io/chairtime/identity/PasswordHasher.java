package io.chairtime.identity;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.text.Normalizer;
import java.util.Base64;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;
import org.jspecify.annotations.Nullable;

/**
 * Hashes and checks passwords with Argon2id, in the PHC string format. Each hash takes tens of
 * milliseconds and 19 MiB, so hashing runs on two threads of its own, behind a short queue.
 * Thread-safe.
 */
public final class PasswordHasher {
  private static final int MIN_LENGTH = 10;
  private static final int MAX_LENGTH = 200;
  private static final int MAX_WAITING = 64;
  private static final int MEMORY_KIB = 19_456;
  private static final int PASSES = 2;
  private static final Pattern PHC =
      Pattern.compile("\\$argon2id\\$v=19\\$m=(\\d+),t=(\\d+),p=1\\$([^$]+)\\$[^$]+");

  /** A hash that matches no password, but takes as long to check as a real one. */
  private static final String DUMMY_HASH = format(MEMORY_KIB, PASSES, new byte[16], new byte[1]);

  private final BoundedWorkerPool workers;

  public PasswordHasher(Vertx vertx) {
    this.workers = new BoundedWorkerPool(vertx, "passwords", 2, MAX_WAITING);
  }

  /** Throws unless the text is acceptable as a new password. */
  public static void requireFit(String field, String password) {
    Require.text(field, password, MAX_LENGTH);
    if (password.codePointCount(0, password.length()) < MIN_LENGTH)
      throw Problem.invalid(field, "must have at least " + MIN_LENGTH + " characters.");
  }

  public Future<String> hash(String password) {
    return workers.run(() -> argon(password, MEMORY_KIB, PASSES, Secrets.randomBytes(16)));
  }

  /**
   * With a null hash it does the same work, so that the timing does not reveal whether an account
   * exists.
   */
  public Future<Boolean> matches(String password, @Nullable String hash) {
    String stored = Objects.requireNonNullElse(hash, DUMMY_HASH);
    Matcher parts = PHC.matcher(stored);
    if (!parts.matches()) throw new IllegalStateException("A password hash has an unknown form");
    return workers.run(
        () ->
            Secrets.same(
                argon(
                    password,
                    Integer.parseInt(parts.group(1)),
                    Integer.parseInt(parts.group(2)),
                    Base64.getDecoder().decode(parts.group(3))),
                stored));
  }

  private static String argon(String password, int memoryKib, int passes, byte[] salt) {
    Argon2BytesGenerator argon = new Argon2BytesGenerator();
    argon.init(
        new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
            .withMemoryAsKB(memoryKib)
            .withIterations(passes)
            .withParallelism(1)
            .withSalt(salt)
            .build());
    byte[] hash = new byte[32];
    // Keyboards differ in how they compose the same letter.
    argon.generateBytes(Normalizer.normalize(password, Normalizer.Form.NFKC).getBytes(UTF_8), hash);
    return format(memoryKib, passes, salt, hash);
  }

  private static String format(int memoryKib, int passes, byte[] salt, byte[] hash) {
    Base64.Encoder base64 = Base64.getEncoder().withoutPadding();
    return String.format(
        Locale.ROOT,
        "$argon2id$v=19$m=%d,t=%d,p=1$%s$%s",
        memoryKib,
        passes,
        base64.encodeToString(salt),
        base64.encodeToString(hash));
  }
}
