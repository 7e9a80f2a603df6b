package io.chairtime.messages;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chairtime.outbound.OutboundHttpClient;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.ClientMultipartForm;
import io.vertx.core.http.RequestOptions;
import java.util.Base64;

/** Sends email through Mailgun's API. */
public final class MailgunProvider implements MessageProvider {
  /** A Mailgun account. The URL is that of its region's API. */
  public record Account(String url, String domain, String apiKey) {
    @Override
    public String toString() {
      return domain;
    }
  }

  private final OutboundHttpClient httpClient;
  private final Account account;
  private final MailFromAddress sender;

  public MailgunProvider(OutboundHttpClient httpClient, Account account, MailFromAddress sender) {
    this.httpClient = httpClient;
    this.account = account;
    this.sender = sender;
  }

  @Override
  public Future<?> send(String id, Message message) {
    MimeMail mail = MimeMail.of(id, message, sender);
    ClientMultipartForm form =
        ClientMultipartForm.multipartForm()
            .attribute("to", mail.recipient())
            // Tracking would pass the secret links through Mailgun's servers.
            .attribute("o:tracking", "no")
            .binaryFileUpload(
                "message", "message.mime", "application/octet-stream", Buffer.buffer(mail.whole()));
    RequestOptions request =
        OutboundHttpClient.to(account.url + "/v3/" + account.domain + "/messages.mime")
            .putHeader(
                "authorization",
                "Basic "
                    + Base64.getEncoder()
                        .encodeToString(("api:" + account.apiKey).getBytes(UTF_8)));
    return httpClient
        .post(
            request, sending -> sending.putHeader("content-type", "multipart/form-data").send(form))
        .compose(answer -> MessageProvider.judge(answer, answer.status() == 400));
  }
}
