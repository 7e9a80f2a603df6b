package io.chairtime.cli;

import io.chairtime.messages.Message;
import io.chairtime.messages.MessageRows;
import io.chairtime.model.Require;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code mail} command, which prints email that has not been sent. */
@CommandLine.Command(name = "mail", description = "Look into the outbox.")
final class MailCommand {
  @CommandLine.Command(
      name = "unsent",
      description = "Print the latest email that has not been sent, with its secret links.",
      sortOptions = false)
  void unsent(
      @Option(names = "--to", paramLabel = "EMAIL", description = "Only to this address.")
          @Nullable String recipient,
      @Option(
              names = "--limit",
              paramLabel = "N",
              defaultValue = "20",
              description = "How many (default: 20).")
          int limit,
      @Mixin StorageOptions storage) {
    Require.range("--limit", limit, 1, 10_000);
    DirectDatabaseRunner.run(
        storage,
        command ->
            command
                .database()
                .read(sql -> MessageRows.unsentMail(sql, recipient, limit))
                .map(
                    unsent ->
                        unsent.isEmpty()
                            ? "There is no unsent mail."
                            : unsent.stream()
                                .map(MailCommand::show)
                                .collect(Collectors.joining("\n"))));
  }

  private static String show(MessageRows.Unsent unsent) {
    Message mail = unsent.message();
    String why =
        switch (unsent.state()) {
          case NOT_SET_UP -> "no provider is set up";
          case FAILED -> "it failed: " + unsent.detail();
          default ->
              "it is waiting" + (unsent.detail() == null ? "" : " after: " + unsent.detail());
        };
    return "To: %s\nSubject: %s\nDate: %s\nNot sent: %s\n\n%s"
        .formatted(
            mail.recipient(),
            mail.content().subject(),
            mail.createdAt(),
            why,
            mail.content().text())
        // Remove control characters, so that users' text cannot control the terminal.
        .replaceAll("[\\p{Cc}&&[^\\n]]", " ");
  }
}
