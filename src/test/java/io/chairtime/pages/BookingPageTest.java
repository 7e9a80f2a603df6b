package io.chairtime.pages;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import io.chairtime.cli.ProviderOptions;
import io.chairtime.testing.Browser;
import io.chairtime.testing.FakeStripe;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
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
  void aFirstVisitIsLightAndOneServiceTakesThreeTapsAndTwoFields() {
    phone.withEmptyCache().open(home()).sees("Next free time");
    assertLight();
    phone.withEmptyCache().open(page).sees("Cut");
    phone.script(
        """
        window.taps = 0;
        window.fields = new Set();
        addEventListener('click', () => taps++);
        addEventListener('input', ({ target }) => fields.add(target));
        """);
    phone.press("Cut").sees("Central European Time").press("10:00");
    phone
        .type("Name", "Ann")
        .type("Email", "ann@example.com")
        .press("Book")
        .sees("Add to calendar");

    assertThat(phone.script("return [taps, fields.size]")).isEqualTo(List.of(3L, 2L));
    assertThat(bookings()).extracting(Salon::timeOfDay).containsExactly("10:00");
    assertLight();
  }

  @Test
  void timesAreLiveAndTheKeyboardAloneIsEnough() {
    String shave = salon.aService("{'name':'Shave','durationMinutes':30}", sam);
    phone.open(page).tabTo("Cut").keys(Keys.SPACE).sees("10:00");
    String hold = salon.hold(cut, sam, "10:00").id();
    phone.seesNo("09:30", "10:00", "10:30").sees("09:00", "11:00");
    salon.release(hold).expect(204);
    phone.sees("10:00").tabTo("Add another service").keys(Keys.ENTER).tabTo("Shave");
    phone.keys(Keys.ENTER).sees("€70.00", "10:00");
    salon.hold(shave, sam, "11:00").expect(201);
    phone.seesNo("10:00").tabTo("09:30").keys(Keys.ENTER).sees("Held for").tabTo("Name");
    phone.keys("Ann Example", Keys.TAB, "ann@example.com", Keys.ENTER).sees("Thank you");

    assertThat(bookings()).extracting(Salon::timeOfDay).containsExactly("09:30", "10:30");
  }

  @Test
  void thePriceFollowsTheChoiceAndAnOverlapIsForAnotherPerson() throws IOException {
    String kim = salon.aStylist();
    change("/v1/stylists/" + kim, "{'name':'Kim Sample'}");
    change(
        salon.path(),
        "{'taxPercent':'10','taxIncluded':false,'cancelCutoffMinutes':120,'keepOnlyDeposit':true}");
    change(
        "/v1/services/" + cut,
        "{'stylistIds':['%s','%s'],'depositPercent':'20','variations':[{'stylistId':'%2$s','price':'60.00'}]}"
            .formatted(sam, kim));
    salon.aService(
        """
        {'name':'Sauna','durationMinutes':60,'maxDurationMinutes':120,'price':'10.00',
         'priceUnit':'hour','resourcePools':[['%s']]}
        """
            .formatted(salon.aResource(3)));

    phone.open(page).sees("from €35.00", "€10.00 an hour").press("Cut").sees("Total from €38.50");
    phone.press("Kim Sample").sees("Tax €6.00 Total €66.00 Deposit, due in advance €13.20");
    phone.press("14:00").press("Add another person").press("Cut");
    phone.sees("14:00 – 15:00 · Kim Sample €60.00", "14:00 – 15:00 · Sam Sample €35.00");
    phone.press("Add another day or time").press("Sauna").sees("13:00").seesNo("14:30");
    phone.type("Length", "1 hr 30 mins").sees("€15.00").type("People", "3 people").sees("€45.00");
    phone.sees("12:30").seesNo("13:00").inspect("book-choices").press("15:00");
    phone.sees("Tax €14.00 Total €154.00", "until 2 hours before", "the shop keeps the deposit");
    phone.type("Name", "Ann").type("Phone", "+44 20 7946 0018").type("Who is Cut for?", "Bo");
    phone.inspect("book-details").press("Book · €154.00").sees("Thank you", "For Bo");

    assertThat(bookings())
        .extracting(
            Salon::timeOfDay, one -> one.getString("price"), one -> one.getString("guestName"))
        .containsExactlyInAnyOrder(
            tuple("14:00", "66.00", null),
            tuple("14:00", "38.50", "Bo"),
            tuple("15:00", "49.50", null));
  }

  @Test
  void aLapsedHoldIsTakenAgainOrTheNearestTimesAreOffered() throws IOException {
    change("/v1/company", "{'customFields':[{'key':'age','label':'Age','type':'number'}]}");
    phone.open(page).press("Cut").press("12:00").press("Remove Cut").sees("Choose a service");
    assertThat(salon.starts(cut, Salon.MONDAY)).contains("12:00");

    phone.press("Cut").press("10:00").type("Name", "Bea Example").type("Email", "bea@example.com");
    phone.type("Age", "41");
    node.clock.advance(Duration.ofMinutes(30));
    salon.book(cut, sam, "10:00").expect(201);
    phone.press("Book").sees("10:00 is no longer free", "Mon 1 Mar, 11:30").inspect("book-lost");
    phone.press("Mon 1 Mar, 11:30").sees("Your details");
    node.clock.advance(Duration.ofMinutes(30));
    phone.press("Book").sees("Thank you, Bea Example");

    assertThat(bookings()).extracting(Salon::timeOfDay).containsExactly("10:00", "11:30");
    assertThat(bookings().get(1).getJsonObject("customFields").getDouble("age")).isEqualTo(41);
  }

  @Test
  void aFullDayPointsToTheWaitlistTheNextFreeDayAndNearbyShops() throws IOException {
    change(
        salon.path(),
        "{'latitude':52.5,'longitude':13.4,'holidays':[{'from':'2027-03-02','to':'2027-03-02'}]}");
    Salon other = salon.client().aShop("{'name':'Next Door','latitude':52.51,'longitude':13.4}");
    change("/v1/services/" + cut, "{'stylistIds':['%s','%s']}".formatted(sam, other.aStylist()));
    phone.open(page).press("Cut").sees("10:00");
    String allDay =
        salon
            .claim("appointments", cut, "09:00", "{'durationMinutes':480,'override':['length']}")
            .id();

    phone.sees("No times on this day", "Next free day: Wed 3 Mar", "Next Door 0.7 mi");
    phone.press("Join the waitlist").type("Name", "Ann").type("Email", "ann@example.com");
    phone.inspect("book-waitlist").press("Join").sees("You are on the waitlist");
    phone.press("Tue").sees("cannot be booked on this day").inspect("book-closed");
    phone.seesNo("Join the waitlist").press("Next free day").sees("10:00");
    assertThat(phone.valueOf("Date")).isEqualTo("2027-03-03");
    phone.press("Mon").press("Next Door").sees("Next Door", "10:00").seesNo("1 Sample Street");

    salon.step(allDay, "cancel").expect(200);
    String reserved = "/v1/appointments?status=reserved";
    JsonObject offer =
        await()
            .until(() -> items(salon.client().get(reserved), "items"), all -> !all.isEmpty())
            .get(0);
    phone.open(offer.getString("trackingUrl")).press("Accept this time").sees("Requested");
    assertThat(salon.statusOf(offer.getString("id"))).isEqualTo("requested");
  }

  @Test
  void aLongMenuHasCategoriesAndASearch() throws IOException {
    for (int i = 1; i <= 39; i++)
      salon.aService(
          "{'name':'Style %d','durationMinutes':30,'category':'%s','description':'%s'}"
              .formatted(i, i <= 30 ? "Hair" : "Nails", i == 7 ? "With a rosé rinse" : "As usual"),
          sam);
    phone.open(page).sees("Style 1 ", "Style 39", "Other services").press("Nails");
    phone.seesNo("Style 1 ").sees("Style 39").inspect("book-menu");
    phone.type("Search services", "rose").seesNo("Style 39").press("Style 7").sees("09:00");
    assertThat(
            phone.script(
                "return document.querySelector('.starts button').getBoundingClientRect().bottom"
                    + " < innerHeight"))
        .isEqualTo(true);
  }

  @Test
  void markupInANameIsText() throws IOException {
    Map.of(
            "/v1/company",
            JsonObject.of("name", MARKUP),
            salon.path(),
            JsonObject.of("name", MARKUP, "address", MARKUP),
            "/v1/stylists/" + sam,
            JsonObject.of("name", "Sam " + MARKUP, "about", "On " + MARKUP),
            "/v1/services/" + cut,
            JsonObject.of(
                "name", MARKUP, "category", "In " + MARKUP, "description", "Of " + MARKUP))
        .forEach((path, fields) -> salon.client().patch(path, fields).expect(200));
    phone.open(home()).sees(MARKUP + " " + MARKUP).press("Book at " + MARKUP);
    phone.sees("In " + MARKUP, "Of " + MARKUP).press(MARKUP).press("Sam " + MARKUP);
    phone
        .sees("On " + MARKUP)
        .press("10:00")
        .type("Name", MARKUP)
        .type("Email", "ann@example.com")
        .press("Book")
        .sees("Thank you, " + MARKUP, "Sam " + MARKUP, "Add to calendar");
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
        .contains("default-src 'none'", "script-src 'self' 'sha256-", "require-trusted-types-for")
        .doesNotContain("unsafe");
  }

  @Test
  void whatIsMissingOrFailingSaysSo() throws IOException {
    phone.open("/book/no-such-shop").sees("does not take bookings here").inspect("book-unknown");
    phone.open("/c/no-such-company").sees("There is no booking site at this address");
    phone.open("/tracking/nothing").sees("There is no appointment at this link");
    phone.open("/book/" + node.aShop("{}").shop().getString("slug")).sees("nothing to book");
    phone.open(page + "?step=details&services=0.x_..").sees("Choose a service");
    phone
        .block("*/stream*")
        .open(page + "?step=time&date=2027-02-31&services=" + cut + ".0.999.999")
        .sees("The times cannot be loaded")
        .block()
        .sees("10:00", "€35.00");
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
      desk.press("Ann, 10:00")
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
          .press("Ann, 10:00")
          .sees("Refund failed", "US$12.50", "Expired or canceled card")
          .inspect("desk-refund-failed")
          .press("Try the refund again");
      await().until(() -> stripe.refunded("pi_1") == 1250);
    }
  }

  /** Everything that the page has fetched, with its headers, and all from the node. */
  private void assertLight() {
    String fetched =
        "['navigation', 'resource'].flatMap((type) => performance.getEntriesByType(type))";
    Object bytes =
        phone.script(
            "return %s.reduce((sum, one) => sum + one.transferSize, 0)".formatted(fetched));
    assertThat(((Number) bytes).intValue()).isBetween(20_000, 100_000);
    assertThat(
            phone.script(
                "return [...new Set(%s.map(({ name }) => new URL(name).origin))]"
                    .formatted(fetched)))
        .isEqualTo(List.of(node.node().url()));
  }

  private void change(String path, String fields) {
    salon.client().patch(path, json(fields)).expect(200);
  }

  private String home() {
    return "/c/" + salon.client().get("/v1/company").json().getString("slug");
  }

  private List<JsonObject> bookings() {
    return items(salon.client().get("/v1/appointments?status=requested"), "items");
  }
}
