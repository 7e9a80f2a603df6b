package io.chairtime.cli;

import io.chairtime.messages.Message;
import io.chairtime.messages.MessageRows;
import io.chairtime.messages.UnsentMail;
import io.chairtime.model.Require;
import io.vertx.core.Future;
import java.util.List;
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
        command -> {
          List<MessageRows.Unsent> unsent =
              new UnsentMail(command.database(), command.clock()).latest(recipient, limit);
          return Future.succeededFuture(
              unsent.isEmpty()
                  ? "There is no unsent mail."
                  : unsent.stream().map(MailCommand::show).collect(Collectors.joining("\n")));
        });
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
    Message.Content content = mail.content();
    return "%sTo: %s\n%sSubject: %s\nDate: %s\nNot sent: %s\n\n%s"
        .formatted(
            header("From", content.senderName()),
            mail.recipient(),
            header("Reply-To", content.replyTo()),
            content.subject().replace('\n', ' '),
            mail.createdAt(),
            why,
            content.text())
        // Remove control characters, so that users' text cannot control the terminal.
        .replaceAll("[\\p{Cc}&&[^\\n]]", " ");
  }

  private static String header(String name, @Nullable String value) {
    return value == null ? "" : name + ": " + value.replace('\n', ' ') + "\n";
  }
}
