package io.chairtime.cli;

import io.chairtime.model.Problem;
import io.chairtime.node.NodeSettings;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that turn TLS on. */
final class TlsOptions {
  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description = "Serve HTTPS with this PEM certificate and its chain (default: plain HTTP).")
  @Nullable Path certificate;

  @Option(
      names = "--tls-key",
      paramLabel = "FILE",
      description = "The certificate's PEM private key, with no passphrase.")
  @Nullable Path key;

  NodeSettings.@Nullable Tls settings() {
    if (certificate == null && key == null) return null;
    if (certificate == null) throw Problem.invalid("--tls-key", "needs --tls-cert too.");
    if (key == null) throw Problem.invalid("--tls-cert", "needs --tls-key too.");
    return new NodeSettings.Tls(certificate, key);
  }
}
