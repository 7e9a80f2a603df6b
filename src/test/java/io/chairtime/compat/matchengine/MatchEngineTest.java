package io.chairtime.compat.matchengine;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static io.chairtime.testing.JsonShape.assertShape;
import static io.chairtime.testing.JsonShape.objects;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.chairtime.cli.ProviderOptions;
import io.chairtime.loadtest.ApiClient;
import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.FakeStripe;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestAccounts;
import io.chairtime.testing.TestCleanup;
import io.chairtime.testing.TestClock;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class MatchEngineTest {
  private static final FakeStripe STRIPE = TestCleanup.closeAtExit(new FakeStripe());
  private static final TestNode NODE =
      TestCleanup.closeAtExit(new TestNode(ProviderOptions.parse(STRIPE.flags())));
  private static final String BOOKINGS = "/api/v1/bookings/";

  private Salon venue;
  private String court;
  private String tennis;
  private String partnerId;
  private ApiClient partner;

  @BeforeEach
  void openAVenue() {
    NODE.clock.set(TestClock.START);
    venue =
        NODE.aShop(
            "{'timeZone':'Europe/Berlin','currency':'EUR','slotMinutes':30,'listed':true,'address':'1"
                + " Main St','stripeAccountId':'acct_1'}");
    court = venue.aResource(1, Salon.everyDay("08:00", "22:00"));
    tennis =
        venue.aService(
            """
            {'durationMinutes':60,'maxDurationMinutes':180,'price':'25','priceUnit':'hour','assignment':'none',
             'preventUnbookableGaps':true,'resourcePools':[['%s']],'peakPrices':[{'start':'16:00','end':'18:00','price':'35'}]}\
            """
                .formatted(court));
    partnerId =
        venue.client().post("/v1/partners", json("{'name':'Deals','commissionPercent':'10'}")).id();
    partner =
        NODE.anonymous()
            .raw()
            .with(
                "Authorization",
                "Token "
                    + venue
                        .client()
                        .aCredential("{'kind':'secret_key','partnerId':'%s'}", partnerId)
                        .getString("secret"));
  }

  @Test
  void strangersBrowseOnlyListedVenues() {
    ApiClient stranger = NODE.anonymous().raw();
    assertShape(
        stranger.get("/api/v1/resources/").json(),
        "count:int next:null previous:null results:array");
    for (String filter : List.of("venue=" + venue.id(), "activity=" + tennis))
      assertThat(items(stranger.get("/api/v1/resources/?" + filter), "results"))
          .containsExactly(stranger.get("/api/v1/resources/" + court + "/").json());
    assertThat(stranger.get("/api/v1/venues/" + venue.id() + "/").json().getString("address"))
        .isEqualTo("1 Main St");

    venue.client().patch(venue.path(), json("{'listed':false}")).expect(200);
    assertThat(stranger.get("/api/v1/resources/" + court + "/").expect(404).json())
        .isEqualTo(json("{'detail':'Not found.'}"));
    stranger
        .get("/api/v1/resources/availability/?start_date=2027-03-01&resource_id=" + court)
        .expect(404);
    assertThat(items(stranger.get("/api/v1/resources/?venue=" + venue.id()), "results")).isEmpty();
    assertThat(items(partner.get("/api/v1/venues/"), "results")).hasSize(1);
  }

  @Test
  void rangesAreWhatIsLeftWithTheirPeakPrices() {
    venue.claim("appointments", tennis, "14:00", "{'durationMinutes':90}").expect(201);
    String dates = "start_date=2027-03-01&end_date=2027-03-02";
    JsonObject free =
        NODE.anonymous()
            .raw()
            .get("/api/v1/resources/availability/?resource_id=" + court + "&" + dates)
            .expect(200)
            .json();

    assertShape(
        free,
        """
        resource_id:int resource_name:string start_date:string end_date:string timezone:string booking_interval_minutes:int
        min_duration_minutes:int max_duration_minutes:int prevent_unbookable_gaps:boolean min_advance_booking_minutes:int
        max_advance_booking_days:int\
        """);
    String range =
        "{'date':'2027-03-01','start_time':'%s:00','end_time':'%s:00','price_per_hour':'25.00','currency':'EUR','label':'','slot_prices':%s}";
    assertThat(objects(free.getJsonArray("available_ranges")))
        .hasSize(3)
        .startsWith(
            json(range, "08:00", "14:00", null),
            json(range, "15:30", "22:00", json("{'16:00':'35.00','17:00':'35.00'}")));

    mapCourt();
    assertThat(
            partner
                .get("/api/v1/resources/availability/?resource_external_id=court-1&" + dates)
                .json())
        .isEqualTo(free);
    assertThat(partner.get("/api/v1/resources/" + court + "/availability/?" + dates).json())
        .isEqualTo(free);
  }

  @Test
  void aUserBooksPaysAndCancels() {
    ApiClient user = aUser();
    JsonObject booking =
        user.post(
                BOOKINGS,
                wish("10:00", "11:30").put("participant_count", 2).put("notes", "Two rackets"))
            .expect(201)
            .json();
    assertShape(
        booking,
        """
        id:string resource:int resource_name:string venue_name:string venue_address:string confirmed_at:null paid_at:null
        cancelled_at:null created_at:string updated_at:string\
        """);
    assertThat(booking.getMap())
        .containsAllEntriesOf(
            json("""
            {'start_datetime':'2027-03-01T10:00:00+01:00','end_datetime':'2027-03-01T11:30:00+01:00','duration_minutes':90,
             'participant_count':2,'price_per_unit':'25.00','pricing_unit':'hour','total_price':'37.50','currency':'EUR',
             'status':'pending','can_cancel':true,'is_upcoming':true,'notes':'Two rackets'}\
            """)
                .getMap());
    assertThat(booking.getString("reference_code")).matches("BK-270301-[0-9A-F]{4}");
    String path = BOOKINGS + UUID.fromString(booking.getString("id")) + "/";

    JsonObject intent = user.post(path + "create-payment-intent/", null).expect(200).json();
    assertShape(
        intent,
        "client_secret:string payment_intent_id:string amount:string currency:string"
            + " publishable_key:string stripe_account_id:string");
    STRIPE.report(NODE, STRIPE.success(intent.getString("payment_intent_id"))).expect(200, 204);
    assertThat(user.get(path).json().getString("status")).isEqualTo("paid");
    assertThat(user.post(path + "create-payment-intent/", null).expect(400).json())
        .isEqualTo(json("{'error':'This booking has already been paid'}"));

    aUser().get(path).expect(404);
    assertShape(
        user.post(path + "cancel/", null).expect(200).json(), "cancelled_at:string paid_at:string");
    await().until(() -> user.get(path).json().getString("status").equals("refunded"));
    assertThat(items(user.get(BOOKINGS), "results")).hasSize(1);
  }

  @Test
  void aBookingWhoseMoneyIsOnItsWayIsPendingAndCannotBePaidAgain() {
    ApiClient user = aUser();
    String pay =
        BOOKINGS + user.post(BOOKINGS, wish("10:00", "11:00")).id() + "/create-payment-intent/";
    String intent = user.post(pay, null).expect(200).json().getString("payment_intent_id");

    STRIPE.report(NODE, STRIPE.processing(intent)).expect(200, 204);

    assertThat(found(user, BOOKINGS + "?status=pending", "status")).containsExactly("pending");
    assertThat(user.post(pay, null).expect(400).json().getString("error")).contains("on its way");
  }

  @Test
  void anUnpaidBookingExpires() {
    ApiClient user = aUser();
    String path = BOOKINGS + user.post(BOOKINGS, wish("10:00", "11:00")).id() + "/";
    NODE.clock.advance(Duration.ofMinutes(31));
    await().until(() -> user.get(path).json().getString("status").equals("cancelled"));
    user.post(BOOKINGS, wish("10:00", "11:00")).expect(201);
  }

  @Test
  void aPartnerMapsItsUsersAndEarnsOnTheirPayments() {
    JsonObject john =
        json(
            "{'external_id':'user-1','email':'john@example.com','first_name':'John','last_name':'Sample'}");
    JsonObject mapped = partner.post("/api/v1/client/users/register/", john).expect(201).json();
    assertThat(mapped)
        .isEqualTo(
            json(
                "{'user_id':'%s','external_id':'user-1','email':'john@example.com','created':true,'mapping_created':true}",
                UUID.fromString(mapped.getString("user_id"))));
    assertThat(
            partner
                .post("/api/v1/client/users/register/", john.put("external_id", "other"))
                .expect(200)
                .json()
                .getMap())
        .containsEntry("created", false)
        .containsEntry("external_id", "user-1");
    assertThat(items(partner.get("/api/v1/client/users/mappings/"), "results"))
        .containsExactly(partner.get("/api/v1/client/users/lookup/?external_id=user-1").json());
    mapCourt();
    partner
        .post(
            "/api/v1/client/venues/register/",
            json("{'external_id':'v','venue_id':%s}", venue.id()))
        .expect(201);
    assertThat(
            partner.get("/api/v1/client/venues/lookup/?external_id=v").json().getLong("venue_id"))
        .hasToString(venue.id());
    assertThat(
            partner
                .get("/api/v1/client/resources/lookup/?external_id=court-1")
                .json()
                .getLong("resource_id"))
        .hasToString(court);

    ApiClient forJohn = partner.with("X-User-External-ID", "user-1");
    String id =
        forJohn
            .post(
                BOOKINGS,
                wish("10:00", "11:00").putNull("resource").put("resource_external_id", "court-1"))
            .id();
    partner
        .with("X-User-ID", mapped.getString("user_id"))
        .post(BOOKINGS, wish("12:00", "13:00"))
        .expect(201);
    venue.book(tennis, Salon.ANYONE, "14:00").expect(201);
    assertThat(items(partner.get(BOOKINGS), "results")).hasSize(2);

    STRIPE.report(
        NODE,
        STRIPE.success(
            forJohn
                .post(BOOKINGS + id + "/create-payment-intent/", null)
                .json()
                .getString("payment_intent_id")));
    await()
        .untilAsserted(
            () ->
                assertThat(
                        items(
                            venue.client().get("/v1/partners/" + partnerId + "/statements/2027-03"),
                            "totals"))
                    .containsExactly(json("{'amount':'2.50','currency':'EUR'}")));
  }

  @Test
  void bookingsAreFilteredByTheStatusThatTheyShowAndByWhatIsUpcoming() {
    ApiClient staff =
        NODE.anonymous()
            .raw()
            .with("Authorization", "Token " + venue.client().credentials().getString("secretKey"));
    List<String> steps =
        List.of("confirm no-show", "confirm", "", "mark-paid", "mark-paid refund", "cancel");
    List<String> statuses =
        List.of("no_show", "confirmed", "pending", "paid", "refunded", "cancelled");
    List<String> ids = new ArrayList<>();
    for (int i = 0; i < steps.size(); i++)
      ids.add(venue.book(tennis, Salon.ANYONE, (10 + i) + ":00").id());
    NODE.clock.set(venue.at("11:00"));
    for (int i = 0; i < steps.size(); i++) {
      for (String step : steps.get(i).split(" ", -1)) {
        if (!step.isEmpty()) venue.step(ids.get(i), step).expect(200);
      }
    }

    venue
        .client()
        .post("/v1/appointments/" + ids.get(3) + "/refund", json("{'amount':'5.00'}"))
        .expect(200);

    for (String status : statuses)
      assertThat(found(staff, BOOKINGS + "?status=" + status, "status")).containsExactly(status);
    assertThat(found(staff, BOOKINGS + "?upcoming=true", "status"))
        .containsExactly("refunded", "paid", "pending");
    assertThat(found(staff, BOOKINGS + "?upcoming=true", "is_upcoming")).containsOnly("true");
    assertThat(found(staff, BOOKINGS + "?upcoming=true&status=paid", "status"))
        .containsExactly("paid");
    assertThat(found(staff, BOOKINGS + "?upcoming=true&status=cancelled", "status")).isEmpty();
    assertThat(found(staff, BOOKINGS + "?upcoming=false&status=", "status")).hasSize(6);
    assertShape(staff.get(BOOKINGS + "?status=lost").expect(400).json(), "status.0:string");
    assertThat(staff.with("X-User-External-ID", "u").get(BOOKINGS).expect(400).body())
        .contains("X-User-External-ID");
  }

  @Test
  void venuesAndResourcesAreFiltered() {
    Salon other = venue.client().aShop("{'name':'Überall Courts','address':'2 Side St, Munich'}");
    String slug = venue.shop().getString("slug");

    for (String filter :
        List.of(
            "search=%C3%BCBERALL",
            "search=munich+courts", "city=munich", "search=" + other.shop().getString("slug")))
      assertThat(found(partner, "/api/v1/venues/?" + filter, "id")).containsExactly(other.id());
    for (String filter :
        List.of("search=%25", "city=courts", "is_active=false", "is_featured=true"))
      assertThat(found(partner, "/api/v1/venues/?" + filter, "id")).isEmpty();
    assertThat(found(partner, "/api/v1/venues/?search=&is_active=true&is_featured=false", "id"))
        .hasSize(2);
    assertShape(
        partner.get("/api/v1/venues/?venue_type=club").expect(400).json(), "venue_type.0:string");
    assertThat(
            found(
                NODE.anonymous().raw(),
                "/api/v1/resources/?is_active=true&is_bookable=true&venue_slug=" + slug,
                "id"))
        .containsExactly(court);
    for (String filter :
        List.of(
            "venue_slug=" + other.shop().getString("slug"),
            "venue_slug=nowhere",
            "venue_slug=" + slug + "&venue=" + other.id(),
            "is_bookable=false",
            "is_active=false"))
      assertThat(found(partner, "/api/v1/resources/?" + filter, "id")).isEmpty();
  }

  @Test
  void mappingsHaveNamesAndLeadToAVenuesResources() {
    String name = venue.shop().getString("name");
    JsonObject resource =
        json("{'external_id':'court-1','resource_id':%s,'external_data':{}}", court);
    JsonObject place = json("{'external_id':'v','venue_id':%s,'external_data':{}}", venue.id());

    for (boolean created : List.of(true, false)) {
      assertThat(partner.post("/api/v1/client/resources/register/", resource).json().getMap())
          .containsEntry("resource_name", "Room")
          .containsEntry("venue_name", name)
          .containsEntry("created", created);
      assertThat(partner.post("/api/v1/client/venues/register/", place).json().getMap())
          .containsEntry("venue_name", name)
          .containsEntry("created", created);
    }

    assertShape(
        partner.get("/api/v1/client/resources/lookup/?external_id=court-1").json(),
        "resource_name:string venue_name:string created:boolean");
    Answer whole = partner.get("/api/v1/venues/resources/?venue_external_id=v");
    assertShape(
        whole.expect(200).json(),
        """
        venue_id:int venue_name:string external_id:string timezone:string resources.0.id:int resources.0.name:string
        resources.0.capacity:int resources.0.is_active:boolean resources.0.is_bookable:boolean resources.0.base_price:string
        resources.0.booking_interval_minutes:int resources.0.min_booking_duration_minutes:int
        resources.0.max_booking_duration_minutes:int\
        """);
    assertThat(items(whole, "resources"))
        .extracting(one -> one.getString("external_id"))
        .containsExactly("court-1");
    assertThat(partner.get("/api/v1/venues/resources/?venue_external_id=x").expect(404).json())
        .isEqualTo(json("{'error':'No venue found with external_id: x'}"));
    assertShape(
        partner
            .post("/api/v1/client/venues/register/", place.put("external_data", json("{'a':1}")))
            .expect(400)
            .json(),
        "external_data.0:string");
  }

  @Test
  void theReasonForACancellationIsKeptForStaff() {
    ApiClient user = aUser();
    String path = BOOKINGS + user.post(BOOKINGS, wish("10:00", "11:00")).id() + "/cancel/";

    assertShape(
        user.post(path, JsonObject.of("notes", "x".repeat(501))).expect(400).json(),
        "notes.0:string");
    JsonObject cancelled =
        user.post(path, json("{'reason':'weather','notes':'Storm'}")).expect(200).json();

    assertThat(cancelled.getString("status")).isEqualTo("cancelled");
    assertThat(
            items(venue.client().get("/v1/appointments"), "items").get(0).getJsonObject("metadata"))
        .isEqualTo(json("{'cancellation_reason':'weather','cancellation_notes':'Storm'}"));
  }

  @Test
  void eachErrorHasItsDocumentedBody() {
    ApiClient user = aUser();
    JsonObject wish = wish("10:00", "11:00");
    user.post(BOOKINGS, wish).expect(201);
    partner
        .post("/api/v1/client/users/register/", json("{'external_id':'u','email':'u@example.com'}"))
        .expect(201);

    assertThat(
            Stream.of(
                    partner.post(BOOKINGS, wish),
                    partner.with("X-User-External-ID", "nobody").post(BOOKINGS, wish),
                    user.get("/api/v1/client/users/mappings/"),
                    partner
                        .with("X-User-External-ID", "u")
                        .post(BOOKINGS, wish.copy().put("resource_external_id", "court-9")),
                    user.post(BOOKINGS, wish),
                    user.post(BOOKINGS, wish("13:10", "14:10")),
                    user.post(BOOKINGS, wish("11:30", "12:30")),
                    user.post(BOOKINGS, wish.copy().putNull("end_datetime")),
                    NODE.anonymous().raw().get(BOOKINGS),
                    NODE.anonymous()
                        .raw()
                        .post(
                            "/api/v1/api-token-auth/",
                            json("{'username':'u@example.com','password':'wrong'}")))
                .map(answer -> answer.status() + " " + answer.body().replace('"', '\'')))
        .containsExactly(
            "400 {'error':'User identification required. Provide X-User-ID or X-User-External-ID"
                + " header.'}",
            "400 {'error':'No user found with external_id: nobody'}",
            "403 {'detail':'You do not have permission to perform this action.'}",
            "400 {'resource_external_id':['No resource found with external_id: court-9']}",
            "400 {'non_field_errors':['The requested time slot is not available']}",
            "400 {'non_field_errors':['Booking start time must align to 30-minute intervals (e.g.,"
                + " :00, :30 for 30-minute intervals)']}",
            "400 {'non_field_errors':['This would leave a 30-minute gap that cannot be booked"
                + " (minimum booking is 60 minutes)']}",
            "400 {'end_datetime':['This field is required.']}",
            "401 {'detail':'Authentication credentials were not provided.'}",
            "400 {'non_field_errors':['Unable to log in with provided credentials.']}");
    assertThat(
            Stream.of(
                wish("13:00", "13:30"),
                wish("13:00", "17:00"),
                wish("2027-02-28T10:00", "2027-02-28T11:00")))
        .allSatisfy(
            bad ->
                assertShape(
                    user.post(BOOKINGS, bad).expect(400).json(), "non_field_errors.0:string"));
  }

  private List<String> found(ApiClient who, String path, String field) {
    Answer page = who.get(path);
    assertThat(page.expect(200).json().getInteger("count"))
        .isEqualTo(items(page, "results").size());
    return items(page, "results").stream().map(one -> one.getValue(field).toString()).toList();
  }

  private void mapCourt() {
    partner
        .post(
            "/api/v1/client/resources/register/",
            json("{'external_id':'court-1','resource_id':%s}", court))
        .expect(201);
  }

  private static ApiClient aUser() {
    TestAccounts people = new TestAccounts(NODE);
    return people.withPlainToken(people.emailOf(people.aCustomer(TestAccounts.anEmail())));
  }

  private JsonObject wish(String start, String end) {
    return json(
        "{'resource':%s,'start_datetime':'%s','end_datetime':'%s'}",
        court, venue.at(start), venue.at(end));
  }
}
