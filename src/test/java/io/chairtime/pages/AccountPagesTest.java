package io.chairtime.pages;

import static io.chairtime.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.testing.Browser;
import io.chairtime.testing.OpenApi;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestAccounts;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Logging in and all that leads to it, and the API reference, in a real browser. */
class AccountPagesTest {
  private final TestNode node = TestNode.shared();
  private final TestAccounts people = new TestAccounts(node);
  private final Browser browser = Browser.at(node, Browser.PHONE);

  @Test
  void aGuestRegistersFindsTheirBookingAndResetsTheirPassword() throws IOException {
    String email = TestAccounts.anEmail();
    Salon salon = node.aShop("{}");
    salon
        .bookFor(
            JsonObject.of("name", "Ann", "email", email),
            salon.aService(60, salon.aStylist()),
            "10:00")
        .expect(201);
    node.awaitSent();
    browser
        .open("/login")
        .press("Create an account")
        .type("Name", "Ann")
        .type("Email", email)
        .type("Password", TestAccounts.PASSWORD)
        .inspect("register")
        .press("Send me a link")
        .sees("Check your email");
    browser
        .open(linkTo(email))
        .type("Password", TestAccounts.PASSWORD)
        .press("Continue")
        .sees("Your appointments", "10:00 – 11:00")
        .inspect("account");

    browser
        .press("Log out")
        .press("Forgot your password?")
        .sees("Reset your password")
        .type("Email", email)
        .press("Send me a link")
        .sees("Check your email");
    browser
        .open(linkTo(email))
        .type("Password", "another long one")
        .inspect("reset")
        .press("Continue")
        .press("Log in");
    browser
        .type("Email", email)
        .type("Password", TestAccounts.PASSWORD)
        .press("Log in")
        .sees("wrong")
        .inspect("login-refused");
    browser.logIn(email, "another long one").press("Cancel").press("Cancel it").sees("Cancelled");
  }

  @Test
  void anInvitedStylistSeesOnlyTheirOwnColumn() {
    Salon salon = node.aShop("{}");
    String kim = salon.aStylist();
    salon.client().patch("/v1/stylists/" + kim, json("{'name':'Kim Sample'}")).expect(200);
    salon.aStylist();
    String email = TestAccounts.anEmail();
    salon
        .client()
        .post("/v1/invitations", JsonObject.of("email", email, "role", "stylist", "stylistId", kim))
        .expect(201);
    browser
        .open(linkTo(email))
        .type("Name", "Kim")
        .type("Password", TestAccounts.PASSWORD)
        .press("Continue")
        .sees("Kim")
        .press("Menu")
        .sees("Requests")
        .seesNo("Sam Sample", "Figures", "Keys");
  }

  @Test
  void theReferenceShowsEveryOperation() throws IOException {
    browser.open("/docs#hold").sees("Decided in memory", "shopId").inspect("docs");
    assertThat(browser.script("return document.querySelectorAll('.method').length"))
        .isEqualTo((long) OpenApi.operations().size());
    browser.type("Filter", "imports").sees("/v1/imports/{kind}").seesNo("/v1/holds");
  }

  private String linkTo(String email) {
    return Pattern.compile("http://[^\\s\"]+ticket_[0-9a-f]+")
        .matcher(people.lastMailTo(email))
        .results()
        .findFirst()
        .orElseThrow()
        .group();
  }
}
