package io.chairtime.pages;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.testing.Browser;
import io.chairtime.testing.BusySaturday;
import io.chairtime.testing.Client;
import io.chairtime.testing.RequiredTools;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestAccounts;
import io.chairtime.testing.TestCleanup;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** A receptionist's Saturday, in real browsers. Each test keeps to stylists of its own. */
class SaturdayTest {
  private static TestNode node;
  private static BusySaturday day;
  private static Salon salon;
  private static Client api;
  private static String receptionist;

  @BeforeAll
  static void openTheShop() {
    node = TestNode.shared();
    day = BusySaturday.on(node);
    salon = day.salon();
    api = salon.client();
    api.patch(salon.path(), json("{'autoConfirm':false}")).expect(200);
    api.patch(
            "/v1/company",
            json("{'customFields':[{'key':'allergy','label':'Any allergies?','type':'text'}]}"))
        .expect(200);
    receptionist = hire("{'role':'receptionist','shopIds':['%s']}", salon.id());
    node.clock.set(day.at("09:10"));
  }

  @Test
  void aCallerIsBookedInFiveClicksRebookedInThreeAndAMisclickUndoneInOne() throws IOException {
    JsonObject visit = booking("Mike", 0);
    String id = visit.getString("id");
    String jose = visit.getJsonObject("customer").getString("id");
    TestAccounts people = new TestAccounts(node);
    Client colleague = people.hire(api, "{'role':'receptionist','shopIds':['%s']}", salon.id());
    colleague.patch("/v1/account", json("{'name':'Robin Sample'}")).expect(200);
    colleague.patch("/v1/appointments/" + id, json("{'notes':'Running late.'}")).expect(200);
    api.patch("/v1/customers/" + jose, json("{'notes':'Likes a quiet chair.'}")).expect(200);
    Browser desk = desk(Browser.DESKTOP).sees("José O’Brien");
    desk.script(
        "addEventListener('pointerdown', (event) => event.isTrusted && window.clicks++, true)");

    assertThat(
            clicksOf(
                desk,
                () ->
                    desk.press("New booking")
                        .sees("Walk-in")
                        .keys("obri")
                        .sees("+12125550123")
                        .press("José O’Brien")
                        .sees("Likes a quiet chair.", "Last visit")
                        .press("16:15")
                        .sees("Total · 30 min US$35.00")
                        .press("Book")
                        .sees("Booked José O’Brien for Sat 6 Mar, 16:15 with Mike Sample")))
        .isBetween(1L, 5L);

    desk.press("José O’Brien, 09:00").press("No-show").sees("Chair free From 09:10");
    assertThat(clicksOf(desk, () -> desk.press("Undo").sees("no longer marked as a no-show")))
        .isEqualTo(1);
    assertThat(salon.statusOf(id)).isEqualTo("confirmed");

    desk.press("Arrived").sees("At 09:10").seesNo("No-show").inspect("desk-appointment");
    desk.press("Take payment")
        .press("Cash")
        .type("Tip", "5,50")
        .sees("Total US$40.50")
        .inspect("desk-payment")
        .press("Mark as paid")
        .sees("US$35.00 · Paid, cash", "Tip US$5.50");
    desk.press("Done").sees("Completed").press("Undo Done").sees("no longer marked as done");
    desk.press("Done").sees("Completed").press("History");
    desk.sees(
        "The no-show was undone", "Paid by cash. Tip of US$5.50", "by you", "by Robin Sample");
    assertThat(salon.read(id).getString("tip")).isEqualTo("5.50");
    desk.keys(Keys.ESCAPE).seesNo("History");

    assertThat(
            clicksOf(
                desk,
                () ->
                    desk.press("José O’Brien, 09:00")
                        .press("Rebook")
                        .press("4 weeks")
                        .sees("Booked José O’Brien for Sat 3 Apr, 09:00 with Mike Sample")))
        .isEqualTo(3);
    desk.press("Rebook")
        .press("4 weeks")
        .sees("Sat 3 Apr, 09:00 is not free")
        .inspect("desk-rebook")
        .press("Sat 3 Apr, 09:30")
        .sees("Booked José O’Brien for Sat 3 Apr, 09:30");
    assertThat(startsOf("customerId=" + jose + "&status=confirmed"))
        .containsExactly("03-06T16:15", "04-03T09:00", "04-03T09:30");

    desk.press("Close").type("Go to date", "2027-04-03").press("José O’Brien, 09:30");
    desk.press("Done").sees("not until Sat 3 Apr").press("Go back");
    desk.press("No-show").sees("not until Sat 3 Apr").press("Go back");
    assertThat(startsOf("customerId=" + jose + "&status=confirmed")).hasSize(3);
    desk.press("José O’Brien").seesNo("Rebook").sees("All customers");
    assertThat(desk.script("return location.href").toString()).endsWith("customer=" + jose);
  }

  @Test
  void aNewCustomerGetsTwoServicesWhichAreThenChanged() throws IOException {
    String parent = booking("Priya", 0).getJsonObject("customer").getString("phone");
    Browser desk = desk(Browser.DESKTOP).press("New booking");
    desk.press("Book").sees("Choose a customer").type("Customer", "Wren Example");
    desk.press("Add “Wren Example”").type("Phone", parent).press("Add customer");
    desk.sees("Another customer has this phone").press("Add Wren Example as well");
    desk.type("Service", "hairc").press("Haircut").type("With", "Priya Sample");
    desk.press("Add a service").type("Then", "blow").press("Blow-dry").press("17:00");
    desk.type("Notes", "First visit").type("Any allergies?", "Henna");
    desk.sees("Total · 1 h 15 min US$80.00").inspect("desk-new").press("Book").sees("Booked Wren");
    String wren = customerCalled("wren");
    assertThat(startsOf("customerId=" + wren + "&status=confirmed"))
        .containsExactly("03-06T17:00", "03-06T17:30");

    desk.press("Wren Example, 17:30").sees("First visit", "Any allergies? Henna", "Also Haircut");
    desk.press("Change").type("Minutes", "60").type("New price", "52").press("Save");
    desk.sees("17:30 – 18:30", "US$52.00 · Unpaid").press("Undo");
    desk.sees("17:30 – 18:15", "US$45.00 · Unpaid");
    desk.press("Change").type("Service", "beard").press("Beard trim").type("With", "Kenji Sample");
    desk.press("Save").sees("Changed to Beard trim with Kenji Sample, 15 min, US$20.00");
    desk.press("Move").type("Time", "19:00").inspect("desk-move").press("Move");
    desk.sees("outside working hours").press("Use it anyway").sees("19:00 – 19:15");
    desk.press("Notes").type("Notes", "Bring a cape").press("Save").sees("Notes Bring a cape");
    JsonObject changed = items(api.get("/v1/appointments?customerId=" + wren), "items").get(1);
    assertThat(changed.getJsonArray("stylistIds")).containsExactly(day.stylists().get("Kenji"));
    assertThat(changed.getJsonObject("customFields")).isEqualTo(json("{'allergy':'Henna'}"));

    desk.open(newBooking("2027-03-04", "11:00", "Priya")).press("Walk-in");
    desk.type("Service", "fringe").press("Fringe trim").press("Book").sees("That time has passed");
    desk.press("Enter it anyway").sees("Booked Walk-in for Thu 4 Mar, 11:00", "Thursday 4 March");
  }

  @Test
  void aSeriesIsBookedAroundAClashThenMovedAndCancelled() {
    String jo = day.stylists().get("Jo");
    String clash = salon.book(day.services().get("Haircut"), jo, "2027-03-23T10:00").id();
    salon.step(clash, "confirm").expect(200);
    String regular = booking("Jo", 0).getJsonObject("customer").getString("id");
    String theirs = "customerId=" + regular + "&from=2027-03-07&status=confirmed";
    Browser desk = desk(Browser.DESKTOP);
    desk.open(newBooking("2027-03-09", "10:00", "Jo") + "&for=" + regular).sees("Total");
    desk.type("Repeat", "Every 2 weeks").type("Number of visits", "4").press("Book");
    desk.sees("Not free: Tue 23 Mar").press("Book the other 3").sees("and 2 later dates");
    assertThat(startsOf(theirs)).containsExactly("03-09T10:00", "04-06T10:00", "04-20T10:00");

    desk.press(nameIn(booking("Jo", 0)) + ", 10:00").sees("Visit 1 of 3").press("Move");
    desk.press("14:00").press("Also move the 2 later visits").press("Move").sees("Moved to");
    assertThat(startsOf(theirs)).containsExactly("03-09T14:00", "04-06T14:00", "04-20T14:00");
    desk.press("Tue 6 Apr, 14:00").sees("Visit 2 of 3").press("Cancel");
    desk.type("Reason", "Moving away").press("Also cancel the 1 later visit");
    desk.press("Cancel the booking").sees("Reason Moving away");
    assertThat(startsOf(theirs)).containsExactly("03-09T14:00");
    desk.press("Undo").sees("no longer cancelled");
    assertThat(startsOf(theirs)).hasSize(3);
  }

  @Test
  void twoDesksSeeEachOthersChangesAndAnswerRequestsAndTheWaitlist() throws IOException {
    JsonObject visit = booking("Andre", 4);
    String name = nameIn(visit);
    Browser front = desk(Browser.DESKTOP).press(name + ", 10:00");
    Browser back = desk(Browser.TABLET).press(name + ", 10:00").press("Take payment");
    front.press("Take payment").press("Mark as paid");
    back.sees("Paid, card").seesNo("Mark as paid").press("Refund");
    back.type("Amount", "12,50").press("Refund this amount");
    front.sees("Refunded US$12.50").press("Undo").sees("The booking has changed since");

    JsonObject leaves = booking("Andre", 6);
    front.press("Waitlist").press("Add to the waitlist");
    waitFor(front, "Yara Example", "06:00", "07:00").sees("No one does this service then");
    front.type("Starting from", "12:30").type("Starting before", "12:45").press("Add");
    front.sees("Sat 6 Mar, from 12:30, before 12:45 Waiting").press("Add to the waitlist");
    waitFor(front, "Zed Example", "12:30", "12:45").sees("Zed Example is on the waitlist");
    front.press("Remove").press("Yes, remove").sees("No longer waiting (1)");
    back.press("Close").press(nameIn(leaves) + ", 12:30").press("Cancel");
    back.press("Cancel the booking");
    front.sees("Offered Sat 6 Mar, 12:30").inspect("desk-waitlist").press("Book it");
    front.sees("No one is on the waitlist");
    back.sees("Yara Example").press("Undo cancellation").sees("someone else has the time now");

    String asked =
        salon
            .book(day.services().get("Haircut"), day.stylists().get("Andre"), day.at("16:00"))
            .id();
    front.press("Requests").sees("Ann Example", "16:00 – 16:30").inspect("desk-requests");
    front.press("Reject").sees("No one is waiting").press("Undo");
    front.press("Confirm").sees("No one is waiting", "Ann Example: confirmed");
    assertThat(salon.statusOf(asked)).isEqualTo("confirmed");
    back.press("Close").press("Ann Example, 16:00").sees("Confirmed");
  }

  @Test
  void aStylistUsesThePanelWithoutTheCustomersRecords() throws IOException {
    String sofia = day.stylists().get("Sofia");
    String name = nameIn(booking("Sofia", 0));
    Browser own =
        Browser.at(node, Browser.DESKTOP)
            .logIn(hire("{'role':'stylist','stylistId':'%s'}", sofia), TestAccounts.PASSWORD);
    own.press(name + ", 09:00").press("Arrived").sees("At 09:10").press("Rebook").press("2 weeks");
    own.sees("Booked " + name).press("Close").press("New booking");
    own.type("Service", "beard").press("Beard trim").press("Add a service");
    own.type("Then", "fringe").press("Fringe trim").press("17:00").type("Name", "Quill");
    own.inspect("desk-new-by-stylist").press("Book").sees("Booked Walk-in");
    own.press("Walk-in, 17:00").sees("Notes Quill");
    assertThat(startsOf("stylistId=" + sofia + "&status=confirmed"))
        .endsWith("03-06T17:00", "03-06T17:15", "03-20T09:00");
  }

  @Test
  void theMainPathWorksInFirefox() throws Exception {
    RequiredTools.needNodeModules();
    JsonObject earlier = booking("Amara", 0);
    JsonObject given =
        new JsonObject()
            .put(
                "firefox",
                RequiredTools.program("chairtime.firefox", "firefox-esr", "firefox").getPath())
            .put("url", node.node().url())
            .put("email", receptionist)
            .put("password", TestAccounts.PASSWORD)
            .put("now", node.clock.millis())
            .put("caller", nameIn(earlier));
    Path log = TestCleanup.directory().resolve("log");
    Process process =
        new ProcessBuilder("node", "src/test/js/firefox-desk.js", given.encode())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    if (!process.waitFor(3, TimeUnit.MINUTES)) process.destroy();
    assertThat(process.waitFor()).as(Files.readString(log)).isZero();

    String customer = earlier.getJsonObject("customer").getString("id");
    JsonObject made = items(api.get("/v1/appointments?customerId=" + customer), "items").get(1);
    assertThat(made.getString("start")).isEqualTo(day.at("16:00"));
    assertThat(made.getJsonArray("stylistIds")).containsExactly(day.stylists().get("Amara"));
    assertThat(made.getString("arrivedAt")).isNotNull();
    assertThat(made.getString("paymentStatus")).isEqualTo("unpaid");
  }

  private static Browser waitFor(Browser desk, String name, String from, String before) {
    api.post(
            "/v1/customers",
            JsonObject.of("name", name, "email", TestAccounts.anEmail(), "shopId", salon.id()))
        .id();
    return desk.type("Customer", name)
        .press(name)
        .type("Service", "hairc")
        .press("Haircut")
        .type("With", "Andre Sample")
        .type("Starting from", from)
        .type("Starting before", before)
        .press("Add");
  }

  private static long clicksOf(Browser desk, Runnable task) {
    desk.script("window.clicks = 0");
    task.run();
    return (Long) desk.script("return window.clicks");
  }

  private static Browser desk(int width) {
    return Browser.at(node, width)
        .open("/login")
        .type("Email", receptionist)
        .type("Password", TestAccounts.PASSWORD)
        .press("Log in")
        .sees("Saturday 6 March");
  }

  private static String hire(String job, String id) {
    TestAccounts people = new TestAccounts(node);
    return people.emailOf(people.hire(api, job, id));
  }

  /** The address that a click on free time in the calendar leads to. */
  private static String newBooking(String date, String time, String stylist) {
    return "/desk/calendar?book=" + date + "&at=" + time + "&with=" + day.stylists().get(stylist);
  }

  private static JsonObject booking(String stylist, int number) {
    return day.appointments().get(BusySaturday.STYLISTS.indexOf(stylist) * 10 + number);
  }

  private static String nameIn(JsonObject booking) {
    return booking.getJsonObject("customer").getString("name");
  }

  private static String customerCalled(String word) {
    return items(api.get("/v1/customers?q=" + word), "items").get(0).getString("id");
  }

  /** As 03-06T09:00. */
  private static List<String> startsOf(String query) {
    return items(api.get("/v1/appointments?" + query), "items").stream()
        .map(one -> one.getString("start").substring(5, 16))
        .toList();
  }
}
