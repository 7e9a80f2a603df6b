package io.chairtime.pages;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterators;
import io.chairtime.testing.Browser;
import io.chairtime.testing.Client;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestCleanup;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** The front desk, in a real browser. */
class DeskTest {
  private final TestNode node = TestNode.shared();
  private final Salon salon = node.aShop("{}");
  private final String sam = salon.aStylist();
  private final String cut = salon.aService(60, sam);

  @Test
  void theDeskSeesAHoldAndThenItsBookingArrive() throws IOException {
    Browser desk = desk().sees("Monday 1 March", "Sam Sample").inspect("desk-quiet");
    Browser phone =
        Browser.at(node, Browser.PHONE)
            .open("/book/" + salon.shop().getString("slug"))
            .press("Cut")
            .press("10:00");
    desk.sees("Held");
    phone.type("Name", "Bea Example").type("Email", "bea@example.com").press("Book");
    desk.sees("Bea Example 10:00")
        .seesNo("Held")
        .press("Requests")
        .sees("Confirm")
        .inspect("desk-requests")
        .press("Confirm")
        .sees("No one is waiting")
        .inspect("desk-requests-empty");
    assertThat(items(salon.client().get("/v1/appointments?status=confirmed"), "items")).hasSize(1);
  }

  @Test
  void theDeskRecoversAfterARestart() throws IOException {
    try (TestNode own = new TestNode(TestNode.LIMITS)) {
      Salon shop = own.aShop("{}");
      String stylist = shop.aStylist();
      String service = shop.aService(60, stylist);
      Browser desk =
          Browser.at(own, Browser.DESKTOP)
              .asOwnerOf(shop.client())
              .sees("Sam Sample")
              .block("*/v1/events*");
      own.close();
      desk.sees("The connection is lost").inspect("desk-offline");
      own.start();
      shop.book(service, stylist, "10:00").expect(201);
      desk.block().sees("Ann Example 10:00").seesNo("The connection is lost");
      shop.hold(service, stylist, "14:00").expect(201);
      desk.sees("Held");
    }
  }

  @Test
  void aBusyDayShowsBreaksBlocksHoldsAndProcessing() throws IOException {
    List<String> team = new ArrayList<>();
    for (String name : List.of("Priya", "Luis", "Olena", "Tama")) {
      String id = salon.client().post("/v1/stylists", JsonObject.of("name", name + " Sample")).id();
      salon
          .schedule(
              id,
              new JsonObject(Salon.everyDay("09:00", "17:00"))
                  .mergeIn(
                      json(
                          "{'breaks':[{'days':['monday'],'start':'13:00','end':'13:30','label':'Lunch'}]}"))
                  .encode())
          .expect(200);
      team.add(id);
    }
    String fade =
        salon.aService("{'name':'Skin fade','durationMinutes':45}", team.toArray(String[]::new));
    String colour =
        salon.aService(
            "{'name':'Colour','durationMinutes':120,'price':'110','processing':[{'afterMinutes':45,'minutes':45}]}",
            team.toArray(String[]::new));
    Iterator<String> names =
        Iterators.cycle(
            "Ada", "Ben", "Carla", "Dev", "Elif", "Femi", "Greta", "Hugo", "Ines", "Jun", "Kofi");
    for (String booking :
        "0 colour 09:00,0 fade 11:30,0 colour 14:00,1 fade 09:30,1 fade 10:30,1 fade 12:00,1 fade 15:00,2 colour 10:30,2 fade 14:00,3 fade 09:00,3 fade 11:00"
            .split(",", -1)) {
      String[] parts = booking.split(" ", -1);
      String name = names.next();
      salon
          .claim(
              "appointments",
              parts[1].equals("fade") ? fade : colour,
              parts[2],
              "{'stylistId':'%s','status':'%s','customer':{'name':'%s"
                  + " Example','email':'%3$s@example.com'}}",
              team.get(Integer.parseInt(parts[0])),
              name.length() == 5 ? "requested" : "confirmed",
              name)
          .expect(201);
    }
    salon.book(cut, sam, "10:00").expect(201);
    salon.block(sam, "14:00", "16:00").expect(201);
    salon.hold(fade, team.get(3), "14:30").expect(201);
    Browser desk =
        desk().sees("Lunch", "Blocked", "Held", "Processing", "Kofi Example").inspect("desk-day");
    desk.type("View", "Week: Priya Sample")
        .sees("Week of", "Sun 7 Mar", "Ada Example")
        .seesNo("Kofi Example")
        .inspect("desk-week");
  }

  @Test
  void aBookingIsMadeMovedAndSeenThroughToItsFigures() throws IOException {
    Browser desk =
        desk()
            .press("New booking")
            .type("Time", "10:00")
            .type("Name", "Bea Example")
            .type("Email", "bea@example.com")
            .inspect("desk-new")
            .press("Book")
            .sees("Bea Example 10:00");
    desk.drag("Bea Example", 0, 162).sees("Bea Example 12:00");
    desk.tabTo("Bea Example")
        .keys(Keys.ENTER)
        .tabTo("Move")
        .keys(Keys.ENTER)
        .type("Time", "17:00")
        .press("Move")
        .sees("outside working hours")
        .press("Use it")
        .sees("Bea Example 17:00");
    node.clock.set(salon.at("17:00"));
    desk.press("Bea Example")
        .inspect("desk-appointment")
        .press("Arrived")
        .sees("Cut · Arrived")
        .press("Bea Example")
        .press("Paid")
        .sees("Arrived · Paid")
        .press("Bea Example")
        .press("Done")
        .sees("Completed");
    salon
        .claim("appointments", cut, "15:00", "{'status':'confirmed','override':['notice']}")
        .expect(201);
    desk.press("Walk-in").press("No-show").press("Yes").sees("Cut · No-show");
    assertThat(
            items(
                salon.client().get(salon.path() + "/figures?from=2027-03-01&to=2027-03-01"),
                "days"))
        .containsExactly(
            json(
                "{'date':'2027-03-01','appointments':2,'noShows':1,'bookedMinutes':120,'workingMinutes':480,'revenue':'35.00'}"));
    desk.press("Figures").sees("Utilisation", "US$35.00").inspect("desk-figures");
    salon.client().post("/v1/customers", Salon.ann()).expect(201);
    desk.press("Customers")
        .sees("Ann Example")
        .inspect("desk-customers")
        .type("Find a customer", "bea")
        .seesNo("Ann Example")
        .press("Visits")
        .sees("Completed");
  }

  @Test
  void anOwnerSetsUpAChainFromNothing() throws IOException {
    Client company = node.aCompany();
    Browser desk =
        Browser.at(node, Browser.DESKTOP)
            .asOwnerOf(company)
            .sees("There is no shop")
            .inspect("desk-nothing");
    desk.press("Add shop")
        .type("Name", "High Street")
        .type("Time zone", "Europe/London")
        .press("Save")
        .sees("/book/high-street")
        .inspect("desk-shops");
    desk.press("Edit")
        .type("Minutes between start times", "0")
        .press("Save")
        .sees("Minutes between start times must")
        .inspect("desk-shop-refused")
        .type("Minutes between start times", "20")
        .press("Save")
        .sees("Saved");
    desk.press("Stylists")
        .press("Add stylist")
        .type("Name", "Kim Sample")
        .press("Save")
        .sees("Kim Sample")
        .inspect("desk-stylists");
    desk.press("Hours")
        .press("Add a stylist")
        .press("Next")
        .type("Saturday", "10:00-14:00")
        .type("Breaks", "12:00-12:20")
        .inspect("desk-hours-form")
        .press("Save")
        .sees("10:00-14:00")
        .inspect("desk-hours");
    desk.press("Time off")
        .type("From", "2027-03-06T13:00")
        .type("Until", "2027-03-06T14:00")
        .press("Add")
        .seesNo("Time off for");
    desk.press("Services")
        .press("Add service")
        .type("Name", "Trim")
        .type("Minutes", "60")
        .type("Price", "19,50")
        .press("Save")
        .sees("19.50")
        .inspect("desk-services");
    Salon made = new Salon(company, items(company.get("/v1/shops"), "items").get(0));
    assertThat(
            made.starts(
                items(company.get("/v1/services"), "items").get(0).getString("id"), "2027-03-06"))
        .containsExactly("10:00", "10:20", "10:40", "11:00");

    desk.press("Logins")
        .press("Add invitation")
        .type("Email", "kim@example.com")
        .type("For a stylist", "Kim Sample")
        .press("Save")
        .sees("kim@example.com")
        .inspect("desk-logins");
    desk.press("Keys")
        .press("Add key")
        .type("Name", "Till")
        .press("Save")
        .sees("Copy the secret now")
        .inspect("desk-secret")
        .press("Close")
        .sees("Till")
        .inspect("desk-keys");
    desk.press("Webhooks")
        .press("Add webhook")
        .type("URL", "http://localhost/hook")
        .press("Send events")
        .press("Save")
        .sees("whsec_")
        .press("Close")
        .inspect("desk-webhooks")
        .press("Deliveries")
        .sees("Nothing has been sent");
  }

  @Test
  void aFileIsCheckedAndThenImported() throws IOException {
    Path file =
        Files.writeString(
            TestCleanup.directory().resolve("people.csv"),
            "Name;E-Mail\nAnn;ann@example.com\nBea;nonsense\n");
    Browser desk =
        desk()
            .press("Import and export")
            .type("What is in it", "Customers")
            .type("CSV file", file.toString())
            .press("Send the file")
            .sees("1 would be added", "3 email")
            .inspect("desk-import");
    assertThat(items(salon.client().get("/v1/customers"), "items")).isEmpty();
    desk.press("Only check the file").press("Send the file").sees("1 added");
    assertThat(items(salon.client().get("/v1/customers"), "items")).hasSize(1);
  }

  private Browser desk() {
    return Browser.at(node, Browser.DESKTOP).asOwnerOf(salon.client());
  }
}
