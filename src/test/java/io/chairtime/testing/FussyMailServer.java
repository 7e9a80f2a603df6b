package io.chairtime.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.chairtime.cli.ProviderOptions;
import io.chairtime.node.OutsideServices;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.NetSocket;
import io.vertx.core.parsetools.RecordParser;
import jakarta.mail.internet.MimeMessage;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/**
 * An SMTP server on loopback that defers, refuses and stalls when a test tells it to. It always
 * refuses a mail with long lines, bare line feeds or 8-bit text, as strict servers do.
 */
public final class FussyMailServer implements AutoCloseable {
  private record Accepted(String recipient, String mail) {}

  private final Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1));
  private final List<Accepted> accepted = new CopyOnWriteArrayList<>();
  private final Map<String, String> refusalsOfRecipient = new ConcurrentHashMap<>();
  private final Map<String, String> refusalsOfData = new ConcurrentHashMap<>();
  private final Map<String, Future<?>> stalls = new ConcurrentHashMap<>();
  private final int port =
      vertx
          .createNetServer()
          .connectHandler(socket -> new Conversation(socket).begin())
          .listen(0, "127.0.0.1")
          .await()
          .actualPort();

  public OutsideServices providers(String... moreFlags) {
    return ProviderOptions.parse(
        Stream.concat(
                Stream.of("--mail-from", Mailbox.SENDER, "--smtp-url", "smtp://127.0.0.1:" + port),
                Stream.of(moreFlags))
            .toArray(String[]::new));
  }

  public void refuseRecipient(String address, String reply) {
    refusalsOfRecipient.put(address, reply);
  }

  /** Refuses only once it has read the whole mail. */
  public void refuseData(String address, String reply) {
    refusalsOfData.put(address, reply);
  }

  public void defer(String address) {
    refuseRecipient(address, "451 4.7.1 Greylisted");
  }

  public void accept(String address) {
    refusalsOfRecipient.remove(address);
    refusalsOfData.remove(address);
  }

  /** Keeps the next mail to this address waiting. */
  public void stallOnce(String address, Future<?> until) {
    stalls.put(address, until);
  }

  /** The accepted mail, in the order in which it arrived. */
  public List<MimeMessage> to(String address) {
    return accepted.stream()
        .filter(one -> one.recipient.equals(address))
        .map(one -> Mailbox.parse(one.mail))
        .toList();
  }

  @Override
  public void close() {
    vertx.close().await();
  }

  private final class Conversation {
    private final NetSocket socket;
    private String recipient;
    private StringBuilder data;
    private boolean malformed;

    Conversation(NetSocket socket) {
      this.socket = socket;
    }

    void begin() {
      RecordParser.newDelimited("\r\n", socket)
          .exceptionHandler(broken -> socket.close())
          .handler(
              line -> {
                if (data == null) command(line.toString(ISO_8859_1));
                else dataLine(line.toString(ISO_8859_1));
              });
      reply("220 mail.example.com ESMTP");
    }

    private void command(String line) {
      switch (line.substring(0, 4)) {
        case "EHLO" -> reply("250-mail.example.com\r\n250 ENHANCEDSTATUSCODES");
        case "RCPT" -> {
          recipient = line.replaceAll(".*<|>.*", "");
          Future<?> stall = stalls.remove(recipient);
          (stall == null ? Future.succeededFuture() : stall)
              .onComplete(
                  over -> reply(refusalsOfRecipient.getOrDefault(recipient, "250 2.1.5 OK")));
        }
        case "DATA" -> {
          data = new StringBuilder();
          malformed = false;
          reply("354 Go ahead");
        }
        case "QUIT" -> socket.end(Buffer.buffer("221 2.0.0 Bye\r\n"));
        default -> reply("250 2.0.0 OK");
      }
    }

    private void dataLine(String line) {
      if (!line.equals(".")) {
        String text = line.startsWith(".") ? line.substring(1) : line;
        malformed |= !text.matches("[\\t -~]{0,998}");
        data.append(text).append("\r\n");
        return;
      }
      String refusal = malformed ? "554 5.6.0 Malformed message" : refusalsOfData.get(recipient);
      if (refusal == null) accepted.add(new Accepted(recipient, data.toString()));
      data = null;
      reply(refusal == null ? "250 2.0.0 Queued" : refusal);
    }

    private void reply(String text) {
      socket.write(text + "\r\n");
    }
  }
}
