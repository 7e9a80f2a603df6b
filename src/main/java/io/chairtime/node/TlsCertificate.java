package io.chairtime.node;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.chairtime.store.SetupException;
import io.vertx.core.net.KeyCertOptions;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.openssl.PEMEncryptedKeyPair;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.jcajce.JcaPEMKeyConverter;
import org.bouncycastle.pkcs.PKCS8EncryptedPrivateKeyInfo;

/** The certificate chain and private key that a node serves TLS with, read from PEM files. */
public final class TlsCertificate {
  private static final int MAX_FILE_BYTES = 1024 * 1024;

  private final List<X509Certificate> chain;
  private final KeyCertOptions options;

  private TlsCertificate(List<X509Certificate> chain, KeyCertOptions options) {
    this.chain = chain;
    this.options = options;
  }

  /** Blocks. Throws a {@link SetupException} that names the file at fault. */
  static TlsCertificate read(NodeSettings.Tls files) {
    List<X509Certificate> chain = readChain(files.certificate());
    PrivateKey key = readKey(files.key());
    try {
      if (!isPair(chain.get(0).getPublicKey(), key))
        throw new SetupException(
            "The TLS key %s does not belong to the first certificate in %s."
                .formatted(files.key(), files.certificate()));
      char[] noPassword = {};
      KeyStore store = KeyStore.getInstance("JKS");
      store.load(null, null);
      store.setKeyEntry("node", key, noPassword, chain.toArray(X509Certificate[]::new));
      KeyManagerFactory keys = KeyManagerFactory.getInstance("SunX509");
      keys.init(store, noPassword);
      return new TlsCertificate(chain, KeyCertOptions.wrap(keys));
    } catch (GeneralSecurityException | IOException e) {
      throw new SetupException("Cannot use the TLS certificate " + files.certificate(), e);
    }
  }

  /** A certificate's public key as PEM, which is the form that curl can pin. */
  public static String publicKeyPem(X509Certificate certificate) {
    return "-----BEGIN PUBLIC KEY-----\n"
        + Base64.getMimeEncoder(64, new byte[] {'\n'})
            .encodeToString(certificate.getPublicKey().getEncoded())
        + "\n-----END PUBLIC KEY-----";
  }

  /** The node's own certificate, and then those of its issuers. */
  List<X509Certificate> chain() {
    return chain;
  }

  KeyCertOptions options() {
    return options;
  }

  private static List<X509Certificate> readChain(Path file) {
    List<X509Certificate> chain = new ArrayList<>();
    try {
      for (Object block : readBlocks("certificate", file)) {
        if (block instanceof X509CertificateHolder certificate)
          chain.add(new JcaX509CertificateConverter().getCertificate(certificate));
      }
    } catch (CertificateException e) {
      throw new SetupException("Cannot read the TLS certificate " + file, e);
    }
    if (chain.isEmpty())
      throw new SetupException("The TLS certificate " + file + " has no certificate in PEM form.");
    return chain;
  }

  private static PrivateKey readKey(Path file) {
    for (Object block : readBlocks("key", file)) {
      if (block instanceof PEMEncryptedKeyPair || block instanceof PKCS8EncryptedPrivateKeyInfo)
        throw new SetupException(
            "The TLS key " + file + " is encrypted; remove its passphrase with openssl pkey.");
      if (block instanceof PEMKeyPair pair) return convert(pair.getPrivateKeyInfo(), file);
      if (block instanceof PrivateKeyInfo key) return convert(key, file);
    }
    throw new SetupException("The TLS key " + file + " has no private key in PEM form.");
  }

  private static PrivateKey convert(PrivateKeyInfo encoded, Path file) {
    PrivateKey key;
    try {
      key =
          new JcaPEMKeyConverter()
              .setAlgorithmMapping(X9ObjectIdentifiers.id_ecPublicKey, "EC")
              .getPrivateKey(encoded);
    } catch (IOException e) {
      throw new SetupException("Cannot read the TLS key " + file, e);
    }
    if (!List.of("RSA", "EC").contains(key.getAlgorithm()))
      throw new SetupException("The TLS key " + file + " must be an RSA or EC key.");
    return key;
  }

  private static List<Object> readBlocks(String what, Path file) {
    try (InputStream bytes = Files.newInputStream(file);
        PEMParser parser =
            new PEMParser(
                new StringReader(new String(bytes.readNBytes(MAX_FILE_BYTES), ISO_8859_1)))) {
      List<Object> blocks = new ArrayList<>();
      for (Object block = parser.readObject(); block != null; block = parser.readObject())
        blocks.add(block);
      return blocks;
    } catch (IOException | IllegalArgumentException | IllegalStateException e) {
      throw new SetupException("Cannot read the TLS " + what + " " + file, e);
    }
  }

  private static boolean isPair(PublicKey publicKey, PrivateKey key)
      throws GeneralSecurityException {
    Signature signature =
        Signature.getInstance(
            key.getAlgorithm().equals("EC") ? "SHA256withECDSA" : "SHA256withRSA");
    signature.initSign(key);
    byte[] signed = signature.sign();
    try {
      signature.initVerify(publicKey);
      return signature.verify(signed);
    } catch (InvalidKeyException | SignatureException otherKindOrSize) {
      return false;
    }
  }
}
