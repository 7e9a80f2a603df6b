package io.chairtime.node;

import static io.chairtime.testing.TestCertificate.writePem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.chairtime.store.SetupException;
import io.chairtime.testing.TestCertificate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.sec.ECPrivateKey;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.bouncycastle.openssl.PKCS8Generator;
import org.bouncycastle.openssl.jcajce.JcaPKCS8Generator;
import org.bouncycastle.openssl.jcajce.JceOpenSSLPKCS8EncryptorBuilder;
import org.bouncycastle.util.io.pem.PemObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TlsCertificateTest {
  private static final TestCertificate RSA = TestCertificate.forAnotherHost("RSA");
  private static final TestCertificate EC = TestCertificate.forAnotherHost("EC");

  @TempDir Path directory;

  @Test
  void aKeyMayBeInAnyUsualForm() throws IOException {
    assertThat(TlsCertificate.read(RSA.writeTo(directory)).chain())
        .containsExactly(RSA.certificate());
    Path pkcs1 = writePem(directory.resolve("pkcs1.pem"), RSA.key(), RSA.certificate());
    assertThat(Files.readString(pkcs1)).contains("BEGIN RSA PRIVATE KEY");
    assertThat(TlsCertificate.read(new NodeSettings.Tls(pkcs1, pkcs1)).chain())
        .containsExactly(RSA.certificate());

    // As "openssl ecparam -genkey" writes it.
    ECPrivateKey bare =
        ECPrivateKey.getInstance(
            PrivateKeyInfo.getInstance(EC.key().getEncoded()).parsePrivateKey());
    Path sec1 =
        writePem(
            directory.resolve("sec1.pem"),
            new PemObject("EC PARAMETERS", X9ObjectIdentifiers.prime256v1.getEncoded()),
            new PemObject(
                "EC PRIVATE KEY",
                new ECPrivateKey(256, bare.getKey(), X9ObjectIdentifiers.prime256v1).getEncoded()));
    Path chain = writePem(directory.resolve("chain.pem"), EC.certificate(), RSA.certificate());
    assertThat(TlsCertificate.read(new NodeSettings.Tls(chain, sec1)).chain())
        .containsExactly(EC.certificate(), RSA.certificate());
  }

  @Test
  void eachMistakeIsNamedWithItsFile() throws Exception {
    NodeSettings.Tls good = EC.writeTo(directory);
    Path missing = directory.resolve("missing.pem");
    assertRefused(missing, good.key(), "Cannot read the TLS certificate " + missing);
    assertRefused(good.certificate(), directory, "Cannot read the TLS key " + directory);
    assertRefused(good.key(), good.key(), good.key() + " has no certificate");
    assertRefused(good.certificate(), good.certificate(), "has no private key");

    Path bad = directory.resolve("bad.pem");
    Files.writeString(bad, Files.readString(good.certificate()).substring(0, 100));
    assertRefused(bad, good.key(), "Cannot read the TLS certificate " + bad);
    Files.writeString(bad, "-----BEGIN PRIVATE KEY-----\n?!\n-----END PRIVATE KEY-----\n");
    assertRefused(good.certificate(), bad, "Cannot read the TLS key " + bad);

    assertRefused(good.certificate(), writePem(bad, RSA.key()), bad + " does not belong");
    writePem(bad, new JcaPKCS8Generator(TestCertificate.forLoopback().key(), null).generate());
    assertRefused(good.certificate(), bad, bad + " does not belong");

    writePem(
        bad,
        new JcaPKCS8Generator(
                EC.key(),
                new JceOpenSSLPKCS8EncryptorBuilder(PKCS8Generator.AES_256_CBC)
                    .setProvider(new BouncyCastleProvider())
                    .setPassword("secret".toCharArray())
                    .build())
            .generate());
    assertRefused(good.certificate(), bad, bad + " is encrypted");
  }

  private static void assertRefused(Path certificate, Path key, String words) {
    assertThatThrownBy(() -> TlsCertificate.read(new NodeSettings.Tls(certificate, key)))
        .isInstanceOf(SetupException.class)
        .hasMessageContaining(words);
  }
}
