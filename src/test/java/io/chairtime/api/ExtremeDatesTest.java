package io.chairtime.api;

import static io.chairtime.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.EventSource;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestAccounts;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A time at either end of the calendar is refused, or can be read everywhere afterwards. */
class ExtremeDatesTest {
  private static final List<String> TIMES =
      List.of(
          "9999-12-31T23:59:59Z",
          "9999-12-31T23:00:00Z",
          "9999-12-31T23:00:00-18:00",
          "1900-01-01T00:00:00+18:00",
          "1969-12-31T23:00:00Z",
          "0000-01-01T00:00:00Z");

  private final TestNode node = TestNode.shared();
  private final List<String> failures = new ArrayList<>();
  private Salon salon;
  private Client owner;
  private String stylist;
  private String cut;
  private String booking;
  private ApiClient withKey;
  private ApiClient woo;
  private String site;
  private Connection connection;

  @BeforeEach
  void connect() throws SQLException {
    connection = node.database.connect();
  }

  @AfterEach
  void disconnect() throws SQLException {
    connection.close();
  }

  @ParameterizedTest
  @CsvSource({
    "Europe/Berlin,      9999-12-31T23:59:59Z",
    "UTC,                9999-12-31T23:59:59-18:00",
    "Pacific/Kiritimati, 9999-12-31T23:59:59-05:00"
  })
  void aReservationUntilTheEndOfTimeReadsBackAsTheSameInstant(String zone, String until) {
    open(zone);
    try (EventSource stream = new EventSource(owner.raw(), "/v1/events")) {
      JsonObject made =
          salon
              .claim("reservations", cut, "2027-03-02T13:00", "{'expiresAt':'%s'}", until)
              .expect(201)
              .json();

      assertThat(made.getString("expiresAt")).startsWith("9999-12-31T");
      assertThat(OffsetDateTime.parse(made.getString("expiresAt")))
          .isAtSameInstantAs(OffsetDateTime.parse(until));
      assertThat(salon.list("status=reserved")).contains(made);
      assertThat(stream.next().data().getJsonObject("appointment")).isEqualTo(made);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"Europe/Berlin", "Pacific/Pago_Pago"})
  void noApiFailsOnAnExtremeTimeOrAfterIt(String zone) {
    open(zone);
    TestAccounts people = new TestAccounts(node);
    ApiClient user =
        people.withPlainToken(people.emailOf(people.aCustomer(TestAccounts.anEmail())));
    for (String time : TIMES) {
      writeNatively(time, "2027-03-0" + (2 + TIMES.indexOf(time)) + "T10:00");
      writeThroughVendors(time, user);
      askAbout(time);
    }
    readEverything();
    assertThat(failures).isEmpty();

    String last = salon.book(cut, stylist, "2027-03-20T10:00").id();
    try (EventSource stream = new EventSource(owner.raw(), "/v1/events?sinceId=0")) {
      long stored = eventCount();
      assertThat(stream.next((int) stored).get((int) stored - 1).appointmentId()).isEqualTo(last);
    }
  }

  private void open(String zone) {
    salon = node.aShop("{'timeZone':'%s','listed':true}".formatted(zone));
    owner = salon.client();
    stylist = salon.aStylist(Salon.everyDay("00:00", "24:00"));
    owner.patch("/v1/stylists/" + stylist, json("{'screenName':'@Sam'}")).expect(200);
    cut = salon.aService(30, stylist);
    booking = salon.book(cut, stylist, "2027-03-15T10:00").id();
    String secret = owner.credentials().getString("secretKey");
    withKey =
        node.anonymous()
            .raw()
            .with("x-api-key", secret)
            .with("X-RapidAPI-Key", secret)
            .with("X-Shop-Key", salon.shop().getString("shopKey"));
    woo = owner.basic(owner.aCredential("{'kind':'woo'}"));
    site = "/sites/" + salon.shop().getString("slug") + "/wp-json/wc-appointments/v2";
  }

  private void writeNatively(String time, String freeTime) {
    ApiClient http = owner.raw();
    String date = time.substring(0, 10);
    String before = OffsetDateTime.parse(time).minusMinutes(30).toString();
    String after = OffsetDateTime.parse(time).plusMinutes(30).toString();
    JsonObject wish = salon.wish(cut, stylist, time);
    for (String route : List.of("holds", "appointments", "reservations"))
      write(http, "POST", "/v1/" + route, wish);
    write(
        http,
        "POST",
        "/v1/appointments",
        wish.copy().put("override", List.of("notice", "horizon")));
    write(http, "POST", "/v1/series", wish.copy().put("count", 3));
    write(
        http,
        "POST",
        "/v1/reservations",
        salon.wish(cut, stylist, freeTime).put("expiresAt", time));
    write(
        http, "POST", "/v1/appointments/" + booking + "/reschedule", json("{'start':'%s'}", time));
    write(
        http,
        "POST",
        "/v1/visits",
        json("{'shopId':'%s','steps':[{'serviceId':'%s'}],'start':'%s'}", salon.id(), cut, time));
    write(http, "POST", "/v1/waitlist", salon.waitInVain(cut).put("from", before).put("to", time));
    write(
        http,
        "POST",
        salon.path(stylist) + "/blocks",
        json("{'start':'%s','end':'%s'}", before, time));
    write(
        http,
        "POST",
        salon.path(stylist) + "/blocks",
        json("{'start':'%s','end':'%s'}", time, after));
    write(
        http,
        "PUT",
        salon.path(stylist) + "/schedule/overrides/" + date,
        json("{'shifts':[{'start':'22:00','end':'02:00'}]}"));
    for (String path : List.of(salon.path(), "/v1/company"))
      write(http, "PATCH", path, json("{'holidays':[{'from':'%s'}]}", date));
    write(
        http,
        "POST",
        "/v1/imports/appointments",
        "shop,service,stylist,start\nMain Street,Cut,Sam Sample," + time + "\n");
  }

  private void writeThroughVendors(String time, ApiClient user) {
    String end = OffsetDateTime.parse(time).plusMinutes(30).toString();
    for (String start : List.of(time, time.substring(0, 16), "99999999999", "0")) {
      write(
          woo, "POST", site + "/appointments", json("{'product_id':%s,'start':'%s'}", cut, start));
      write(woo, "PUT", site + "/appointments/" + booking, json("{'start':'%s'}", start));
    }
    for (String route : List.of("", "/hold", "/reserve"))
      write(
          owner.raw(),
          "POST",
          "/v3/appointment" + route,
          json(
                  "{'LocationId':'%s','ServiceId':'%s','Unavailability':{'startTime':'%s'}}",
                  salon.id(), cut, time)
              .put("Customer", json("{'firstName':'Ann','email':'ann@example.com'}")));
    write(
        user,
        "POST",
        "/api/v1/bookings/",
        json("{'resource':%s,'start_datetime':'%s','end_datetime':'%s'}", stylist, time, end));
    write(withKey, "PUT", "/booking/v1/booking/A" + booking, json("{'startsOn':'%s'}", time));
    write(
        node.anonymous().raw(),
        "POST",
        "/api/booking",
        json(
            "{'slug':'%s','startsAt':'%s','clientName':'Ann','clientPhone':'+15550100001'}",
            slug(), time));
    JsonObject day =
        json(
            "{'StylistScreenName':'@Sam','Gap':30,'RequestedDate':'%s/%s/%s'}",
            time.substring(5, 7), time.substring(8, 10), time.substring(0, 4));
    write(withKey, "POST", "/stylist/getavailabilityoutlookbyday", day);
    write(
        withKey,
        "POST",
        "/appointment/addappointment",
        day.put("TimeSlot", "23:30")
            .mergeIn(withKey.post("/order/createordersession", null).json()));
  }

  /** These may refuse the question, but not fail on it. */
  private void askAbout(String time) {
    String date = time.substring(0, 10);
    String at = time.replace("+", "%2B");
    String range = "?serviceId=%s&from=%s&to=%s".formatted(cut, date, date);
    for (String path :
        List.of(
            "/availability" + range,
            "/free-ranges" + range,
            "/slots" + range + "&withPast=true",
            "/figures?from=" + date + "&to=" + date,
            "/days/" + date,
            "/stylists/" + stylist + "/days/" + date)) ask(owner.raw(), salon.path() + path);
    for (String bound : List.of(date, at)) {
      ask(owner.raw(), "/v1/appointments?from=%s&to=%s".formatted(bound, bound));
      ask(owner.raw(), "/v3/appointments/filter?startDate=%s&endDate=%s".formatted(bound, bound));
      ask(
          owner.raw(),
          "/v3/availability?LocationId=%s&ServiceId=%s&startDate=%s&endDate=%s"
              .formatted(salon.id(), cut, bound, bound));
      ask(
          withKey,
          "/booking/v1/service/%s/availability?from=%s&to=%s".formatted(cut, bound, bound));
      ask(woo, site + "/slots?min_date=" + bound);
      ask(woo, site + "/index?start_ts=" + bound);
    }
    ask(
        node.anonymous().raw(),
        "/api/v1/resources/" + stylist + "/availability/?start_date=" + date);
    ask(node.anonymous().raw(), "/api/booking?slug=" + slug() + "&date=" + date);
  }

  private void readEverything() {
    for (String path :
        List.of(
            "/v1/company",
            "/v1/shops",
            "/v1/messages",
            "/v1/exports/appointments",
            "/v1/exports/stylists",
            "/v3/appointments",
            salon.path() + "/waitlist",
            salon.path(stylist) + "/blocks",
            salon.path(stylist) + "/schedule",
            "/v1/appointments?status=reserved",
            "/v1/appointments")) read(owner.raw(), path);
    read(woo, site + "/appointments");
    read(woo, site + "/availabilities");
    read(
        node.anonymous().raw(),
        URI.create(
                owner.post("/v1/stylists/" + stylist + "/calendar", null).json().getString("url"))
            .getPath());
    for (String id :
        node.database.query("select id from appointments where shop_id = %s", salon.id())) {
      for (String path :
          List.of(
              "/v1/appointments/" + id,
              "/v1/appointments/" + id + "/history",
              "/v3/appointment/" + id)) read(owner.raw(), path);
      read(withKey, "/booking/v1/booking/A" + id);
    }
  }

  private void write(ApiClient http, String method, String path, Object body) {
    long stored = eventCount();
    Answer answer = http.send(method, path, body);
    boolean changed = eventCount() > stored;
    if (answer.status() >= 500 || (answer.status() >= 400 && changed))
      failures.add(answer.status() + " " + method + " " + path + " " + body);
  }

  private void ask(ApiClient http, String path) {
    int status = http.get(path).status();
    if (status >= 500) failures.add(status + " GET " + path);
  }

  private void read(ApiClient http, String path) {
    int status = http.get(path).status();
    if (status != 200) failures.add(status + " GET " + path);
  }

  private long eventCount() {
    try (Statement statement = connection.createStatement();
        ResultSet count =
            statement.executeQuery(
                "select count(*) from events where company_id = "
                    + owner.credentials().getString("companyId"))) {
      count.next();
      return count.getLong(1);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  private String slug() {
    return owner.get("/v1/stylists/" + stylist).json().getString("slug");
  }
}
