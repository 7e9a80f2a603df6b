package io.chairtime.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.ApiClient.Answer;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.net.URLEncoder;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * Stands in for Twilio's Messages API, on loopback. It checks each request as Twilio does, and
 * keeps its own list of numbers that have replied STOP. A test can make it refuse, lose or delay an
 * answer, and sends its signed callbacks in any order.
 */
public final class FakeTwilio implements AutoCloseable {
  public static final String FROM = "+12125550100";

  private static final String SID = "AC" + "0".repeat(32);
  private static final String TOKEN = "sample-auth-token";
  private static final String MESSAGES = "/2010-04-01/Accounts/" + SID + "/Messages.json";

  /** A message that Twilio has created. */
  public record Text(String sid, Map<String, String> form) {
    public String to() {
      return form.get("To");
    }

    public String body() {
      return form.get("Body");
    }
  }

  private final StubServer server = new StubServer();
  private final List<Text> texts = new CopyOnWriteArrayList<>();
  private final Set<String> stopped = ConcurrentHashMap.newKeySet();
  private final Map<String, Queue<BiConsumer<Text, HttpServerResponse>>> mishaps =
      new ConcurrentHashMap<>();

  public FakeTwilio() {
    server.answer("/", this::create);
  }

  /** The flags that point a node at this stand-in. */
  public String[] flags() {
    return new String[] {
      "--twilio-url", server.url(""),
      "--twilio-account-sid", SID,
      "--twilio-auth-token", TOKEN,
      "--twilio-from", FROM
    };
  }

  public List<Text> textsTo(String phone) {
    return texts.stream().filter(text -> text.to().equals(phone)).toList();
  }

  /** How many requests there were for this number, including those that were refused. */
  public long requestsFor(String phone) {
    return server.at("/").stream().filter(one -> phone.equals(one.form().get("To"))).count();
  }

  /** Refuses the next request for this number. A code of 0 is a proxy's page, which is not JSON. */
  public void refuseNext(String phone, int status, int code) {
    next(
        phone,
        (text, response) -> {
          if (code == 0) response.setStatusCode(status).end("<html>Bad gateway</html>");
          else refuse(response, status, code, "Refused as the test asked");
        });
  }

  /** Creates the next text for this number, and closes the connection without an answer. */
  public void loseNextAnswer(String phone) {
    next(
        phone,
        (text, response) -> {
          texts.add(text);
          response.reset();
        });
  }

  /** Creates the next text for this number, and answers only when the result is run. */
  public Runnable delayNextAnswer(String phone) {
    List<Runnable> answers = new CopyOnWriteArrayList<>();
    next(
        phone,
        (text, response) -> {
          answers.add(() -> accept(text, response));
          texts.add(text);
        });
    return () -> answers.get(0).run();
  }

  /** The customer has replied STOP or START, and the webhook was lost. */
  public void optOutSilently(String phone, boolean out) {
    if (out) stopped.add(phone);
    else stopped.remove(phone);
  }

  /** Sends a status callback. An error code of 0 is left out. */
  public void report(Text text, String status, int errorCode) {
    Map<String, String> form = common(text.sid, status, FROM, text.to());
    form.put("MessageStatus", status);
    if (errorCode != 0) form.put("ErrorCode", Integer.toString(errorCode));
    String url = text.form.get("StatusCallback");
    post(url, form, signature(TOKEN, url, form)).expect(200);
  }

  /** Passes on a customer's reply, and returns the TwiML. */
  public String reply(TestNode node, String phone, String body) {
    if (body.strip().matches("(?i)STOP|STOPALL|UNSUBSCRIBE|CANCEL|END|QUIT|OPTOUT|REVOKE"))
      stopped.add(phone);
    if (body.strip().matches("(?i)START|YES|UNSTOP")) stopped.remove(phone);
    return send(node, aReply(phone, body));
  }

  public static Map<String, String> aReply(String phone, String body) {
    Map<String, String> form = common(aSid(), "received", phone, FROM);
    form.putAll(Map.of("Body", body, "NumMedia", "0", "FromCity", "", "FromState", "São Paulo"));
    return form;
  }

  /** Signs and sends an incoming message's webhook, and returns the TwiML. */
  public String send(TestNode node, Map<String, String> form) {
    String url = node.node().url() + "/webhooks/twilio";
    Answer answer = post(url, form, signature(TOKEN, url, form)).expect(200);
    assertThat(answer.headers().firstValue("content-type").orElseThrow()).startsWith("text/xml");
    return answer.body();
  }

  public static String signature(String url, Map<String, String> form) {
    return signature(TOKEN, url, form);
  }

  public static String signature(String token, String url, Map<String, String> form) {
    try {
      Mac mac = Mac.getInstance("HmacSHA1");
      mac.init(new SecretKeySpec(token.getBytes(UTF_8), "HmacSHA1"));
      mac.update(url.getBytes(UTF_8));
      new TreeMap<>(form).forEach((name, value) -> mac.update((name + value).getBytes(UTF_8)));
      return Base64.getEncoder().encodeToString(mac.doFinal());
    } catch (GeneralSecurityException e) {
      throw new AssertionError(e);
    }
  }

  /** Posts a form to a node on loopback. The signature may be null. */
  public static Answer post(String url, Map<String, String> form, String signature) {
    assertThat(URI.create(url).getHost()).isIn("127.0.0.1", "localhost");
    List<Map.Entry<String, String>> fields = new ArrayList<>(form.entrySet());
    // Twilio signs the fields in order, but does not send them in order.
    fields.sort(Map.Entry.<String, String>comparingByKey().reversed());
    ApiClient client = new ApiClient(url).with("content-type", "application/x-www-form-urlencoded");
    return (signature == null ? client : client.with("x-twilio-signature", signature))
        .post(
            "",
            fields.stream()
                .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8))
                .collect(Collectors.joining("&")));
  }

  @Override
  public void close() {
    server.close();
  }

  private void next(String phone, BiConsumer<Text, HttpServerResponse> mishap) {
    mishaps.computeIfAbsent(phone, first -> new ConcurrentLinkedQueue<>()).add(mishap);
  }

  private void create(StubServer.Request request, HttpServerResponse response) {
    String login =
        "Basic " + Base64.getEncoder().encodeToString((SID + ":" + TOKEN).getBytes(UTF_8));
    boolean isForm =
        "application/x-www-form-urlencoded".equals(request.headers().get("content-type"));
    Map<String, String> form = isForm ? request.form() : Map.of();
    Text text = new Text(aSid(), form);
    int validity = Integer.parseInt(form.getOrDefault("ValidityPeriod", "36000"));
    if (!login.equals(request.headers().get("authorization")))
      refuse(response, 401, 20003, "Authenticate");
    else if (!request.method().equals("POST") || !request.path().equals(MESSAGES))
      refuse(response, 404, 20404, "Not found");
    else if (!form.getOrDefault("To", "").matches("\\+\\d{7,15}"))
      refuse(response, 400, 21211, "Invalid To");
    else if (!FROM.equals(form.get("From"))) refuse(response, 400, 21606, "Invalid From");
    else if (form.getOrDefault("Body", "").isEmpty()) refuse(response, 400, 21602, "No body");
    else if (validity < 1 || validity > 36_000) refuse(response, 400, 90007, "Invalid validity");
    else if (stopped.contains(text.to())) refuse(response, 400, 21610, "Unsubscribed recipient");
    else if (mishaps.containsKey(text.to()) && !mishaps.get(text.to()).isEmpty())
      mishaps.get(text.to()).remove().accept(text, response);
    else {
      texts.add(text);
      accept(text, response);
    }
  }

  private static void accept(Text text, HttpServerResponse response) {
    response
        .setStatusCode(201)
        .end(JsonObject.of("sid", text.sid, "status", "queued", "error_code", null).encode());
  }

  private static void refuse(HttpServerResponse response, int status, int code, String message) {
    response
        .setStatusCode(status)
        .end(JsonObject.of("code", code, "message", message, "status", status).encode());
  }

  private static Map<String, String> common(String sid, String status, String from, String to) {
    return new TreeMap<>(
        Map.of(
            "AccountSid",
            SID,
            "ApiVersion",
            "2010-04-01",
            "MessageSid",
            sid,
            "SmsSid",
            sid,
            "SmsStatus",
            status,
            "From",
            from,
            "To",
            to));
  }

  private static String aSid() {
    return "SM" + UUID.randomUUID().toString().replace("-", "");
  }
}
