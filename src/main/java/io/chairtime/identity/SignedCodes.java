package io.chairtime.identity;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.HashCode;
import com.google.common.primitives.Longs;
import io.chairtime.model.AppointmentIds;
import io.chairtime.store.node.InstallationKey;
import io.chairtime.store.node.InstallationKeyRows;
import io.chairtime.store.sql.Database;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.regex.Pattern;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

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

  /** Reused, because making one costs more than signing a code. */
  private final ThreadLocal<Mac> hmac;

  /** Blocks. */
  public SignedCodes(Database database) {
    InstallationKey candidate = new InstallationKey(Secrets.randomBytes(32), new byte[0]);
    byte[] key =
        database
            .transaction(sql -> InstallationKeyRows.keyFor(sql, "codes", candidate))
            .await()
            .secret();
    this.hmac = ThreadLocal.withInitial(() -> newHmac(key));
  }

  public String of(Kind kind, long id) {
    Mac signer = hmac.get();
    signer.update(kind.signedName.getBytes(UTF_8));
    // The id is signed with its lowest byte first.
    byte[] mac = signer.doFinal(Longs.toByteArray(Long.reverseBytes(id)));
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
    return HashCode.fromBytes(hmac.get().doFinal(("address " + address.name()).getBytes(UTF_8)))
        .asLong();
  }

  private static Mac newHmac(byte[] key) {
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(key, "HmacSHA256"));
      return mac;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }
}
