package io.chairtime.api;

import static io.chairtime.testing.Client.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class BadInputTest {
  private static Salon salon;
  private static Client client;
  private static String mike;
  private static String cut;

  @BeforeAll
  static void open() {
    salon = TestNode.shared().aShop("{'maxAdvanceDays':730}");
    client = salon.client();
    mike = salon.aStylist();
    cut = salon.aService(60, mike);
  }

  @AfterEach
  void otherRequestsAreUnharmed() {
    salon.release(salon.hold(cut, mike, "2027-04-01T10:00").id()).expect(204);
  }

  static Stream<Arguments> malformedBodies() {
    return Stream.of(
        Arguments.of("", "must be a JSON object"),
        Arguments.of("[]", "must be a JSON object"),
        Arguments.of("null", "must be a JSON object"),
        Arguments.of("{\"name\":", "not valid JSON at line 1"),
        Arguments.of("{} {}", "not valid JSON"),
        Arguments.of("{\"name\":\"a\",\"name\":\"b\"}", "repeats a field"),
        Arguments.of("{\"name\":" + "[".repeat(100_000), "nested deeper"),
        Arguments.of("{\"name\":" + "9".repeat(100_000) + "}", "number longer"),
        Arguments.of("{\"name\":\"a\\ud800\"}", "surrogate"),
        Arguments.of("{\"name\":\"a\\u0000b\"}", "U+0000"),
        Arguments.of("{\"name\":\"" + "a".repeat(201) + "\"}", "at most 200"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("malformedBodies")
  void aMalformedBodyIsRefusedWithItsCause(String body, String cause) {
    for (Client sender : List.of(client, client.withKey("k"))) {
      assertThat(sender.post("/v1/stylists", body).expect(400).json().getString("detail"))
          .contains(cause);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          appointments | {'start':'2027-03-01T10:00:00'}                     | start
          appointments | {'start':'2027-02-30T10:00:00Z'}                    | start
          appointments | {'start':'+999999999-03-01T10:00:00Z'}              | start
          appointments | {'serviceId':null}                                  | serviceId
          appointments | {'stylistID':'1'}                                   | stylistID
          appointments | {'customer':{'name':'Ann'}}                         | customer.email
          appointments | {'customer':{'name':' ','phone':'5550100'}}         | customer.name
          appointments | {'customer':{'name':'Ann','email':'ann'}}           | customer.email
          appointments | {'customer':{'name':'Ann','phone':'call me'}}       | customer.phone
          shops        | {'timeZone':'Mars/Olympus'}                         | timeZone
          shops        | {'currency':'XXX'}                                  | currency
          shops        | {'slotMinutes':0}                                   | slotMinutes
          shops        | {'slotMinutes':1.5}                                 | slotMinutes
          shops        | {'holdSeconds':0}                                   | holdSeconds
          shops        | {'maxAdvanceDays':731}                              | maxAdvanceDays
          services     | {'price':35}                                        | price
          services     | {'price':'-1'}                                      | price
          services     | {'price':'1e999999999'}                             | price
          services     | {'durationMinutes':4294967356}                      | durationMinutes
          services     | {'processing':[{'afterMinutes':20,'minutes':20}]}   | processing
          services     | {'processing':[{'afterMinutes':5}]}                 | processing[0].minutes
          schedule     | {'weekly':{'funday':[]}}                            | weekly.funday
          schedule     | {'weekly':{'monday':[{'start':'9am','end':'17:00'}]}}   | weekly.monday[0].start
          schedule     | {'weekly':{'monday':[{'start':'09:00','end':'09:00'}]}} | weekly.monday[0].end
          schedule     | {'weekly':{'monday':[{'start':'09:00','end':'12:00'},{'start':'11:00','end':'13:00'}]}} | weekly.monday
          schedule     | {'overrides':{'2027-03-01':[{'start':'22:00','end':'09:30'}]}} | overrides.2027-03-01
          blocks       | {'end':'2027-03-05T09:00:00Z'}                      | end
          """)
  void aWrongValueNamesItsField(String request, String changes, String field) {
    Valid valid = validRequests().get(request);
    Answer answer =
        client.send(valid.method, valid.path, valid.body.mergeIn(json(changes)).encode());
    assertThat(answer.expect(400).json())
        .containsAll(JsonObject.of("code", "invalid_request", "field", field));
  }

  /** Puts each hostile value in each field of each request. The client fails the test on a 500. */
  @Test
  void noValueInAnyFieldBreaksTheServer() {
    List<String> hostile =
        List.of(
            "true",
            "-1",
            "1e400",
            "99999999999999999999",
            "\"\"",
            "\"\\u0000\"",
            "\"\\udc00\"",
            "\"9223372036854775808\"",
            "\"'; drop table shops; --\"",
            "[]",
            "[null]",
            "[[]]",
            "{}",
            "{\"\\u0000\":[]}");
    validRequests()
        .values()
        .forEach(
            valid -> {
              for (String field : valid.body.fieldNames()) {
                for (String value : hostile) {
                  String body =
                      valid.body.copy().put(field, "HERE").encode().replace("\"HERE\"", value);
                  Answer answer = client.send(valid.method, valid.path, body);
                  assertThat(answer.status()).as(body).isLessThan(500);
                  if (value.contains("u0000") || value.equals("[[]]"))
                    assertThat(answer.status()).as(body).isEqualTo(400);
                }
              }
            });
    salon.schedule(mike, Salon.everyDay("09:00", "17:00")).expect(200);
  }

  @ParameterizedTest
  @CsvSource({
    "/availability?serviceId=CUT&from=2027-03-01&to=9999-12-31, 400, to",
    "/availability?serviceId=CUT&from=2027-03-01&to=2027-06-02, 400, to",
    "/availability?serviceId=CUT&from=2027-03-01&to=2027-06-01, 200,",
    "/availability?serviceId=CUT&from=1900-01-01&to=1900-01-02, 200,",
    "/availability?serviceId=CUT&from=9999-12-30&to=9999-12-31, 200,",
    "/availability?serviceId=CUT&from=2027-03-02&to=2027-03-01, 400, to",
    "/availability?serviceId=CUT&from=today&to=2027-03-01,      400, from",
    "/availability?from=2027-03-01&to=2027-03-01,               400, serviceId",
    "/availability?serviceId=%00&from=2027-03-01&to=2027-03-01, 400, serviceId",
    "/stylists/MIKE/days/2027-13-01,                            400, date",
    "/stylists/MIKE/days/1900-01-01,                            200,",
    "/stylists/MIKE/days/9999-12-31,                            200,",
    "/stylists/MIKE/days/2027-03-01?durationMinutes=0,          400, durationMinutes",
    "/stylists/%00/days/2027-03-01,                             404, stylistId",
    "/stylists?limit=201,                                       400, limit",
    "/stylists?limit=1&limit=2,                                 400, limit",
    "/stylists?cursor=abc,                                      400, cursor",
    "/v1/appointments?cursor=5,                                 400, cursor",
    "/v1/appointments?cursor=9999999999999999.1,                400, cursor",
    "/v1/appointments?status=done,                              400, status",
    "/v1/appointments?from=1900-01-01&to=9999-12-31,            200,",
    "/v1/appointments/9999999999999999,                         404,",
    "/v1/customers?name=%00,                                    400, name",
    "/v1/customers?phone=%00,                                   400, phone"
  })
  void queriesAndPathsAreChecked(String target, int status, String field) {
    String path =
        (target.startsWith("/v1") ? "" : salon.path())
            + target.replace("CUT", cut).replace("MIKE", mike);
    assertThat(client.get(path).expect(status).json().getString("field")).isEqualTo(field);
  }

  @Test
  void anAnswerTooLargeToBuildIsRefused() {
    Salon dense = client.aShop("{'slotMinutes':1}");
    String quick = dense.aService(1, dense.aStylist(Salon.everyDay("00:00", "24:00")));
    assertThat(
            client
                .get(
                    dense.path()
                        + "/availability?serviceId="
                        + quick
                        + "&from=2027-03-01&to=2027-04-30")
                .expect(400)
                .body())
        .contains("fewer days");
  }

  @Test
  void aHugeBodyUrlHeaderOrKeyIsRefused() {
    assertThat(client.post("/v1/stylists", "x".repeat(20_000_000)).expect(413).body())
        .contains("262144 bytes");
    assertThat(client.get("/v1/shops?x=" + "x".repeat(5000)).expect(413).body()).contains("URL");
    assertThat(client.with("X-Padding", "x".repeat(20_000)).get("/v1/shops").expect(413).body())
        .contains("headers");
    assertThat(
            client
                .withKey("k".repeat(256))
                .post("/v1/stylists", json("{'name':'A'}"))
                .expect(400)
                .body())
        .contains("Idempotency-Key");
  }

  static Stream<Arguments> brokenHttp() {
    return Stream.of(
        Arguments.of("GET /v1/shops/%zz HTTP/1.1\r\nHost: x\r\n\r\n", 400),
        Arguments.of("GET /v1/shops/1?a=%zz HTTP/1.1\r\nHost: x\r\n\r\n", 400),
        Arguments.of("GET /v1/shops HTTP/1.1\r\n\r\n", 400),
        Arguments.of("POST /v1/holds HTTP/1.1\r\nHost: x\r\nContent-Length: many\r\n\r\n", 400),
        Arguments.of(
            "POST /v1/holds HTTP/1.1\r\nHost: x\r\nContent-Length: 99999999999\r\n\r\n", 413),
        Arguments.of(
            "POST /v1/holds HTTP/1.1\r\nHost: x\r\nTransfer-Encoding: chunked\r\n\r\n50000\r\n"
                + "x".repeat(0x50000),
            413),
        Arguments.of("GET /nowhere HTTP/1.1\r\nHost: x\r\n\r\n", 404),
        Arguments.of("PUT /v1/holds HTTP/1.1\r\nHost: x\r\n\r\n", 405));
  }

  @ParameterizedTest(name = "{index}: {1}")
  @MethodSource("brokenHttp")
  void brokenHttpGetsAProblemToo(String request, int status) throws IOException {
    try (Socket socket =
        new Socket(
            InetAddress.getLoopbackAddress(),
            URI.create(TestNode.shared().node().url()).getPort())) {
      socket.setSoTimeout(5000);
      socket.getOutputStream().write(request.getBytes(UTF_8));
      List<String> head =
          new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8))
              .lines()
              .takeWhile(line -> !line.isEmpty())
              .toList();
      assertThat(head.get(0)).contains(" " + status + " ");
      assertThat(head).contains("content-type: application/problem+json");
    }
  }

  private record Valid(String method, String path, JsonObject body) {}

  private static Map<String, Valid> validRequests() {
    return Map.of(
        "holds", new Valid("POST", "/v1/holds", salon.wish(cut, mike, "11:00").putNull("orderId")),
        "appointments",
            new Valid(
                "POST",
                "/v1/appointments",
                salon.wish(cut, mike, "10:00").put("customer", Salon.ann())),
        "customers", new Valid("POST", "/v1/customers", Salon.ann().put("phone", "5550100")),
        "shops",
            new Valid(
                "POST",
                "/v1/shops",
                json(
                    "{'name':'A','timeZone':'UTC','currency':'USD','slotMinutes':5,'autoConfirm':true}")),
        "services",
            new Valid(
                "POST",
                "/v1/services",
                json(
                    "{'name':'A','durationMinutes':30,'price':'1','stylistIds':[],'processing':[]}")),
        "schedule",
            new Valid(
                "PUT",
                salon.path(mike) + "/schedule",
                json(Salon.everyDay("09:00", "17:00")).putNull("breaks").putNull("overrides")),
        "blocks",
            new Valid(
                "POST",
                salon.path(mike) + "/blocks",
                json(
                    "{'start':'2027-03-05T10:00:00Z','end':'2027-03-05T11:00:00Z','reason':'Away'}")));
  }
}
