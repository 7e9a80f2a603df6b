package io.chairtime.cli;

import io.chairtime.messages.Sender;
import io.chairtime.messages.Smtp;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The outside services that a node may use. */
final class ProviderOptions {
  @Option(
      names = "--smtp-url",
      paramLabel = "URL",
      description = "smtp://user:password@host:587 or smtps://… (default: send no email).")
  @Nullable String smtpUrl;

  @Option(names = "--mail-from", paramLabel = "ADDRESS", description = "The sender of all email.")
  @Nullable String mailFrom;

  Providers settings() {
    return new Providers(
        mailFrom == null ? null : Sender.parse(mailFrom),
        smtpUrl == null ? null : Smtp.Server.parse(smtpUrl));
  }
}
