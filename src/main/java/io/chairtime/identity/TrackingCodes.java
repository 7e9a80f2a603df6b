package io.chairtime.identity;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.HashFunction;
import com.google.common.hash.Hashing;
import io.chairtime.store.CredentialRows;
import io.chairtime.store.Database;
import io.chairtime.store.InstallationKey;
import io.vertx.core.Future;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.OptionalLong;
import java.util.regex.Pattern;

/**
 * The codes by which a customer reaches their own appointment without signing in: its id, which
 * names the shard, and 128 bits that only this installation can compute. Thread-safe.
 */
public final class TrackingCodes {
  private static final int PROOF_BYTES = 16;
  private static final Pattern FORM = Pattern.compile("[A-Za-z0-9_-]{32}");

  private final HashFunction proof;

  private TrackingCodes(InstallationKey key) {
    this.proof = Hashing.hmacSha256(key.secret());
  }

  public static Future<TrackingCodes> open(Database database) {
    InstallationKey candidate = new InstallationKey(Secrets.randomBytes(32), new byte[0]);
    return database
        .transaction(sql -> CredentialRows.keyFor(sql, "tracking_codes", candidate))
        .map(TrackingCodes::new);
  }

  public String codeFor(long appointmentId) {
    ByteBuffer code = ByteBuffer.allocate(Long.BYTES + PROOF_BYTES);
    code.put(proof.hashLong(appointmentId).asBytes(), 0, PROOF_BYTES).putLong(appointmentId);
    return Base64.getUrlEncoder().encodeToString(code.array());
  }

  public OptionalLong appointmentOf(String code) {
    if (!FORM.matcher(code).matches()) return OptionalLong.empty();
    long id = ByteBuffer.wrap(Base64.getUrlDecoder().decode(code)).getLong(PROOF_BYTES);
    boolean genuine = MessageDigest.isEqual(code.getBytes(UTF_8), codeFor(id).getBytes(UTF_8));
    return genuine ? OptionalLong.of(id) : OptionalLong.empty();
  }
}
