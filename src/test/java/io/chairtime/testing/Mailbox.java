package io.chairtime.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import io.chairtime.cli.ProviderOptions;
import io.chairtime.loadtest.ChildProcess;
import io.chairtime.node.OutsideServices;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** A real SMTP server on loopback, which asks for a login. */
public final class Mailbox implements AutoCloseable {
  public static final String SENDER = "Sharp Cuts <book@example.com>";

  private final int port = ChildProcess.freePort();
  private final GreenMail server = new GreenMail(new ServerSetup(port, "127.0.0.1", "smtp"));

  public Mailbox() {
    open();
  }

  public String url() {
    return "smtp://relay:p%40ss@127.0.0.1:" + port;
  }

  public OutsideServices providers(String... moreFlags) {
    return ProviderOptions.parse(
        Stream.concat(Stream.of("--mail-from", SENDER, "--smtp-url", url()), Stream.of(moreFlags))
            .toArray(String[]::new));
  }

  /** Starts it empty, on the same port as before. */
  public void open() {
    server.start();
    server.setUser("relay@example.com", "relay", "p@ss");
  }

  public List<MimeMessage> to(String address) {
    return Stream.of(server.getReceivedMessages())
        .filter(mail -> header(mail, "To").equalsIgnoreCase(address))
        .toList();
  }

  /** Waits for the mail with this number, from 1. */
  public MimeMessage nth(int number, String address) {
    return await().until(() -> to(address), all -> all.size() >= number).get(number - 1);
  }

  public static MimeMessage parse(String mail) {
    try {
      return new MimeMessage(null, new ByteArrayInputStream(mail.getBytes(UTF_8)));
    } catch (MessagingException e) {
      throw new IllegalStateException(e);
    }
  }

  public static String header(MimeMessage mail, String name) {
    try {
      return jakarta.mail.internet.MimeUtility.decodeText(
          jakarta.mail.internet.MimeUtility.unfold(mail.getHeader(name, ",")));
    } catch (MessagingException | IOException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The first part of a type, decoded; null if there is none. */
  public static String part(jakarta.mail.Part mail, String type) {
    try {
      if (mail.isMimeType(type)) return new String(mail.getInputStream().readAllBytes(), UTF_8);
      if (!(mail.getContent() instanceof jakarta.mail.Multipart parts)) return null;
      for (int i = 0; i < parts.getCount(); i++) {
        String found = part(parts.getBodyPart(i), type);
        if (found != null) return found;
      }
      return null;
    } catch (MessagingException | IOException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    server.stop();
  }
}
