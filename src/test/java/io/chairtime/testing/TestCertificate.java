package io.chairtime.testing;

import io.chairtime.node.NodeSettings;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Date;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.bouncycastle.openssl.jcajce.JcaPKCS8Generator;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/** A new self-signed certificate and its key. */
public record TestCertificate(X509Certificate certificate, PrivateKey key) {
  public static TestCertificate forLoopback() {
    return of("EC", new GeneralName(GeneralName.iPAddress, "127.0.0.1"));
  }

  /** The algorithm is EC or RSA. */
  public static TestCertificate forAnotherHost(String algorithm) {
    return of(algorithm, new GeneralName(GeneralName.dNSName, "book.example.com"));
  }

  @SuppressWarnings("JavaUtilDate") // The certificate builder takes no other.
  private static TestCertificate of(String algorithm, GeneralName host) {
    try {
      boolean elliptic = algorithm.equals("EC");
      KeyPairGenerator generator = KeyPairGenerator.getInstance(algorithm);
      generator.initialize(elliptic ? 256 : 2048);
      KeyPair pair = generator.generateKeyPair();
      X500Name name = new X500Name("CN=Test");
      Date never = Date.from(Instant.parse("9999-12-31T23:59:59Z"));
      return new TestCertificate(
          new JcaX509CertificateConverter()
              .getCertificate(
                  new JcaX509v3CertificateBuilder(
                          name,
                          BigInteger.ONE,
                          Date.from(Instant.EPOCH),
                          never,
                          name,
                          pair.getPublic())
                      .addExtension(Extension.subjectAlternativeName, false, new GeneralNames(host))
                      .build(
                          new JcaContentSignerBuilder(
                                  elliptic ? "SHA256withECDSA" : "SHA256withRSA")
                              .build(pair.getPrivate()))),
          pair.getPrivate());
    } catch (GeneralSecurityException | IOException | OperatorCreationException e) {
      throw new IllegalStateException(e);
    }
  }

  public static Path writePem(Path file, Object... blocks) throws IOException {
    try (JcaPEMWriter pem = new JcaPEMWriter(Files.newBufferedWriter(file))) {
      for (Object block : blocks) pem.writeObject(block);
    }
    return file;
  }

  public NodeSettings.Tls writeTo(Path directory) throws IOException {
    return new NodeSettings.Tls(
        writePem(directory.resolve("cert.pem"), certificate),
        writePem(directory.resolve("key.pem"), new JcaPKCS8Generator(key, null).generate()));
  }

  /** For a client that trusts this certificate alone. */
  public SSLContext trusted() throws GeneralSecurityException, IOException {
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    store.setCertificateEntry("test", certificate);
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(store);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(null, trust.getTrustManagers(), null);
    return context;
  }
}
