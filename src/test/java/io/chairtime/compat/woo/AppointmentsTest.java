package io.chairtime.compat.woo;

import static io.chairtime.compat.woo.Site.code;
import static io.chairtime.compat.woo.Site.stamp;
import static io.chairtime.testing.Client.json;
import static io.chairtime.testing.Client.outcome;
import static io.chairtime.testing.JsonShape.assertShape;
import static io.chairtime.testing.JsonShape.objects;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestAccounts;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AppointmentsTest {
  private static final String INVALID_STATUS = "400 woocommerce_appointments_invalid_status";
  private static final String INVALID_ID = " woocommerce_rest_wc_appointment_invalid_id";

  private final TestNode node = TestNode.shared();
  private final Salon salon = node.aShop("{'timeZone':'Europe/Berlin','taxPercent':'20'}");
  private final String mike = salon.aStylist();
  private final String sara = salon.aStylist();
  private final String cut = salon.aService(60, mike, sara);
  private final Site site = new Site(salon);

  @Test
  void aCostWithTaxIsSplitAndEveryFieldComesBack() {
    String ann = salon.client().post("/v1/customers", Salon.ann()).id();
    JsonObject made =
        create(
                "'status':'confirmed','customer_id':%s,'start':'2027-03-01 10:00','end':'2027-03-01"
                    + " 11:00','qty':2,'cost':120.00,'cost_includes_tax':true,'timezone':'UTC'",
                ann)
            .expect(201)
            .json();

    assertShape(
        made,
        """
        id:int all_day:boolean cost:string customer_id:int date_created:string start:int end:int start_utc:int
        end_utc:int product_id:int staff_ids:array status:string qty:int timezone:string local_timezone:string
        order_id:int order_item_id:int staff_details.0.id:int staff_details.0.display_name:string
        staff_details.0.avatar_url:string cal_color:string customer_first_name:string customer_last_name:string
        customer_full_name:string customer_name:string\
        """);
    assertThat(made.getMap())
        .containsEntry("cost", "100.00")
        .containsEntry("qty", 2)
        .containsEntry("status", "confirmed")
        .containsEntry("timezone", "UTC")
        .containsEntry("customer_last_name", "Example");
    assertThat(List.of(made.getLong("start"), made.getLong("start_utc")))
        .containsExactly(stamp("10:00"), stamp("09:00"));
    assertThat(salon.read(idOf(made)).getMap())
        .containsEntry("price", "120.00")
        .containsEntry("tax", "20.00");
    assertThat(site.get("v2/appointments/" + idOf(made)).json()).isEqualTo(made);
    assertThat(site.get("v1/appointments/" + idOf(made)).json().fieldNames())
        .doesNotContain("cal_color", "customer_name");
  }

  @Test
  void aCostWithoutTaxHasItAdded() {
    JsonObject made =
        create(
                "'start':%d,'end':%d,'qty':1,'cost':100.00,'cost_includes_tax':false",
                stamp("10:00"), stamp("10:40"))
            .expect(201)
            .json();
    assertThat(made.getMap()).containsEntry("cost", "100.00").containsEntry("status", "unpaid");
    assertThat(salon.read(idOf(made)).getMap())
        .containsEntry("price", "120.00")
        .containsEntry("end", salon.at("10:40"));
  }

  @Test
  void aMissingStartOrEndComesFromTheProduct() {
    assertThat(create("'start_human':'2027-03-01 10:00','qty':1").json().getLong("end"))
        .isEqualTo(stamp("11:00"));
    assertThat(create("'end':%d,'qty':1", stamp("14:00")).json().getLong("start"))
        .isEqualTo(stamp("13:00"));
    assertThat(code(create("'qty':1"))).isEqualTo("400 rest_missing_callback_param");
  }

  @Test
  void whatOnlyWooCommerceHasIsKept() {
    JsonObject made =
        create(
                "'start':%d,'order_id':4711,'google_calendar_event_id':'g','google_calendar_staff_event_ids':['a','b'],'meta_data':[{'key':'chair','value':'3'}]",
                stamp("10:00"))
            .json();
    assertThat(made.getMap())
        .containsEntry("order_id", 4711)
        .containsEntry("google_calendar_event_id", "g")
        .containsEntry("google_calendar_staff_event_ids", List.of("a", "b"));
    assertThat(made.getJsonArray("meta_data"))
        .containsExactly(json("{'id':1,'key':'chair','value':'3'}"));
  }

  @Test
  void severalStaffAreAllTakenOrNone() {
    JsonObject both =
        create("'start':%d,'staff_ids':[%s,%s]", stamp("10:00"), mike, sara).expect(201).json();
    assertThat(both.getJsonArray("staff_ids").encode()).isEqualTo("[%s,%s]", mike, sara);
    assertThat(ids("staff_id=" + sara)).containsExactly(idOf(both));
    assertThat(outcome(salon.hold(cut, sara, "10:00"))).isEqualTo("slot_taken");

    salon.book(cut, sara, "12:00").expect(201);
    assertThat(code(create("'start':%d,'staff_ids':[%s,%s]", stamp("12:00"), mike, sara)))
        .isEqualTo("409 woocommerce_appointments_slot_taken");
    salon.hold(cut, mike, "12:00").expect(201);
  }

  @Test
  void aListIsFilteredSortedAndPaged() {
    String early = at("09:00");
    String late = at("15:00");
    String middle = idOf(create("'start':%d,'status':'paid'", stamp("12:00")).json());
    String tuesday = salon.book(salon.aService(30, mike), mike, "2027-03-02T10:00").id();

    assertThat(ids("product_id=%s&orderby=start&order=asc", cut))
        .containsExactly(early, middle, late);
    assertThat(ids("date_from=2027-03-01+12:00&date_to=2027-03-01"))
        .containsExactlyInAnyOrder(middle, late);
    assertThat(ids("status=paid")).containsExactly(middle);
    assertThat(ids("status=unpaid")).containsExactlyInAnyOrder(early, late);
    assertThat(ids("status=pending-confirmation")).containsExactly(tuesday);
    assertThat(ids("customer_id=" + salon.read(tuesday).getJsonObject("customer").getString("id")))
        .containsExactly(tuesday);

    Answer page = site.get("v1/appointments?per_page=1&page=2&orderby=start");
    assertThat(objects(page)).extracting(AppointmentsTest::idOf).containsExactly(late);
    assertThat(page.headers().map())
        .containsEntry("x-wp-total", List.of("4"))
        .containsEntry("x-wp-totalpages", List.of("4"));
    assertThat(page.headers().firstValue("link").orElseThrow())
        .contains("page=1>; rel=\"prev\"", "page=3>; rel=\"next\"");
    assertThat(code(site.get("v1/appointments?per_page=101"))).isEqualTo("400 rest_invalid_param");
  }

  @Test
  void anUpdateChangesOnlyWhatItNames() {
    String id = at("10:00");
    JsonObject read = site.get("v2/appointments/" + id).json();
    assertThat(site.http().send("PUT", site.path("v2/appointments/" + id), read).json())
        .isEqualTo(read);

    JsonObject moved =
        update(id, "{'start':'2027-03-01 13:05','staff_id':%s,'cost':'50'}", sara)
            .expect(200)
            .json();
    assertThat(moved.getMap()).containsEntry("cost", "50.00").containsEntry("status", "unpaid");
    assertThat(List.of(moved.getLong("end"), moved.getLong("staff_id")))
        .containsExactly(stamp("14:05"), Long.valueOf(sara));
  }

  @Test
  void statusesGoOnlyForwards() {
    String id = at("10:00");
    assertThat(
            Stream.of("pending-confirmation", "confirmed", "paid")
                .map(status -> update(id, "{'status':'%s'}", status).json().getString("status")))
        .containsExactly("pending-confirmation", "confirmed", "paid");
    assertThat(
            Stream.of("unpaid", "complete", "in-cart", "nonsense")
                .map(status -> code(update(id, "{'status':'%s'}", status))))
        .containsOnly(INVALID_STATUS);
    assertThat(update(id, "{'customer_status':'arrived'}").json().getString("customer_status"))
        .isEqualTo("arrived");
    assertThat(update(id, "{'status':'cancelled'}").json().getString("status"))
        .isEqualTo("cancelled");
    assertThat(code(update(id, "{'status':'confirmed'}"))).isEqualTo(INVALID_STATUS);
  }

  @Test
  void aRefundedAppointmentIsNotPaidWhenReadOrListed() {
    String kept = idOf(create("'start':%d,'status':'paid'", stamp("09:00")).json());
    String refunded = idOf(create("'start':%d,'status':'paid'", stamp("10:00")).json());
    String unconfirmed = at("12:00");
    salon.step(unconfirmed, "mark-paid").expect(200);
    salon
        .client()
        .post("/v1/appointments/" + kept + "/refund", json("{'amount':'5.00'}"))
        .expect(200);
    for (String id : List.of(refunded, unconfirmed)) salon.step(id, "refund").expect(200);

    Map.of("paid", kept, "confirmed", refunded, "unpaid", unconfirmed)
        .forEach(
            (status, id) -> {
              assertThat(site.get("v2/appointments/" + id).json().getString("status"))
                  .isEqualTo(status);
              assertThat(ids("status=" + status)).containsExactly(id);
            });
    update(unconfirmed, "{'status':'pending-confirmation'}").expect(200);
    assertThat(update(refunded, "{'status':'paid'}").expect(200).json().getString("status"))
        .isEqualTo("paid");
  }

  @Test
  void aCartKeepsItsFieldsAndHasTheProductsPrice() {
    String ann = salon.client().post("/v1/customers", Salon.ann()).id();
    String cart = "'status':'in-cart','staff_id':" + mike + ",'start':" + stamp("10:00");

    assertThat(refusedField(create(cart + ",'cost':1"))).isEqualTo("cost");
    JsonObject made =
        create(
                cart + ",'customer_id':%s,'qty':2,'order_id':4711,'cost':35,'cost_includes_tax':%s",
                ann,
                salon.shop().getBoolean("taxIncluded"))
            .expect(201)
            .json();

    assertThat(made.getMap())
        .containsEntry("qty", 2)
        .containsEntry("order_id", 4711)
        .containsEntry("customer_name", "Ann Example");
    assertThat(made.getLong("customer_id")).hasToString(ann);
    assertThat(
            update(idOf(made), "{'meta_data':[{'key':'chair','value':'3'}]}")
                .json()
                .getJsonArray("meta_data"))
        .containsExactly(json("{'id':1,'key':'chair','value':'3'}"));
  }

  @Test
  void staffAreNamedInTheSingularOrThePlural() {
    String mikes = at("09:00");
    String saras = at("10:00");
    String other = salon.aStylist();
    salon.book(salon.aService(30, other), other, "11:00").expect(201);
    JsonObject read = site.get("v2/appointments/" + saras).json();

    read.put("staff_ids", List.of(Long.valueOf(sara)));
    for (int attempt = 0; attempt < 2; attempt++)
      site.http().send("PUT", site.path("v2/appointments/" + saras), read).expect(200);

    assertThat(ids("staff_ids=" + sara)).containsExactly(saras);
    assertThat(ids("staff_ids=%s,%s", mike, sara)).containsExactlyInAnyOrder(mikes, saras);
    assertThat(objects(site.get("v2/index?start_ts=" + stamp("00:00") + "&staff_ids=" + sara)))
        .extracting(row -> row.getLong("staff_id").toString())
        .containsOnly(sara);
  }

  @Test
  void whatIsNotSupportedIsRefusedByName() {
    String id = at("10:00");
    String day = salon.aService("{'durationMinutes':1440,'allDay':true}", sara);
    String wholeDay = "{'product_id':%s,'all_day':true,'start':'2027-03-03','end':'%s'}";

    assertThat(
            Stream.of(
                    create("'start':%d,'all_day':true", stamp("12:00")),
                    update(id, "{'all_day':true}"),
                    site.send("POST", "v2/appointments", wholeDay, day, "2027-03-06"),
                    site.get("v2/appointments?search=Ann"),
                    site.get("v2/appointments?status=in-cart&customer_id=7"),
                    site.get("v2/products?include=7"))
                .map(AppointmentsTest::refusedField))
        .containsExactly("all_day", "all_day", "end", "search", "customer_id", "include");
    create("'start':%d,'all_day':false", stamp("12:00")).expect(201);
    site.send("POST", "v2/appointments", wholeDay, day, "2027-03-03 23:59:59").expect(201);
    assertThat(ids("search=&offset=0")).hasSize(3);
  }

  @Test
  void aCartIsAHold() {
    String id = idOf(create("'start':%d,'status':'in-cart'", stamp("10:00")).json());
    assertThat(salon.statusOf(id)).isEqualTo("held");
    assertThat(site.send("DELETE", "v2/appointments/" + id, "{}").json().getString("status"))
        .isEqualTo("was-in-cart");
  }

  @Test
  void deletingTrashesFirstUnlessForced() {
    String id = at("10:00");
    String path = "v1/appointments/" + id;
    assertThat(site.send("DELETE", path, "{}").expect(200).json().getString("status"))
        .isEqualTo("trash");
    assertThat(ids("")).isEmpty();
    assertThat(ids("status=trash")).containsExactly(id);
    assertThat(code(site.send("DELETE", path, "{}")))
        .isEqualTo("410 woocommerce_rest_already_trashed");

    assertThat(idOf(site.send("DELETE", path + "?force=true", "{}").expect(200).json()))
        .isEqualTo(id);
    assertThat(code(site.get(path))).isEqualTo("404" + INVALID_ID);
    assertThat(code(site.send("DELETE", path, "{}"))).isEqualTo("404" + INVALID_ID);
    assertThat(code(update(id, "{}"))).isEqualTo("400" + INVALID_ID);
  }

  @Test
  void aBatchReportsEachItemAndUndoesNothing() {
    String kept = at("09:00");
    String gone = at("10:00");
    String item = "{'product_id':%s,'staff_id':%s,'start':%d}".formatted(cut, mike, stamp("15:00"));
    JsonObject done =
        site.send(
                "POST",
                "v1/appointments/batch",
                "{'create':[%s,%s],'update':[{'id':%s,'status':'confirmed'}],'delete':[%s,789]}"
                    .formatted(item, item, kept, gone))
            .expect(200)
            .json();

    assertShape(
        done,
        "create.0.start:int create.1.id:int create.1.error.code:string update.0.status:string"
            + " delete.0.start:int delete.1.id:int delete.1.error.data.status:int");
    assertThat(salon.statusOf(kept)).isEqualTo("confirmed");
    assertThat(ids("")).hasSize(2).doesNotContain(gone);
    assertThat(
            code(
                site.send(
                    "POST", "v1/appointments/batch", "{'delete':%s}", Collections.nCopies(101, 1))))
        .startsWith("413 ");
  }

  @Test
  void theStreamHasNineTopicsAndEndsAfterFifty() {
    TestAccounts people = new TestAccounts(node);
    Site desk =
        new Site(
            salon,
            people.inBrowser(people.emailOf(people.hire(salon.client(), "{'role':'owner'}"))));
    String since = Iterables.getLast(events(desk, "0")).getString("id");
    String id = at("10:00");
    update(id, "{'start':%d}", stamp("11:00")).expect(200);
    update(id, "{'status':'confirmed'}").expect(200);
    update(id, "{'status':'cancelled'}").expect(200);
    site.send("DELETE", "v2/appointments/" + id, "{}").expect(200);
    site.send("DELETE", "v2/appointments/" + id, "{'force':true}").expect(200);
    String block = salon.path(mike) + "/blocks/" + salon.block(mike, "15:00", "16:00").id();
    salon.client().patch(block, json("{'reason':'Dentist'}")).expect(200);
    salon.client().delete(block).expect(204);

    List<JsonObject> events = events(desk, since);
    assertThat(events)
        .extracting(event -> event.getString("topic"))
        .containsExactly(
            "appointment.created",
            "appointment.rescheduled",
            "appointment.updated",
            "appointment.cancelled",
            "appointment.trashed",
            "appointment.deleted",
            "availability.created",
            "availability.updated",
            "availability.deleted");
    assertShape(
        events.get(0),
        """
        id:int topic:string resource:string resource_id:int ts:int payload.id:int payload.start:int payload.end:int
        payload.product_id:int payload.staff_ids:array payload.staff_id:int payload.status:string payload.customer_id:int
        payload.order_id:int payload.order_item_id:int payload.cost:string payload.all_day:boolean payload.customer_status:string\
        """);

    for (int i = 0; i < 45; i++) salon.block(sara, "15:00", "16:00").expect(201);
    List<JsonObject> fifty = events(desk, since);
    assertThat(fifty).hasSize(50);
    assertThat(
            events(
                new Site(salon, desk.http().with("Last-Event-ID", fifty.get(49).getString("id"))),
                since))
        .hasSize(4);

    assertThat(
            Stream.of(site.http(), desk.http().with("X-WP-Nonce", "stale"))
                .map(http -> http.get(site.path("v2/sse")).json()))
        .containsOnly(
            json(
                "{'code':'rest_forbidden','message':'Sorry, you are not allowed to do"
                    + " that.','data':{'status':401}}"));
  }

  private static List<JsonObject> events(Site desk, String since) {
    Answer stream = desk.get("v2/sse?since_id=" + since).expect(200);
    assertThat(stream.headers().map())
        .containsEntry("x-accel-buffering", List.of("no"))
        .containsEntry("cache-control", List.of("no-cache"));
    assertThat(stream.headers().firstValue("content-type").orElseThrow())
        .startsWith("text/event-stream");
    return stream
        .body()
        .lines()
        .filter(line -> line.startsWith("data: "))
        .map(line -> new JsonObject(line.substring(6)))
        .toList();
  }

  private Answer create(String fields, Object... inserts) {
    return site.send(
        "POST", "v2/appointments", "{'product_id':" + cut + "," + fields + "}", inserts);
  }

  private String at(String time) {
    return idOf(create("'staff_id':%s,'start':%d", mike, stamp(time)).expect(201).json());
  }

  private Answer update(String id, String body, Object... inserts) {
    return site.send("PATCH", "v1/appointments/" + id, body, inserts);
  }

  private List<String> ids(String query, Object... inserts) {
    return objects(site.get(("v2/appointments?" + query).formatted(inserts))).stream()
        .map(AppointmentsTest::idOf)
        .toList();
  }

  private static String refusedField(Answer answer) {
    assertThat(code(answer)).isEqualTo("400 rest_invalid_param");
    return answer.json().getString("message").replaceFirst(" .*", "");
  }

  private static String idOf(JsonObject appointment) {
    return appointment.getLong("id").toString();
  }
}
