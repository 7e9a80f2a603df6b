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
 * Makes and checks the secret codes that give access to one thing without signing in. A code holds
 * the thing's id, which identifies its shop, and a 128-bit signature that only this installation
 * can compute. Thread-safe.
 */
public final class SignedCodes {
  private static final int SIGNATURE_BYTES = 16;
  private static final Pattern FORM = Pattern.compile("[A-Za-z0-9_-]{32}");

  /** What a code gives access to. A code of another kind is refused, even for the same id. */
  public enum Kind {
    TRACKING("TRACKING"),
    HOLD("HOLD"),
    ORDER("ORDER"),
    WAITLIST("WAITLIST"),
    /**
     * Gives no access. It identifies an appointment to other systems, and is unique across
     * installations.
     */
    NAME("NAME");

    /** Part of every code that has been handed out, so it never changes. */
    private final String signedName;

    Kind(String signedName) {
      this.signedName = signedName;
    }
  }

  private final HashFunction hmac;

  /** Blocks. */
  public SignedCodes(Database database) {
    InstallationKey candidate = new InstallationKey(Secrets.randomBytes(32), new byte[0]);
    this.hmac =
        Hashing.hmacSha256(
            database
                .transaction(sql -> InstallationKeyRows.keyFor(sql, "codes", candidate))
                .await()
                .secret());
  }

  public String of(Kind kind, long id) {
    byte[] mac = hmac.newHasher().putString(kind.signedName, UTF_8).putLong(id).hash().asBytes();
    ByteBuffer code = ByteBuffer.allocate(SIGNATURE_BYTES + Long.BYTES);
    return Base64.getUrlEncoder()
        .encodeToString(code.put(mac, 0, SIGNATURE_BYTES).putLong(id).array());
  }

  /** The id in a code, or {@link AppointmentIds#UNKNOWN} if the code is forged. */
  public long idIn(Kind kind, String code) {
    if (!FORM.matcher(code).matches()) return AppointmentIds.UNKNOWN;
    long id = ByteBuffer.wrap(Base64.getUrlDecoder().decode(code)).getLong(SIGNATURE_BYTES);
    return Secrets.same(code, of(kind, id)) ? id : AppointmentIds.UNKNOWN;
  }

  /** A keyed digest that is stored in place of a visitor's address, and does not reveal it. */
  long digestOf(ClientAddress address) {
    return hmac.hashString("address " + address.name(), UTF_8).asLong();
  }
}
