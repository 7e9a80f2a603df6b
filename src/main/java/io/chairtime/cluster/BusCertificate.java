package io.chairtime.cluster;

import com.google.common.hash.Hashing;
import io.chairtime.store.node.InstallationKey;
import io.chairtime.store.node.InstallationKeyRows;
import io.chairtime.store.sql.Database;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.eventbus.EventBusOptions;
import io.vertx.core.http.ClientAuth;
import io.vertx.core.net.PemKeyCertOptions;
import io.vertx.core.net.PemTrustOptions;
import java.io.IOException;
import java.math.BigInteger;
import java.security.KeyPair;
import java.time.Instant;
import java.util.Date;
import java.util.Set;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/**
 * The key and certificate with which all nodes of an installation authenticate to each other. The
 * first node generates them and stores them in Postgres, since anyone who can read the database
 * already has a node's access.
 */
final class BusCertificate {
  private static final X500Name NAME = new X500Name("CN=Chairtime cluster");

  private final InstallationKey key;

  private BusCertificate(InstallationKey key) {
    this.key = key;
  }

  /** Reads the certificate from Postgres, or stores a new one. Blocks. */
  static BusCertificate of(Database database) {
    InstallationKey candidate = generate();
    return new BusCertificate(
        database
            .transaction(sql -> InstallationKeyRows.keyFor(sql, "cluster_bus", candidate))
            .await());
  }

  /** A name that keeps nodes of different databases from joining each other. It is not a secret. */
  String clusterName() {
    return "chairtime-" + Hashing.sha256().hashBytes(key.publicKey()).toString().substring(0, 12);
  }

  /** Mutual TLS that trusts this certificate alone. */
  EventBusOptions secure(EventBusOptions options) {
    Buffer certificate = key.publicPem("CERTIFICATE");
    return options
        .setSsl(true)
        .setEnabledSecureTransportProtocols(Set.of("TLSv1.3"))
        .setClientAuth(ClientAuth.REQUIRED)
        .setTrustAll(false)
        .setTrustOptions(new PemTrustOptions().addCertValue(certificate))
        .setKeyCertOptions(
            new PemKeyCertOptions().setCertValue(certificate).setKeyValue(key.secretPem()));
  }

  @SuppressWarnings("JavaUtilDate") // The certificate builder takes no other.
  private static InstallationKey generate() {
    try {
      KeyPair pair = InstallationKey.newPair();
      Date never = Date.from(Instant.parse("9999-12-31T23:59:59Z"));
      byte[] certificate =
          new JcaX509v3CertificateBuilder(
                  NAME, BigInteger.ONE, Date.from(Instant.EPOCH), never, NAME, pair.getPublic())
              .build(new JcaContentSignerBuilder("SHA256withECDSA").build(pair.getPrivate()))
              .getEncoded();
      return new InstallationKey(pair.getPrivate().getEncoded(), certificate);
    } catch (IOException | OperatorCreationException e) {
      throw new IllegalStateException(e);
    }
  }
}
