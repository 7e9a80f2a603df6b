package io.chairtime.messages;

import static io.chairtime.testing.Client.items;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.cli.ProviderOptions;
import io.chairtime.testing.CalendarApp;
import io.chairtime.testing.Mailbox;
import io.chairtime.testing.Salon;
import io.chairtime.testing.StubServer;
import io.chairtime.testing.TestNode;
import jakarta.mail.BodyPart;
import jakarta.mail.Multipart;
import jakarta.mail.internet.ContentDisposition;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeMultipart;
import jakarta.mail.util.ByteArrayDataSource;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Mail through a stand-in for Mailgun's API. */
class MailgunTest {
  private static final String PATH = "/v3/example.com/messages.mime";
  private static final StubServer MAILGUN = new StubServer();
  private static final TestNode NODE =
      new TestNode(
          ProviderOptions.parse(
              "--mail-from",
              Mailbox.SENDER,
              "--mailgun-api-key",
              "key-sample",
              "--mailgun-url",
              MAILGUN.url("/")));

  private final Salon salon = NODE.aShop("{'name':'Nails 💅','email':'desk@example.com'}");
  private final String cut = salon.aService(60, salon.aStylist());
  private final int earlierRequests = MAILGUN.at(PATH).size();

  @AfterAll
  static void stop() {
    NODE.close();
    MAILGUN.close();
  }

  @Test
  void aSeriesGoesAsOneFinishedMail() throws Exception {
    accept();
    salon.claim("series", cut, "10:00", "{'count':3,'customer':%s}", Salon.ann()).expect(201);
    NODE.awaitSent();

    List<StubServer.Request> sent = requestsToAnn();
    assertThat(sent).hasSize(1);
    assertThat(sent.get(0).headers().get("authorization"))
        .isEqualTo("Basic " + Base64.getEncoder().encodeToString("api:key-sample".getBytes(UTF_8)));
    Map<String, String> fields = fieldsOf(sent.get(0));
    assertThat(fields)
        .containsOnlyKeys("to", "o:tracking", "file message")
        .containsEntry("to", "ann@example.com")
        .containsEntry("o:tracking", "no");
    MimeMessage mail = Mailbox.parse(fields.get("file message"));
    assertThat(Mailbox.header(mail, "From")).isEqualTo("Nails 💅 <book@example.com>");
    assertThat(Mailbox.header(mail, "Reply-To")).isEqualTo("desk@example.com");
    assertThat(mail.getSubject()).contains("Nails 💅");
    assertThat(Mailbox.part(mail, "text/html")).contains("Nails 💅");
    assertThat(CalendarApp.after(List.of(mail))).hasSize(3);
  }

  @ParameterizedTest
  @CsvSource({
    "429, Too many requests, sent",
    "403, Domain example.com is not allowed to send: recipient limit exceeded, sent",
    "401, Forbidden, sent",
    "500, Internal Server Error, sent",
    "400, to parameter is not a valid address, failed"
  })
  void onlyABadRequestIsNotTriedAgain(int status, String message, String outcome) throws Exception {
    MAILGUN.answer(PATH, status, "{\"message\":\"" + message + "\"}");
    salon.bookFor(Salon.ann(), cut, "10:00").expect(201);
    NODE.awaitSent();
    accept();
    NODE.clock.advance(Duration.ofSeconds(10));
    NODE.awaitSent();

    assertThat(statuses()).containsOnly(outcome);
    List<StubServer.Request> attempts = requestsToAnn();
    assertThat(attempts).hasSize(outcome.equals("sent") ? 2 : 1);
    assertThat(messageId(attempts.get(attempts.size() - 1))).isEqualTo(messageId(attempts.get(0)));
  }

  @Test
  void aMailThatWasThrottledIsDroppedOnceItIsOutdated() {
    MAILGUN.answer(PATH, 429, "{\"message\":\"Too many requests\"}");
    String id = salon.bookFor(Salon.ann(), cut, "10:00").id();
    NODE.awaitSent();
    accept();
    salon.step(id, "cancel").expect(200);
    NODE.clock.advance(Duration.ofSeconds(10));
    NODE.awaitSent();

    assertThat(statuses()).containsExactly("sent", "sent", "outdated", "outdated");
  }

  private static void accept() {
    MAILGUN.answer(PATH, 200, "{\"id\":\"<1@example.com>\",\"message\":\"Queued. Thank you.\"}");
  }

  private List<String> statuses() {
    return items(salon.client().get("/v1/messages"), "items").stream()
        .map(line -> line.getString("status"))
        .toList();
  }

  private List<StubServer.Request> requestsToAnn() {
    return MAILGUN.at(PATH).stream()
        .skip(earlierRequests)
        .filter(request -> request.body().contains("\nTo: ann@example.com"))
        .toList();
  }

  private static String messageId(StubServer.Request request) throws Exception {
    return Mailbox.header(Mailbox.parse(fieldsOf(request).get("file message")), "Message-ID");
  }

  /** Mailgun takes the mail only as a file, so the name of an uploaded file's field says so. */
  private static Map<String, String> fieldsOf(StubServer.Request request) throws Exception {
    Multipart form =
        new MimeMultipart(
            new ByteArrayDataSource(
                request.body().getBytes(UTF_8), request.headers().get("content-type")));
    Map<String, String> fields = new HashMap<>();
    for (int i = 0; i < form.getCount(); i++) {
      BodyPart part = form.getBodyPart(i);
      String name =
          new ContentDisposition(part.getHeader("content-disposition")[0]).getParameter("name");
      fields.put(
          part.getFileName() == null ? name : "file " + name,
          new String(part.getInputStream().readAllBytes(), UTF_8));
    }
    return fields;
  }
}
