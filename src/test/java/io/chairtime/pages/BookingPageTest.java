package io.chairtime.pages;

import static io.chairtime.testing.Client.items;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.chairtime.cli.ProviderOptions;
import io.chairtime.testing.Browser;
import io.chairtime.testing.FakeStripe;
import io.chairtime.testing.Salon;
import io.chairtime.testing.StubServer;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** The pages that customers see, in a real browser. */
class BookingPageTest {
  private static final String MARKUP = "<img src=x onerror=alert(1)> & <b>Ann</b>";

  private final TestNode node = TestNode.shared();
  private final Salon salon =
      node.aShop("{'timeZone':'Europe/Berlin','currency':'EUR','address':'1 Sample Street'}");
  private final String sam = salon.aStylist();
  private final String cut = salon.aService(60, sam);
  private final String page = "/book/" + salon.shop().getString("slug");
  private final Browser phone = Browser.at(node, Browser.PHONE);

  @Test
  void aVisitorBooksTracksMovesAndCancels() throws IOException {
    phone.open(page).press("Cut").sees("10:00", "Berlin time").inspect("book-times");
    phone
        .press("10:00")
        .sees("Held for")
        .type("Name", "Ann Example")
        .press("Book")
        .sees("email")
        .inspect("book-refused");
    phone
        .type("Email", "ann@example.com")
        .press("Book")
        .sees("Thank you, Ann Example", "Add to calendar")
        .inspect("book-done");
    JsonObject booking = bookings().get(0);
    assertThat(booking.getString("start")).isEqualTo(salon.at("10:00"));

    phone
        .open(booking.getString("trackingUrl"))
        .sees("Requested", "10:00 – 11:00", "€35.00")
        .inspect("track");
    phone.press("Move").sees("14:00").inspect("track-move").press("14:00").sees("14:00 – 15:00");
    assertThat(bookings().get(0).getString("start")).isEqualTo(salon.at("14:00"));

    phone.press("Cancel").inspect("track-ask").press("Go back").seesNo("Cancel it");
    assertThat(salon.statusOf(booking.getString("id"))).isEqualTo("requested");
    phone
        .press("Cancel")
        .press("Cancel it")
        .sees("Cancelled", "Book again")
        .seesNo("Move", "Add to calendar");
    assertThat(salon.statusOf(booking.getString("id"))).isEqualTo("cancelled");
  }

  @Test
  void aSecondVisitorSeesATimeGoAndComeBack() {
    Browser other = Browser.at(node, Browser.DESKTOP).open(page).press("Cut").sees("10:00");
    phone.open(page).press("Cut").press("10:00").sees("Held for");
    other.seesNo("09:30", "10:00", "10:30").sees("09:00", "11:00");
    phone.press("Remove Cut");
    other.sees("10:00");
  }

  @Test
  void theKeyboardAloneIsEnough() {
    phone
        .open(page)
        .tabTo("Cut")
        .keys(Keys.SPACE)
        .sees("11:00")
        .tabTo("11:00")
        .keys(Keys.ENTER)
        .sees("Held for");
    phone.keys("Ann Example", Keys.TAB, "ann@example.com", Keys.ENTER).sees("Thank you");
    assertThat(bookings()).extracting(Salon::timeOfDay).containsExactly("11:00");
  }

  @Test
  void severalServicesAreBookedInOneOrder() throws IOException {
    salon.aService("{'name':'Shave','durationMinutes':30}", sam);
    phone
        .open(page)
        .press("Cut")
        .press("10:00")
        .press("Add another service")
        .press("Shave")
        .press("11:00")
        .sees("Shave · €35.00")
        .inspect("book-basket");
    phone.type("Name", "Ann").type("Phone", "+44 20 7946 0018").press("Book").sees("Thank you");
    assertThat(bookings())
        .hasSize(2)
        .extracting(one -> one.getString("orderId"))
        .containsOnly(bookings().get(0).getString("orderId"));
  }

  @Test
  void losingARaceOffersTheNearestTimesAndKeepsWhatWasTyped() throws IOException {
    phone
        .open(page)
        .press("Cut")
        .press("10:00")
        .type("Name", "Bea Example")
        .type("Email", "bea@example.com");
    node.clock.advance(Duration.ofMinutes(30));
    salon.book(cut, sam, "10:00").expect(201);
    phone
        .press("Book")
        .sees("10:00 is no longer free", "Mon 1 Mar, 09:00", "Mon 1 Mar, 11:00")
        .inspect("book-lost");
    phone.press("Mon 1 Mar, 11:00").sees("Held for").press("Book").sees("Thank you, Bea Example");
    assertThat(bookings()).extracting(Salon::timeOfDay).containsExactly("10:00", "11:00");
  }

  @Test
  void aFullDayOffersTheWaitlist() throws IOException {
    phone.open(page).press("Cut").sees("10:00");
    salon
        .claim("appointments", cut, "09:00", "{'durationMinutes':480,'override':['length']}")
        .expect(201);
    phone
        .sees("No times on this day")
        .inspect("book-full")
        .press("Join the waitlist")
        .type("Name", "Ann")
        .type("Email", "ann@example.com")
        .inspect("book-waitlist")
        .press("Join")
        .sees("You are on the waitlist");
    assertThat(items(salon.client().get(salon.path() + "/waitlist"), "items")).hasSize(1);
    phone.press("Next free day").sees("10:00");
    assertThat(phone.valueOf("Date")).isEqualTo("2027-03-02");
  }

  @Test
  void markupInANameIsText() throws IOException {
    salon.client().patch(salon.path(), JsonObject.of("name", MARKUP)).expect(200);
    salon.client().patch("/v1/services/" + cut, JsonObject.of("name", MARKUP)).expect(200);
    phone
        .open(page)
        .press(MARKUP)
        .press("10:00")
        .type("Name", MARKUP)
        .type("Email", "ann@example.com")
        .press("Book")
        .sees("Thank you, " + MARKUP, "Add to calendar")
        .inspect("book-markup");
    Browser desk =
        Browser.at(node, Browser.DESKTOP)
            .asOwnerOf(salon.client())
            .press(MARKUP)
            .sees("ann@example.com")
            .inspect("desk-markup");
    for (Browser browser : List.of(phone, desk))
      assertThat(browser.script("return document.querySelectorAll('img').length")).isEqualTo(0L);
    assertThat(
            node.anonymous()
                .raw()
                .get(page)
                .headers()
                .firstValue("content-security-policy")
                .orElseThrow())
        .contains("default-src 'none'", "script-src 'self';", "require-trusted-types-for")
        .doesNotContain("unsafe");
  }

  @Test
  void whatIsMissingOrFailingSaysSo() throws IOException {
    phone
        .open("/book/no-such-shop")
        .sees("This shop does not take bookings here")
        .inspect("book-unknown");
    phone
        .open("/tracking/nothing")
        .sees("There is no appointment at this link")
        .inspect("track-unknown");
    phone
        .open("/book/" + node.aShop("{}").shop().getString("slug"))
        .sees("nothing to book")
        .inspect("book-empty");
    phone
        .block("*/stream*")
        .open(page)
        .press("Cut")
        .sees("The times cannot be loaded")
        .inspect("book-offline")
        .block()
        .sees("10:00");
  }

  @Test
  void theWidgetOpensThePagesInAnotherSite() {
    String code =
        salon.book(cut, sam, "10:00").json().getString("trackingUrl").replaceAll(".*/", "");
    try (StubServer site = new StubServer()) {
      site.answer(
          "/",
          (request, response) ->
              response
                  .putHeader("content-type", "text/html")
                  .end(
                      "<div data-chairtime='%s'></div><script src='%s/widget.js'></script>"
                          .formatted(salon.shop().getString("slug"), node.node().url())));
      phone.open(site.url("/")).enterFrame().press("Cut").press("12:00").sees("Held for");
      phone
          .open(site.url("/"))
          .script(
              "document.querySelector('div').remove(); BookNow.openModify({trackingNumber:"
                  + " arguments[0]})",
              code);
      phone.enterFrame().sees("10:00 – 11:00", "Cancel");
    }
  }

  @Test
  void withStripeSetUpAVisitorPaysAndTheDeskRefunds() throws IOException {
    try (FakeStripe stripe = new FakeStripe();
        TestNode paying = new TestNode(ProviderOptions.parse(stripe.flags()))) {
      Salon shop = paying.aShop("{}");
      shop.aService(60, shop.aStylist());
      // Stands in for Stripe's own script, and declines the first card.
      Browser browser =
          Browser.at(paying, Browser.PHONE)
              .beforeEachPage(
                  """
                  window.Stripe = (key) => ({
                    elements: ({ clientSecret }) => ({ create: () => ({ mount: (place) => place.append(`${key} ${clientSecret}`) }) }),
                    confirmPayment: async () => (window.tried ? {} : (window.tried = { error: { message: 'Your card was declined.' } })),
                  });
                  """);
      browser
          .open("/book/" + shop.shop().getString("slug"))
          .press("Cut")
          .press("10:00")
          .type("Name", "Ann")
          .type("Email", "ann@example.com")
          .press("Book");
      browser
          .press("Pay now")
          .sees("pk_test_sample pi_1_secret")
          .press("Pay US$35.00")
          .sees("declined")
          .inspect("book-pay")
          .press("Pay US$35.00")
          .sees("on its way");
      stripe.report(paying, stripe.success("pi_1")).expect(200);
      browser.sees("US$35.00 · Paid").seesNo("Pay now");

      JsonObject paid =
          items(shop.client().get("/v1/appointments?status=requested"), "items").get(0);
      String unpaid =
          shop.book(paid.getString("serviceId"), Salon.ANYONE, "12:00")
              .json()
              .getString("trackingUrl");
      browser
          .open(
              URI.create(unpaid).getPath()
                  + "?payment_intent_client_secret=s&redirect_status=failed")
          .sees("did not go through", "Pay now")
          .inspect("track-payment-failed");
      assertThat(browser.script("return location.search")).isEqualTo("");

      Browser desk = Browser.at(paying, Browser.DESKTOP).asOwnerOf(shop.client());
      desk.press("Ann 10:00")
          .press("Refund")
          .type("Amount", "50")
          .press("Refund this amount")
          .sees("at most 35.00")
          .inspect("desk-refund")
          .type("Amount", "12,50")
          .press("Refund this amount");
      await().until(() -> stripe.refunded("pi_1") == 1250);
      stripe.report(paying, stripe.bounce("pi_1")).expect(200);
      desk.open("/desk")
          .press("Ann 10:00")
          .sees("Refund failed", "US$12.50", "Expired or canceled card")
          .inspect("desk-refund-failed")
          .press("Try the refund again");
      await().until(() -> stripe.refunded("pi_1") == 1250);
    }
  }

  private List<JsonObject> bookings() {
    return items(salon.client().get("/v1/appointments?status=requested"), "items");
  }
}
