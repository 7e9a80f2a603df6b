package io.chairtime.store.node;

import io.vertx.core.buffer.Buffer;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.spec.ECGenParameterSpec;
import java.util.Base64;

/**
 * Key material that an installation generates for itself, and that all its nodes share.
 *
 * @param publicKey the public half or its certificate; empty for a symmetric key
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record InstallationKey(byte[] secret, byte[] publicKey) {
  /** Generates a key pair on the curve P-256. */
  public static KeyPair newPair() {
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
      generator.initialize(new ECGenParameterSpec("secp256r1"));
      return generator.generateKeyPair();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  public Buffer secretPem() {
    return pem("PRIVATE KEY", secret);
  }

  public Buffer publicPem(String label) {
    return pem(label, publicKey);
  }

  private static Buffer pem(String label, byte[] der) {
    return Buffer.buffer(
        "-----BEGIN %1$s-----\n%2$s\n-----END %1$s-----\n"
            .formatted(label, Base64.getEncoder().encodeToString(der)));
  }
}
