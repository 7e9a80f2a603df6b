package io.chairtime.messages;

import static io.vertx.core.Future.failedFuture;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.net.InetAddresses;
import io.chairtime.model.Problem;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.ext.mail.LoginOption;
import io.vertx.ext.mail.MailClient;
import io.vertx.ext.mail.MailConfig;
import io.vertx.ext.mail.MailMessage;
import io.vertx.ext.mail.SMTPException;
import io.vertx.ext.mail.StartTLSOptions;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Sends email to an SMTP server. */
public final class SmtpProvider implements MessageProvider {
  private static final String FLAG = "--smtp-url";

  /**
   * Refusals that servers send with a permanent reply code, but that time clears: a sending cap
   * (5.4.5 at Gmail), a full mailbox, a full or closed system, or too many recipients. The codes
   * are those of RFC 3463. The words are for servers that give a vaguer code.
   */
  private static final Pattern PASSING_REFUSAL =
      Pattern.compile(
          "\\b5\\d\\d[ -]#?(4\\.\\d+\\.\\d+|5\\.(2\\.2|3\\.[12]|4\\.5|5\\.3))\\b"
              + "|quota|too many|(rate|sending|daily|hourly) limit|try again later",
          Pattern.CASE_INSENSITIVE);

  /**
   * The SMTP server's address and login.
   *
   * @param implicitTls whether the connection begins with TLS
   */
  public record Server(
      String host,
      int port,
      boolean implicitTls,
      StartTLSOptions startTls,
      @Nullable String user,
      @Nullable String password) {
    /**
     * Parses an SMTP URL. Except on loopback, a plain connection must upgrade with STARTTLS, unless
     * the URL turns that off.
     */
    public static Server parse(String url) {
      URI uri = uriOf(url);
      boolean implicitTls = uri.getScheme().equals("smtps");
      String host = uri.getHost().replaceAll("^\\[|]$", "");
      boolean local =
          host.equals("localhost")
              || (InetAddresses.isInetAddress(host)
                  && InetAddresses.forString(host).isLoopbackAddress());
      String[] login = Objects.toString(uri.getRawUserInfo(), "").split(":", 2);
      return new Server(
          host,
          uri.getPort() > 0 ? uri.getPort() : implicitTls ? 465 : 587,
          implicitTls,
          implicitTls || local || uri.getQuery() != null
              ? StartTLSOptions.DISABLED
              : StartTLSOptions.REQUIRED,
          login[0].isEmpty() ? null : decode(login[0]),
          login.length < 2 ? null : decode(login[1]));
    }

    @Override
    public String toString() {
      return host + ":" + port;
    }

    private static URI uriOf(String url) {
      try {
        URI uri = new URI(url);
        if (Set.of("smtp", "smtps").contains(String.valueOf(uri.getScheme()))
            && uri.getHost() != null
            && (uri.getQuery() == null || uri.getQuery().equals("starttls=off"))) return uri;
      } catch (URISyntaxException malformed) {
        // Refused below, with a message that does not repeat the password.
      }
      throw Problem.invalid(
          FLAG,
          "must look like smtp://user:password@host:587 or smtps://…, with odd characters"
              + " percent-encoded. Its only option is ?starttls=off.");
    }

    private static String decode(String encoded) {
      return URLDecoder.decode(encoded.replace("+", "%2B"), UTF_8);
    }
  }

  private final MailClient client;
  private final MailFromAddress sender;

  /** Blocks. */
  public SmtpProvider(Vertx vertx, Server server, MailFromAddress sender) {
    MailConfig config =
        new MailConfig()
            .setHostname(server.host)
            .setPort(server.port)
            .setSsl(server.implicitTls)
            .setStarttls(server.startTls)
            .setLogin(server.user == null ? LoginOption.DISABLED : LoginOption.REQUIRED)
            .setUsername(server.user)
            .setPassword(server.password)
            .setOwnHostname(sender.domain())
            .setMaxPoolSize(4);
    config.setHostnameVerificationAlgorithm("HTTPS").setConnectTimeout(10_000).setIdleTimeout(30);
    this.client = MailClient.create(vertx, config);
    this.sender = sender;
  }

  @Override
  public Future<?> send(String id, Message message) {
    MimeMail mime = MimeMail.of(id, message, sender);
    // With fixed headers, the client adds none and sends an ASCII text as it is.
    MailMessage mail =
        new MailMessage()
            .setFrom(sender.address())
            .setTo(mime.recipient())
            .setFixedHeaders(true)
            .setText(mime.body());
    mime.headers().forEach(mail::addHeader);
    return client
        .sendMail(mail)
        .recover(
            failure ->
                failedFuture(
                    isPermanent(failure)
                        ? new Rejected(String.valueOf(failure.getMessage()))
                        : failure));
  }

  /**
   * Only reply codes from 550 up can be permanent. A refused login is retried, so that the message
   * waits for the operator to fix it.
   */
  private static boolean isPermanent(Throwable failure) {
    return failure instanceof SMTPException refusal
        && refusal.getReplyCode() >= 550
        && !PASSING_REFUSAL.matcher(String.valueOf(refusal.getMessage())).find();
  }
}
