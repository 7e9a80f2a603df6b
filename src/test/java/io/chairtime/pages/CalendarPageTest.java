package io.chairtime.pages;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.openqa.selenium.interactions.PointerInput.Kind.MOUSE;
import static org.openqa.selenium.interactions.PointerInput.Kind.TOUCH;

import io.chairtime.testing.Browser;
import io.chairtime.testing.BusySaturday;
import io.chairtime.testing.Client;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestAccounts;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Point;

/** The desk's calendar, in a real browser. A card reads "who, when, service, stylist, marks". */
class CalendarPageTest {
  private static final Duration LONG_PRESS = Duration.ofMillis(700);

  private final TestNode node = TestNode.shared();
  private Browser desk;

  @Test
  void aBusySaturdayFitsPrintsAndSurvivesASickStylist() throws IOException {
    BusySaturday day = BusySaturday.on(node);
    Salon salon = day.salon();
    node.clock.set(day.at("08:40"));
    List<JsonObject> andres = day.appointments().subList(20, 30);
    salon.step(andres.get(0).getString("id"), "no-show").expect(200);
    salon.step(andres.get(1).getString("id"), "arrive").expect(200);
    salon.step(andres.get(1).getString("id"), "mark-paid").expect(200);
    desk =
        Browser.at(node, Browser.DESKTOP)
            .asOwnerOf(salon.client())
            .sees("Saturday 6 March", "Lunch", "Processing", "Andre Sample, No-show")
            .sees("Beard trim, Andre Sample, Arrived, Paid, New customer")
            .sees("Skin fade, Mike Sample, New customer, Notes");
    assertThat(count(".cal-now")).isEqualTo(12);
    assertThat(count(".cal-card")).isEqualTo(120);
    assertThat(count(".cal-card.nested")).as("cuts in processing time").isEqualTo(8);
    assertThat(grid("scrollWidth")).isEqualTo(grid("clientWidth"));
    assertThat(slicedCards()).isEmpty();
    int height = grid("scrollHeight");
    desk.press("Zoom out");
    assertThat(grid("scrollHeight")).isLessThan(height).isEqualTo(grid("clientHeight"));
    assertThat(slicedCards()).isEmpty();
    desk.press("Zoom in");

    assertThat(desk.textOnPaper())
        .contains(BusySaturday.STYLISTS.stream().map(name -> name + " Sample").toList())
        .contains(day.appointments().stream().map(CalendarPageTest::phoneOf).toList())
        .contains("Has a train to catch.")
        .doesNotContain("New booking", "Log out");

    String mike = day.stylists().get("Mike");
    salon
        .claim(
            "appointments",
            day.services().get("Haircut"),
            day.at("17:30"),
            "{'stylistId':'%s','customer':{'name':'Pat Example','phone':'+12125550199'}}",
            mike)
        .expect(201);
    desk.press("Mike Sample")
        .press("Off sick")
        .press("Block the time")
        .sees("11 bookings need", "No email. Phone +12125550199", "Mike Sample, 11 to move")
        .inspect("calendar-off-sick")
        .press("Move Pat Example")
        .sees("Moved: Same time with", "Not told. Phone +12125550199")
        .press("Move all 10")
        .sees("10:00 · Skin fade Moved")
        .sees("13:30 · Haircut Moved")
        .sees("no one is left to move")
        .press("Finish")
        .seesNo("to move");
    assertThat(items(salon.client().get("/v1/appointments?stylistId=" + mike), "items"))
        .noneMatch(one -> one.getString("start").startsWith(BusySaturday.DATE));
    JsonObject kept = salon.read(day.appointments().get(8).getString("id"));
    assertThat(Salon.timeOfDay(kept)).isEqualTo("15:00");
    node.awaitSent();
    assertThat(
            items(
                salon.client().get("/v1/messages?appointmentId=" + kept.getString("id")), "items"))
        .extracting(message -> message.getString("step") + " " + message.getString("recipient"))
        .contains("rescheduled " + kept.getJsonObject("customer").getString("email"));

    TestAccounts accounts = new TestAccounts(node);
    Client priya =
        accounts.hire(
            salon.client(), "{'role':'stylist','stylistId':'%s'}", day.stylists().get("Priya"));
    Browser.at(node, Browser.PHONE)
        .open("/login")
        .type("Email", accounts.emailOf(priya))
        .type("Password", TestAccounts.PASSWORD)
        .press("Log in")
        .sees("Priya Sample", "Colour Processing 10:30 – 11:30", "Has a train to catch.", "Free")
        .seesNo("Andre Sample")
        .inspect("calendar-stylist")
        .press("Sun")
        .sees("Sunday 7 March");
  }

  @Test
  void bookingsAreMovedByMouseKeysAndTouch() throws IOException {
    Salon salon = node.aShop("{'autoConfirm':true,'slotMinutes':15}");
    String sam = salon.aStylist();
    String kim = hire(salon, "Kim Sample", Salon.everyDay("09:00", "17:00"));
    String cut = salon.aService(60, sam, kim);
    String ann = salon.book(cut, sam, "10:00").id();
    salon
        .claim(
            "series",
            cut,
            "13:00",
            "{'stylistId':'%s','everyWeeks':1,'count':2,'customer':{'name':'Bea"
                + " Example','email':'bea@example.com'}}",
            kim)
        .expect(201);
    desk = Browser.at(node, Browser.DESKTOP).asOwnerOf(salon.client()).sees("Ann Example, 10:00");

    drag(0, "10:30", 1, "11:30").sees("Moved Ann Example to Mon 1 Mar, 11:00 with Kim Sample.");
    assertThat(salon.read(ann).getJsonArray("stylistIds")).containsExactly(kim);
    desk.press("Undo").sees("back as before", "Ann Example, 10:00 – 11:00, Cut, Sam Sample");
    drag(0, "10:58", 0, "11:28").sees("Ann Example now ends at 11:30.");
    assertThat(salon.read(ann).getString("end")).contains("T11:30");
    desk.press("Undo").sees("back as before", "Ann Example, 10:00 – 11:00");
    drag(0, "10:30", 1, "13:30")
        .sees("not free for Kim Sample", "Ann Example, 10:00 – 11:00, Cut, Sam Sample");
    drag(0, "10:30", 0, "09:15")
        .sees("outside working hours", "Ann Example, 08:45")
        .press("Go back")
        .sees("Ann Example, 10:00");
    drag(0, "10:30", 0, "09:15").press("Use it anyway").sees("to Mon 1 Mar, 08:45.");
    drag(1, "13:30", 1, "12:30").press("This and all following").sees("following ones changed");
    assertThat(items(salon.client().get("/v1/appointments?stylistId=" + kim), "items"))
        .extracting(Salon::timeOfDay)
        .containsExactly("12:00", "12:00");

    desk.tabTo("Bea Example")
        .keys(Keys.ARROW_LEFT, Keys.ARROW_UP)
        .sees("11:45 – 12:45, Sam Sample, Mon 1 Mar. Free.")
        .keys(Keys.ENTER)
        .press("Only this one")
        .sees("Moved Bea Example to Mon 1 Mar, 11:45 with Sam Sample.")
        .keys(Keys.ARROW_DOWN)
        .sees("Enter puts Bea Example here")
        .keys(Keys.ESCAPE)
        .sees("Nothing was changed", "Bea Example, 11:45 – 12:45");

    Point onBea = at(0, "12:15");
    int top = grid("scrollTop");
    desk.drag(TOUCH, Duration.ZERO, onBea, onBea.moveBy(0, -90));
    assertThat(grid("scrollTop")).as("a swipe scrolls").isGreaterThan(top);
    desk.seesNo("This booking repeats").open("/desk/calendar").sees("Ann Example, 08:45");
    desk.drag(TOUCH, LONG_PRESS, at(0, "09:15"), at(1, "10:30"))
        .sees("Moved Ann Example to Mon 1 Mar, 10:00 with Kim Sample.");

    drag(1, "12:05", 1, "12:55").press("Block time").type("Reason", "Dentist").press("Block");
    desk.press("Dentist").type("Until", "2027-03-01T13:30").press("Save");
    desk.sees("Dentist, 12:00 – 13:30, Kim Sample");
    String blocks = salon.path(kim) + "/blocks?";
    assertThat(items(salon.client().get(blocks + "endsAfter=" + salon.at("13:29")), "items"))
        .hasSize(1);
    assertThat(items(salon.client().get(blocks + "endsAfter=" + salon.at("13:30")), "items"))
        .isEmpty();
    assertThat(items(salon.client().get(blocks + "startsBefore=" + salon.at("12:00")), "items"))
        .isEmpty();
    desk.press("Dentist").press("Remove the block").seesNo("Dentist").press("Undo").sees("Dentist");

    drag(0, "10:05", 0, "10:40").press("New booking").sees("10:00 – 10:45 New booking");
    assertThat((String) desk.script("return location.search"))
        .contains("book=2027-03-01", "at=10%3A00", "with=" + sam, "minutes=45");
    desk.press("Ann Example").seesNo("10:00 – 10:45 New booking");
    assertThat(count(".cal-card.open[data-booking='" + ann + "']")).isEqualTo(1);
  }

  @Test
  void aBookingThatIsHandedOverKeepsItsSecondStylist() {
    Salon salon = node.aShop("{'autoConfirm':true}");
    String sam = salon.aStylist();
    String kim = hire(salon, "Kim Sample", Salon.everyDay("09:00", "17:00"));
    String lee = hire(salon, "Lee Sample", Salon.everyDay("09:00", "17:00"));
    String cut = salon.aService(60, sam, kim, lee);
    String id =
        salon
            .claim("appointments", cut, "10:00", "{'stylistId':'%s','alongside':['%s']}", sam, kim)
            .id();
    desk = Browser.at(node, Browser.DESKTOP).asOwnerOf(salon.client()).sees("Lee Sample");

    desk.open("/desk/calendar?appointment=" + id).press("Move").type("With", "Lee Sample");
    desk.press("Move").sees("Moved to");
    assertThat(salon.read(id).getJsonArray("stylistIds")).containsExactlyInAnyOrder(lee, kim);
    desk.press("Undo").sees("as it was");
    assertThat(salon.read(id).getJsonArray("stylistIds")).containsExactlyInAnyOrder(sam, kim);
  }

  @Test
  void holdsRoomsNightsAndAChangeOfTheClocksAreShown() throws IOException {
    Salon salon = node.aShop("{'timeZone':'America/New_York'}");
    String sam = salon.aStylist(Salon.everyDay("22:00", "06:00"));
    String cut = salon.aService(60, sam);
    String hall =
        salon.aService(
            "{'name':'Hall hire','allDay':true,'durationMinutes':1440,'resourcePools':[['%s']]}"
                .formatted(salon.aResource(1)));
    salon.claim("appointments", hall, "2027-03-14T00:00", "{'status':'confirmed'}").expect(201);
    salon.book(cut, sam, "2027-03-13T23:30").expect(201);
    desk =
        Browser.at(node, Browser.DESKTOP)
            .asOwnerOf(salon.client())
            .type("Go to date", "2027-03-14")
            .sees("Sunday 14 March", "Walk-in, All day, Hall hire, Room")
            .sees("Ann Example, 23:30 – 00:30, Cut, Sam Sample, Request");

    // The clocks go forward at 02:00.
    JsonObject hold = salon.hold(cut, sam, "2027-03-14T04:00").expect(201).json();
    desk.sees("Held");
    salon.submit(hold.getString("orderId")).expect(200);
    desk.sees("Ann Example, 04:00 – 05:00").seesNo("Held");
    drag(0, "04:30", 0, "03:30").sees("Moved Ann Example to Sun 14 Mar, 03:00.");
    assertThat(salon.read(hold.getString("id")).getString("start"))
        .isEqualTo("2027-03-14T03:00:00-04:00");

    desk.press("Week").sees("Week of 8 March", "Sat 13 Mar").seesNo("Hall hire");
    assertThat(count(".cal-card")).as("one booking is on two days").isEqualTo(3);
    desk.type("Show", "Room").sees("Hall hire").seesNo("Ann Example");
    desk.open((String) desk.script("return location.href"))
        .sees("Week of 8 March", "Hall hire")
        .inspect("calendar-week")
        .script("history.back()");
    desk.sees("Ann Example").seesNo("Hall hire");
    desk.open("/desk/calendar?date=2027-02-30&stylist=0").sees("Monday 1 March");
  }

  private static String hire(Salon salon, String name, String schedule) {
    String id = salon.client().post("/v1/stylists", json("{'name':'%s'}", name)).id();
    salon.schedule(id, schedule).expect(200);
    return id;
  }

  private static String phoneOf(JsonObject appointment) {
    return appointment.getJsonObject("customer").getString("phone");
  }

  private Browser drag(int column, String time, int toColumn, String toTime) {
    return desk.drag(MOUSE, Duration.ZERO, at(column, time), at(toColumn, toTime));
  }

  /** Where a time of a column is in the window. */
  private Point at(int column, String time) {
    List<?> place =
        (List<?>)
            desk.script(
                """
                const [column, minute] = arguments;
                const lane = document.querySelectorAll('.cal-lane')[column];
                const read = (name) => parseFloat(getComputedStyle(lane).getPropertyValue(name));
                const { left, width, top } = lane.getBoundingClientRect();
                return [left + width / 2, top + (minute - read('--first')) * read('--scale')];
                """,
                column,
                LocalTime.parse(time).toSecondOfDay() / 60);
    return new Point(((Number) place.get(0)).intValue(), ((Number) place.get(1)).intValue());
  }

  private int grid(String property) {
    String script = "return document.querySelector('.cal-grid')[arguments[0]]";
    return ((Number) desk.script(script, property)).intValue();
  }

  private int count(String selector) {
    String script = "return document.querySelectorAll(arguments[0]).length";
    return ((Number) desk.script(script, selector)).intValue();
  }

  /** The cards whose text is taller than they are. */
  private List<?> slicedCards() {
    return (List<?>)
        desk.script(
            """
            return [...document.querySelectorAll('.cal-face')]
              .filter((face) => face.scrollHeight > face.parentNode.clientHeight)
              .map((face) => face.innerText)
            """);
  }
}
