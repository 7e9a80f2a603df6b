package io.chairtime.pages;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import io.chairtime.testing.Browser;
import io.chairtime.testing.Client;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestCleanup;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

/** The front desk's set-up, its figures and its connection, in a real browser. */
class DeskTest {
  private final TestNode node = TestNode.shared();

  @Test
  void anOwnerSetsUpAChainFromNothing() throws IOException {
    Client company = node.aCompany();
    Browser desk = Browser.at(node, Browser.DESKTOP).asOwnerOf(company).sees("There is no shop");
    Salon salon = addAShop(desk, company);
    addAStylist(desk, company);
    String trim = addAService(desk, company);
    setHours(desk, salon, trim);
    brandTheSite(desk, company);
    giveAccess(desk, company);
  }

  @Test
  void anOwnerReadsTheFiguresDeletesAServiceAndImportsAFile() throws IOException {
    Salon salon = node.aShop("{}");
    String sam = salon.aStylist();
    String cut = salon.aService(60, sam);
    String paid = salon.claim("appointments", cut, "10:00", "{'status':'confirmed'}").id();
    salon.step(paid, "mark-paid").expect(200);
    salon.claim("appointments", cut, "12:00", "{'status':'confirmed'}").expect(201);
    Browser desk = Browser.at(node, Browser.DESKTOP).asOwnerOf(salon.client());

    desk.press("Figures").sees("Utilisation", "US$35.00").inspect("desk-figures");
    desk.press("As a table").sees("Mon 1 Mar 2 25% US$35.00 0");

    desk.press("Services").type("Search services", "perm").sees("Nothing matches");
    desk.type("Search services", "cu").press("Delete").sees("It has 2 bookings to come");
    desk.press("Delete the service").sees("Deleted.", "Nothing matches");
    assertThat(items(salon.client().get("/v1/services"), "items")).isEmpty();

    Path file =
        Files.writeString(
            TestCleanup.directory().resolve("people.csv"),
            "Name;E-Mail\nAnn;ann@example.com\nBea;nonsense\n");
    desk.press("Import and export")
        .type("What is in it", "Customers")
        .type("CSV file", file.toString())
        .press("Send the file")
        .sees("1 would be added", "3 email")
        .inspect("desk-import");
    assertThat(items(salon.client().get("/v1/customers"), "items")).isEmpty();
    desk.press("Only check the file").press("Send the file").sees("1 added");
    assertThat(items(salon.client().get("/v1/customers"), "items")).hasSize(1);
  }

  @Test
  void theDeskRecoversAfterARestart() {
    try (TestNode own = new TestNode(TestNode.LIMITS)) {
      Salon shop = own.aShop("{}");
      String stylist = shop.aStylist();
      String service = shop.aService(60, stylist);
      Browser desk =
          Browser.at(own, Browser.DESKTOP)
              .asOwnerOf(shop.client())
              .sees("Sam")
              .block("*/v1/events*");
      own.close();
      desk.sees("The connection is lost");
      own.start();
      shop.book(service, stylist, "10:00").expect(201);
      desk.block().sees("Ann Example").seesNo("The connection is lost");
      shop.hold(service, stylist, "14:00").expect(201);
      desk.sees("Held");
    }
  }

  private static Salon addAShop(Browser desk, Client company) throws IOException {
    desk.press("Add shop")
        .type("Name", "High Street")
        .type("Latitude", "51.5072")
        .type("Longitude", "-0.1276")
        .type("Phone", "+442079460123")
        .type("Language", "Spanish")
        .type("Time zone", "Europe/London")
        .press("Save")
        .sees("Calendar");
    // With its first shop, the desk opens on the calendar.
    desk.press("Shops")
        .sees("/book/high-street")
        .press("Edit")
        .type("Minutes between start times", "0")
        .press("Save")
        .sees("Minutes between start times must")
        .inspect("desk-shop-refused")
        .type("Minutes between start times", "20")
        .press("Save")
        .seesNo("Edit High Street");
    JsonObject shop = theOnly(company, "shops");
    assertHas(
        shop, "{'latitude':51.5072,'longitude':-0.1276,'phone':'+442079460123','language':'es'}");
    return new Salon(company, shop);
  }

  private static void addAStylist(Browser desk, Client company) throws IOException {
    desk.press("Stylists")
        .press("Add stylist")
        .type("Name", "Kim Sample")
        .type("A few lines", "Curls and <b>fringes</b>")
        .press("Can be booked online")
        .press("Save")
        .sees("Kim Sample", "Staff only");
    desk.press("Photo").type("Choose a photo", anImage()).seesNo("Photo of");
    JsonObject kim = theOnly(company, "stylists");
    assertHas(kim, "{'about':'Curls and <b>fringes</b>','bookableOnline':false}");
    assertThat(kim.getString("photoUrl")).startsWith("/images/");
  }

  private static String addAService(Browser desk, Client company) throws IOException {
    desk.press("Services")
        .press("Add service")
        .type("Name", "Trim")
        .type("Minutes", "60")
        .type("Price", "19,50")
        .type("Category", "Cuts")
        .type("Place in the list", "3")
        .type("Description", "Ends only")
        .press("Save")
        .sees("19.50")
        .inspect("desk-services");
    JsonObject trim = theOnly(company, "services");
    assertHas(
        trim, "{'category':'Cuts','position':3,'description':'Ends only','bookableOnline':true}");
    return trim.getString("id");
  }

  private static void setHours(Browser desk, Salon salon, String trim) throws IOException {
    desk.press("Hours").press("Add a stylist").press("Next").type("Monday", "nine to five");
    desk.press("Save").sees("Write the hours like");
    desk.type("Monday", "9:00-5:00")
        .type("Tuesday", "9am-12pm, 1-5")
        .type("Wednesday", "22:00-6:00")
        .type("Thursday", "9:00-5:00")
        .type("Saturday", "10:00-14:00")
        .type("Breaks", "12:00-12:20");
    desk.press("Save").sees("Monday: “9:00-5:00” reads as 09:00 to 05:00 the next day");
    desk.press("No, 09:00 to 17:00").press("No, 13:00 to 17:00").press("Yes, 22:00 to 06:00");
    desk.sees("09:00-17:00 09:00-12:00 13:00-17:00 22:00-06:00 Overnight 09:00-17:00");

    // The night shift is stored, so it is not asked about again.
    desk.press("Edit")
        .type("Pattern", "2 weeks in turn")
        .type("Saturday, week 2", "Off")
        .inspect("desk-hours-form")
        .press("Save")
        .sees("Week 1 of 2");
    desk.press("Time off")
        .type("From", "2027-03-06T13:00")
        .type("Until", "2027-03-06T14:00")
        .press("Add")
        .seesNo("Time off for")
        .inspect("desk-hours");
    assertThat(salon.starts(trim, "2027-03-06"))
        .containsExactly("10:00", "10:20", "10:40", "11:00");
    assertThat(salon.starts(trim, "2027-03-13")).isEmpty();
    assertThat(salon.starts(trim, "2027-03-20")).contains("10:00", "13:00");
  }

  private static void brandTheSite(Browser desk, Client company) throws IOException {
    String slug = "trims-" + company.credentials().getString("companyId");
    Path notAnImage = Files.writeString(TestCleanup.directory().resolve("logo.png"), "words");
    desk.press("Booking site")
        .type("Name in the web address", slug)
        .type("Colour", "#7a1f5c")
        .press("Save")
        .sees("/c/" + slug);
    desk.type("Choose a logo", notAnImage.toString()).sees("is not a JPEG");
    desk.type("Choose a logo", anImage()).sees("Remove the logo").inspect("desk-site");
    desk.press("Remove the logo").seesNo("Remove the logo");
    assertHas(company.get("/v1/company").json(), "{'brandColor':'#7a1f5c','logoUrl':null}");
  }

  private static void giveAccess(Browser desk, Client company) throws IOException {
    desk.press("Logins")
        .press("Add invitation")
        .type("Email", "rae@example.com")
        .type("Role", "Receptionist")
        .press("High Street")
        .press("Save")
        .sees("rae@example.com Receptionist High Street")
        .inspect("desk-logins");
    desk.press("Keys")
        .press("Add key")
        .type("Name", "Till")
        .type("Kind", "Secret key")
        .press("Save")
        .sees("Copy the secret now")
        .press("Close")
        .sees("Till Secret key");
    desk.press("Webhooks")
        .press("Add webhook")
        .type("URL", "http://localhost/hook")
        .press("Send events")
        .press("Save")
        .sees("whsec_")
        .inspect("desk-secret")
        .press("Close")
        .press("Deliveries")
        .sees("Nothing has been sent");
    assertHas(theOnly(company, "webhooks"), "{'enabled':false}");
  }

  private static JsonObject theOnly(Client company, String list) {
    return Iterables.getOnlyElement(items(company.get("/v1/" + list), "items"));
  }

  private static void assertHas(JsonObject record, String fields) {
    assertThat(record.getMap()).containsAllEntriesOf(json(fields).getMap());
  }

  private static String anImage() throws IOException {
    Path file = TestCleanup.directory().resolve("image.png");
    ImageIO.write(new BufferedImage(64, 64, BufferedImage.TYPE_INT_RGB), "png", file.toFile());
    return file.toString();
  }
}
