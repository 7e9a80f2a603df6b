package io.chairtime.pages;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.testing.Browser;
import io.chairtime.testing.Client;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestAccounts;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** The desk's list of customers and the page of one, in a real browser. */
class CustomerPageTest {
  private static final String JOSE = "{'name':'José O’Brien','phone':'+12125550123'}";

  private final TestNode node = TestNode.shared();
  private final Salon salon = node.aShop("{}");
  private final Client owner = salon.client();
  private final String cut = salon.aService(60, salon.aStylist());

  @Test
  void aReceptionistFindsACustomerAndKeepsTheirRecord() throws IOException {
    salon.step(book(JOSE, "10:00"), "cancel").expect(200);
    String coming = book(JOSE, "14:00");
    String jose = customerOf(coming);
    book(Salon.ann().encode(), "12:00");
    TestAccounts people = new TestAccounts(node);
    Client receptionist =
        people.hire(owner, "{'role':'receptionist','shopIds':['%s']}", salon.id());
    Browser desk =
        Browser.at(node, Browser.DESKTOP)
            .logIn(people.emailOf(receptionist), TestAccounts.PASSWORD)
            .seesNo("Figures", "Hours", "Logins");

    desk.press("Customers").sees("Ann Example").type("Find by name", "obrien");
    desk.seesNo("Ann Example").inspect("desk-customers").press("José O’Brien");
    desk.sees("Cancelled 1", "14:00 Cut Sam Sample Confirmed", "10:00 Cut Sam Sample Cancelled")
        .seesNo("Export", "Erase");

    desk.type("Only staff see these", "Likes <i>tea</i>").press("Save notes").sees("Saved.");
    desk.press("Edit").type("Language", "Spanish").press("Save").sees("Language Spanish");
    desk.inspect("desk-customer").press("Bar").sees("Barred online");
    assertThat(owner.get("/v1/customers/" + jose).json().getMap())
        .containsEntry("notes", "Likes <i>tea</i>")
        .containsEntry("language", "es")
        .containsEntry("barred", true);
    desk.press("Undo").seesNo("Barred online");

    salon.move(coming, "15:00").expect(200);
    desk.press("1 Mar 2027, 15:00").press("Close").press("Book").sees("New booking");
    assertThat((String) desk.script("return location.search")).contains("for=" + jose);
    desk.press("Close").press("All customers");
    assertThat(desk.valueOf("Find by name")).isEqualTo("obrien");

    desk.press("Add customer").type("Name", "Ana O’Brien").type("Phone", "+12125550123");
    desk.press("Add customer").press("Add Ana O’Brien as well").sees("Nothing is booked");
    desk.press("All customers").press("Add customer").type("Name", "Cy").press("Add customer");
    desk.sees("Phone None Email None");
    assertThat(items(owner.get("/v1/customers"), "items"))
        .extracting(customer -> customer.getString("name"))
        .containsExactlyInAnyOrder("José O’Brien", "Ann Example", "Ana O’Brien", "Cy");
  }

  @Test
  void anOwnerMergesExportsAndErases() throws IOException {
    String first = book(JOSE, "10:00");
    String second = book("{'name':'Jose OBrien','email':'jose@example.com'}", "12:00");
    String kept = customerOf(first);
    String mergedAway = customerOf(second);
    JsonObject pepe = json("{'name':'Pepe','notes':'Fringe only','language':'es'}");
    owner.post("/v1/customers", pepe).expect(201);
    Browser desk = Browser.at(node, Browser.DESKTOP).asOwnerOf(owner);

    desk.open("/desk/customers?customer=" + kept).sees("jose@example.com").seesNo("12:00");
    desk.press("Merge").inspect("desk-merge").press("Merge them").sees("12:00", "None was found");
    desk.press("Find another").type("The other record", "pepe").press("Pepe").press("Merge them");
    desk.sees("Spanish").open("/desk/customers?customer=" + mergedAway).sees("10:00", "12:00");
    assertThat(desk.valueOf("Only staff see these")).contains("Fringe only");
    assertThat(
            desk.script(
                """
                return fetch(document.querySelector('a[download]').href)
                  .then((answer) => answer.json())
                  .then((data) => data.appointments.length)
                """))
        .isEqualTo(2L);

    desk.press("Erase").press("Erase them").sees("to come");
    salon.step(first, "cancel").expect(200);
    salon.step(second, "cancel").expect(200);
    desk.press("Erase").press("Erase them").sees("Erased.", "There is no customer yet");
    desk.open("/desk/customers?customer=" + kept).sees("There is no such customer");
  }

  private String book(String customer, String time) {
    JsonObject more = JsonObject.of("status", "confirmed", "customer", json(customer));
    return salon.claim("appointments", cut, time, more.encode()).id();
  }

  private String customerOf(String appointment) {
    return salon.read(appointment).getJsonObject("customer").getString("id");
  }
}
