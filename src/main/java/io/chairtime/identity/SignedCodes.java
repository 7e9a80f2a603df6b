package io.chairtime.identity;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.HashFunction;
import com.google.common.hash.Hashing;
import io.chairtime.model.AppointmentIds;
import io.chairtime.store.node.InstallationKey;
import io.chairtime.store.node.InstallationKeyRows;
import io.chairtime.store.sql.Database;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.regex.Pattern;

/**
 * The secrets by which someone reaches one thing without signing in: its id, which names the shard,
 * and 128 bits that only this installation can compute. Thread-safe.
 */
public final class SignedCodes {
  private static final int PROOF_BYTES = 16;
  private static final Pattern FORM = Pattern.compile("[A-Za-z0-9_-]{32}");

  /** What a code opens. One of another kind opens nothing, even for the same id. */
  public enum Kind {
    TRACKING("TRACKING"),
    HOLD("HOLD"),
    ORDER("ORDER"),
    WAITLIST("WAITLIST"),
    /**
     * Opens nothing. It names an appointment to other systems, apart from any other installation's.
     */
    NAME("NAME");

    /** Part of every code that has been handed out, so it never changes. */
    private final String signedName;

    Kind(String signedName) {
      this.signedName = signedName;
    }
  }

  private final HashFunction proof;

  /** Blocks. */
  public SignedCodes(Database database) {
    InstallationKey candidate = new InstallationKey(Secrets.randomBytes(32), new byte[0]);
    this.proof =
        Hashing.hmacSha256(
            database
                .transaction(sql -> InstallationKeyRows.keyFor(sql, "codes", candidate))
                .await()
                .secret());
  }

  public String of(Kind kind, long id) {
    byte[] mac = proof.newHasher().putString(kind.signedName, UTF_8).putLong(id).hash().asBytes();
    ByteBuffer code = ByteBuffer.allocate(PROOF_BYTES + Long.BYTES);
    return Base64.getUrlEncoder().encodeToString(code.put(mac, 0, PROOF_BYTES).putLong(id).array());
  }

  /** A code that is not genuine gives {@link AppointmentIds#UNKNOWN}. */
  public long idIn(Kind kind, String code) {
    if (!FORM.matcher(code).matches()) return AppointmentIds.UNKNOWN;
    long id = ByteBuffer.wrap(Base64.getUrlDecoder().decode(code)).getLong(PROOF_BYTES);
    return Secrets.same(code, of(kind, id)) ? id : AppointmentIds.UNKNOWN;
  }

  /** What is stored of a visitor's address, which does not give it away. */
  long digestOf(ClientAddress address) {
    return proof.hashString("address " + address.name(), UTF_8).asLong();
  }
}
