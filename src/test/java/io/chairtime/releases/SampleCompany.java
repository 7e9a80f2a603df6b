package io.chairtime.releases;

import static io.chairtime.releases.RecordingClient.json;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.chairtime.testing.FakeStripe;
import io.chairtime.testing.Mailbox;
import io.chairtime.testing.Salon;
import io.chairtime.testing.StubServer;
import io.chairtime.testing.TestAccounts;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/**
 * A company that uses every feature through the API. It is what gives the fixtures a row of every
 * kind and a frame of every command, so a new table or command needs a step here.
 */
final class SampleCompany {
  private static final String ANN =
      "'customer':{'name':'Ann Example','email':'ann@example.com','phone':'+15550100001'}";
  private static final String REMARKS =
      "'notes':'Not too short','metadata':{'a':'b'},'customFields':{'hair':'long'}";

  private final RecordingClient nobody;
  private final SampleShop shop;
  private final RecordingClient owner;
  private final Mailbox mailbox;

  /** Calls whose answers are noted at the end, once nothing changes any more. */
  private final List<Runnable> readings = new ArrayList<>();

  SampleCompany(RecordingClient nobody, SampleShop shop, Mailbox mailbox) {
    this.nobody = nobody;
    this.shop = shop;
    this.owner = shop.owner;
    this.mailbox = mailbox;
  }

  void fill(FakeStripe stripe, StubServer endpoint) {
    webhooks(endpoint);
    String colour = catalogue();
    RecordingClient stylist = account("sam@example.com", true);
    RecordingClient customer = account("ann@example.com", false);
    String booking = bookings(colour);
    for (RecordingClient person : List.of(stylist, customer))
      read(person, "/v1/account", "/v1/notifications", "/v1/appointments/" + booking);
    visitor();
    partner(stripe);
    vendors(booking);
    searches();
    read(
        owner,
        "/v1/appointments?limit=200",
        "/v1/appointments?trashed=true",
        "/v1/customers",
        "/v1/messages?limit=200",
        "/v1/company/plan",
        "/v1/staff",
        "/v1/invitations",
        "/v1/credentials");
    for (String kind : List.of("shops", "stylists", "services", "customers", "appointments"))
      read(owner, "/v1/exports/" + kind);
    read(nobody, "/.well-known/jwks.json");
  }

  void recordAnswers() {
    readings.forEach(Runnable::run);
  }

  private void webhooks(StubServer endpoint) {
    String id =
        owner.create(
            "/v1/webhooks",
            "{'url':'%s','types':['appointment.created'],'shopId':'%s'}",
            endpoint.url("/in"),
            shop.id);
    owner.post("/v1/webhooks/" + id + "/rotate", null);
    read(owner, "/v1/webhooks", "/v1/webhooks/" + id + "/deliveries");
  }

  /** Gives a service that uses every setting. */
  private String catalogue() {
    String holidays =
        "'holidays':[{'from':'%s','label':'Closed'}]".formatted(shop.day.plusDays(40));
    owner.send(
        "PATCH",
        "/v1/company",
        "{%s,'customFields':[{'key':'hair','label':'Hair','type':'choice','options':['long']}]}",
        holidays);
    owner.send(
        "PATCH",
        shop.path,
        """
        {%s,'taxPercent':'19','taxIncluded':true,'cancelCutoffMinutes':60,'rescheduleCutoffMinutes':120,
         'unansweredExpirySeconds':86400,'waitlistOfferSeconds':3600,'address':'1 Main Street',
         'email':'desk@example.com','reminderMinutes':60,'stripeAccountId':'acct_1','listed':true}
        """,
        holidays);
    String stylist = shop.path + "/stylists/" + shop.stylist;
    owner.send(
        "PATCH",
        stylist + "/schedule",
        "{'breaks':[{'days':['monday'],'start':'16:30','end':'17:00','label':'Tea'}],'overrides':{'%s':[]}}",
        shop.day.plusDays(41));
    owner.post(
        stylist + "/blocks",
        "{'start':'%s','end':'%s','reason':'Dentist'}",
        shop.at(0, "15:00"),
        shop.at(0, "16:00"));
    String other =
        owner.create("/v1/shops", "{'name':'Harbour','timeZone':'UTC','currency':'USD'}");
    owner.send(
        "PUT",
        "/v1/shops/" + other + "/stylists/" + shop.stylist + "/schedule",
        Salon.everyDay("20:00", "22:00"));
    String room = owner.create("/v1/resources", "{'name':'Basin','capacity':2}");
    owner.send(
        "PUT", shop.path + "/resources/" + room + "/schedule", Salon.everyDay("09:00", "17:00"));
    String colour =
        owner.create(
            "/v1/services",
            """
            {'name':'Colour','category':'Hair','durationMinutes':60,'maxDurationMinutes':90,'price':'50.00',
             'priceUnit':'hour','depositPercent':'20','bufferAfterMinutes':10,'stylistIds':['%s'],
             'processing':[{'afterMinutes':20,'minutes':20}],'resourcePools':[['%s']],
             'peakPrices':[{'days':['saturday'],'start':'09:00','end':'12:00','price':'60.00'}],
             'variations':[{'shopId':'%s','price':'55.00'}]}
            """,
            shop.stylist,
            room,
            shop.id);
    owner.send(
        "DELETE",
        "/v1/credentials/" + owner.create("/v1/credentials", "{'kind':'secret_key'}"),
        null);
    read(
        owner,
        "/v1/company",
        "/v1/shops",
        "/v1/stylists",
        "/v1/resources",
        "/v1/services",
        stylist + "/schedule",
        stylist + "/blocks");
    read(nobody, pathOf(owner.post("/v1/stylists/" + shop.stylist + "/calendar", null), "url"));
    return colour;
  }

  private RecordingClient account(String email, boolean staff) {
    if (staff)
      owner.post(
          "/v1/invitations",
          "{'email':'%s','role':'stylist','stylistId':'%s'}",
          email,
          shop.stylist);
    else
      nobody.post(
          "/v1/auth/register",
          "{'email':'%s','name':'Ann Example','password':'%s'}",
          email,
          TestAccounts.PASSWORD);
    nobody.post(staff ? "/v1/auth/join" : "/v1/auth/verify", ticketFor(email).encode());
    JsonObject login = JsonObject.of("email", email, "password", TestAccounts.PASSWORD);
    JsonObject session = nobody.post("/v1/auth/login", login.encode());
    RecordingClient person = nobody.bearing(session.getString("accessToken"));
    person.send("PATCH", "/v1/account", "{'name':'%s'}", staff ? "Sam Sample" : "Ann Example");
    if (staff) return person;

    String cookie =
        TestAccounts.cookieIn(
            nobody
                .http()
                .with("Content-Type", "application/json")
                .post("/v1/auth/login", login.copy().put("cookie", true)));
    read(nobody.with("Cookie", cookie), "/v1/account");
    owner.post(
        "/v1/invitations",
        "{'email':'max@example.com','role':'manager','shopIds':['%s']}",
        shop.id);
    JsonObject invitation = ticketFor("max@example.com");
    nobody.expectLater(200, "POST", "/v1/auth/join", invitation);
    nobody.expectLater(200, "POST", "/v1/auth/login", login);
    nobody.expectLater(
        200,
        "POST",
        "/v1/auth/refresh",
        JsonObject.of("refreshToken", session.getString("refreshToken")));
    return person;
  }

  private JsonObject ticketFor(String email) {
    return JsonObject.of(
        "token",
        TestAccounts.tokenIn(Mailbox.part(mailbox.nth(1, email), "text/plain")),
        "password",
        TestAccounts.PASSWORD);
  }

  /** Gives one that Ann has with Sam. */
  private String bookings(String colour) {
    JsonObject keyed =
        shop.wish(
            0,
            "09:00",
            "{%s,%s,'serviceId':'%s','stylistId':'%s','override':['grid']}",
            ANN,
            REMARKS,
            colour,
            shop.stylist);
    JsonObject first = repeatLater("/v1/appointments", keyed);
    repeatLater("/v1/customers", json("{'name':'Bo Example','phone':'+15550100002'}"));
    String booking = first.getString("id");
    String path = "/v1/appointments/" + booking;
    owner.post(path + "/confirm", null);
    owner.post(path + "/reschedule", "{'start':'%s'}", shop.at(0, "10:00"));
    owner.send("PATCH", path, "{'notes':'Shorter after all'}");
    owner.post(path + "/mark-paid", null);
    String tracking = "/v1/public" + pathOf(first, "trackingUrl");
    read(nobody, tracking, tracking + "/calendar.ics");
    read(
        owner,
        path + "/history",
        "/v1/customers/" + first.getJsonObject("customer").getString("id") + "/export");
    owner.http().post("/v1/holds", shop.wish(0, "10:00", "{}")).expect(409);

    step(book(1, "09:00"), "cancel");
    step(book(1, "10:00"), "reject");
    JsonObject calledOff =
        owner.post("/v1/appointments", shop.wish(1, "15:00", "{%s}", ANN).encode());
    nobody.post("/v1/public" + pathOf(calledOff, "trackingUrl") + "/cancel", null);
    step(book(1, "11:00"), "trash");
    step(book(1, "12:00"), "confirm", "arrive");
    step(book(1, "13:00"), "mark-paid", "refund");
    String reserved = owner.create("/v1/reservations", shop.wish(1, "14:00", "{%s}", ANN).encode());
    step(reserved, "accept");
    owner.post("/v1/series", shop.wish(2, "09:00", "{%s,'count':2}", ANN).encode());

    String order = owner.create("/v1/orders", "{'shopId':'%s'}", shop.id);
    owner.post("/v1/holds", shop.wish(2, "10:00", "{'orderId':'%s'}", order).encode());
    owner.send(
        "DELETE",
        "/v1/holds/"
            + owner.create("/v1/holds", shop.wish(2, "11:00", "{'orderId':'%s'}", order).encode()),
        null);
    owner.post("/v1/orders/" + order + "/submit", "{%s,%s}", ANN, REMARKS);
    String visit = owner.create("/v1/visits", shop.visit(2, "12:00").encode());
    String empty = owner.create("/v1/orders", "{'shopId':'%s'}", shop.id);
    read(owner, "/v1/orders/" + order, "/v1/orders/" + visit, "/v1/orders/" + empty);

    String waiting =
        "{'shopId':'%s','serviceId':'%s','from':'%s','to':'%s',%s}"
            .formatted(shop.id, shop.cut, shop.at(0, "06:00"), shop.at(0, "07:00"), ANN);
    owner.post("/v1/waitlist", waiting);
    owner.send("DELETE", "/v1/waitlist/" + owner.create("/v1/waitlist", waiting), null);
    read(owner, shop.path + "/waitlist");

    String file =
        "shop,service,stylist,start\nMain Street,Cut,Sam Sample," + shop.at(3, "09:00") + "\n";
    for (String query : List.of("?dryRun=true", ""))
      owner.http().post("/v1/imports/appointments" + query, file).expect(200);
    return booking;
  }

  private void visitor() {
    RecordingClient visitor =
        nobody
            .with("x-api-key", shop.credentials.getString("apiKey"))
            .with("x-client-id", shop.credentials.getString("publicClientId"));
    JsonObject hold = visitor.post("/v1/public/holds", shop.wish(3, "10:00", "{}").encode());
    JsonObject entry =
        visitor.post(
            "/v1/public/waitlist",
            "{'shopId':'%s','serviceId':'%s','from':'%s','to':'%s',%s}",
            shop.id,
            shop.cut,
            shop.at(1, "06:00"),
            shop.at(1, "07:00"),
            ANN);
    read(visitor, "/v1/public/orders/" + hold.getString("orderId"), "/v1/public/shops/" + shop.id);
    visitor.expectLater(204, "DELETE", "/v1/public/holds/" + hold.getString("id"), null);
    visitor.expectLater(204, "DELETE", "/v1/public/waitlist/" + entry.getString("id"), null);
  }

  private void partner(FakeStripe stripe) {
    String id = owner.create("/v1/partners", "{'name':'Deals','commissionPercent':'7.5'}");
    JsonObject issued =
        owner.post("/v1/credentials", "{'kind':'oauth_client','partnerId':'%s'}", id);
    RecordingClient partner =
        nobody.bearing(
            nobody
                .http()
                .token(
                    JsonObject.of(
                        "clientId",
                        issued.getString("key"),
                        "clientSecret",
                        issued.getString("secret")),
                    ""));
    partner.send("PUT", "/v1/partner/users/u1", "{'name':'Cy Example','email':'cy@example.com'}");
    partner.send("PUT", "/v1/partner/shops/s1", "{'shopId':'%s'}", shop.id);
    partner.send(
        "PUT",
        "/v1/partner/resources/r1",
        "{'shopId':'%s','stylistId':'%s'}",
        shop.id,
        shop.stylist);
    String path =
        "/v1/appointments/"
            + partner.create(
                "/v1/partner/appointments",
                shop.wish(3, "11:00", "{'userExternalId':'u1'}").encode());
    String intent = partner.post(path + "/payment-intent", null).getString("paymentIntentId");
    report(stripe.success(intent));
    report(stripe.refund(intent, stripe.intent(intent).getLong("amount")));
    read(
        partner,
        path,
        "/v1/partner/users",
        "/v1/partner/resources",
        "/v1/partner/shops/s1",
        "/v1/partner/statements/" + YearMonth.now(ZoneOffset.UTC));
    read(owner, path + "/payments", "/v1/partners");
  }

  private void report(JsonObject event) {
    nobody
        .http()
        .with("Stripe-Signature", FakeStripe.signature(event, Instant.now()))
        .post("/webhooks/stripe/", event)
        .expect(200);
  }

  private void vendors(String booking) {
    JsonObject woo = owner.post("/v1/credentials", "{'kind':'woo'}");
    String pair = woo.getString("key") + ":" + woo.getString("secret");
    String secret = shop.credentials.getString("secretKey");
    read(
        nobody.with(
            "Authorization", "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8))),
        "/sites/"
            + shop.shop.getString("slug")
            + "/wp-json/wc-appointments/v2/appointments/"
            + booking);
    read(owner, "/v3/appointment/" + booking);
    read(nobody.with("x-api-key", secret), "/booking/v1/booking/A" + booking);
    read(nobody.with("Authorization", "Token " + secret), "/api/v1/bookings/" + booking + "/");
  }

  private void searches() {
    String range = "?serviceId=%s&from=%s&to=%s".formatted(shop.cut, shop.day, shop.day);
    read(
        owner,
        shop.path + "/availability" + range,
        shop.path + "/free-ranges" + range,
        shop.path + "/slots" + range,
        shop.path + "/days/" + shop.day,
        shop.path + "/stylists/" + shop.stylist + "/days/" + shop.day,
        shop.path + "/figures?from=" + shop.day + "&to=" + shop.day.plusDays(3));
    owner.post(
        shop.path + "/visits/search",
        "{'steps':[{'serviceId':'%s'}],'from':'%s','to':'%s'}",
        shop.cut,
        shop.day,
        shop.day);
  }

  private String book(int daysLater, String time) {
    return owner.create("/v1/appointments", shop.wish(daysLater, time, "{%s}", ANN).encode());
  }

  private void step(String appointment, String... actions) {
    for (String action : actions)
      owner.post("/v1/appointments/" + appointment + "/" + action, null);
  }

  /** Posts under an idempotency key, now and again at the end. */
  @CanIgnoreReturnValue
  private JsonObject repeatLater(String path, JsonObject body) {
    RecordingClient keyed = owner.with("Idempotency-Key", path);
    readings.add(() -> keyed.record("POST", path, body));
    return keyed.post(path, body.encode());
  }

  /** Also reads at once, so that a node forwards the query while frames are recorded. */
  private void read(RecordingClient caller, String... paths) {
    for (String path : paths) caller.http().get(path).expect(200);
    readings.add(() -> caller.record(paths));
  }

  private static String pathOf(JsonObject answer, String field) {
    return URI.create(answer.getString(field)).getPath();
  }
}
