package io.chairtime.pages;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.chairtime.booking.Words;
import io.chairtime.testing.Browser;
import io.chairtime.testing.Salon;
import io.chairtime.testing.StubServer;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A customer's whole way on a phone, with Back and reload at every step. */
class BookingWalkTest {
  private final TestNode node = TestNode.shared();
  private final Salon salon =
      node.aShop(
          """
          {'name':'Harbour','address':'1 Sample Quay','phone':'+34 910 000 000','latitude':40.42,
           'longitude':-3.70,'timeZone':'Europe/Madrid','currency':'EUR','cancelCutoffMinutes':30}
          """);
  private final Browser phone = Browser.at(node, Browser.PHONE);
  private Map<String, String> words = Words.ENGLISH.phrases();
  private Runnable reload = phone::reload;

  @BeforeEach
  void aChainOfTwo() {
    String sam = salon.aStylist();
    salon.aService(60, sam);
    salon.aService("{'name':'Shave','durationMinutes':30,'price':'20.00'}", sam);
    salon
        .client()
        .aShop("{'name':'Hilltop','address':'2 Example Hill','latitude':41.4,'longitude':2.2}");
  }

  @AfterEach
  void forgetTheLanguage() {
    phone.open("/health/live").script("localStorage.clear(); sessionStorage.clear()");
  }

  @Test
  void inEnglishFromTheFinder() throws IOException {
    salon.client().patch("/v1/company", json("{'brandColor':'#ffd400'}")).expect(200);
    phone.locatedAt(41.41, 2.2).open(home()).sees("Harbour", "Hilltop");
    phone.sees("1 Sample Quay", "+34 910 000 000", "Today: 09:00 – 17:00", "Today, 09:00");
    phone
        .press("Near me")
        .sees("Hilltop 0.7 mi")
        .press("Today: 09:00")
        .sees("Sunday")
        .inspect("home");
    assertThat(phone.script("return document.querySelector('h2').innerText")).isEqualTo("Hilltop");
    assertThat(
            phone.script(
                "return getComputedStyle(document.querySelector('.hero')).backgroundColor"))
        .isEqualTo("rgb(255, 212, 0)");
    phone.type("Name or address", "quay").seesNo("Hilltop").press("Book at Harbour").sees("Shave");
    phone.back().sees("Next free time").reload().sees("Harbour").seesNo("Hilltop");
    phone.press("Book at Harbour");

    bookTwoServices();
    phone.inspect("book-done").open(link()).sees("Requested", "10:00 – 11:00", "€35.00");
    phone.press("Move").sees("14:00").inspect("track-move").press("Close");
    phone.press("Cancel").press("Go back").seesNo("Cancel it");
    moveAndCancel();
    phone.inspect("track").press("Book again").sees("Cut 1 hr", "14:00").inspect("book-times");
    assertThat(
            phone.script("return document.querySelector('.stylist[aria-pressed=true]').innerText"))
        .isEqualTo("Sam Sample");
  }

  @Test
  void inSpanish() throws IOException {
    words = Words.ALL.get(1).phrases();
    phone.open(home()).type("Language", "Español").sees("Reserva una cita", "Hoy: 9:00 – 17:00");
    phone.type("Nombre o dirección", "harb").seesNo("Hilltop").press("Reservar en Harbour");

    bookTwoServices();
    phone.sees("Gracias, Ann Example", "Lunes, 1 de marzo", "35,00 €", "Guarda los enlaces");
    assertThat(phone.script("return document.documentElement.lang")).isEqualTo("es");
    assertThat(bookings().get(0).getJsonObject("customer").getString("language")).isEqualTo("es");
    phone
        .open(link())
        .press("Cambiar")
        .sees("Marzo de 2027")
        .inspect("track-spanish")
        .press("Cerrar");
    moveAndCancel();
  }

  @Test
  void inTheWidgetWithNoStorageAndInTheShopsLanguage() {
    salon.client().patch(salon.path(), json("{'language':'de'}")).expect(200);
    words = Words.ALL.get(3).phrases();
    reload = () -> phone.reload().enterFrame();
    phone.beforeEachPage(
        """
        Object.defineProperty(navigator, 'languages', { value: ['nl-NL'] });
        if (parent !== window)
          for (const name of ['sessionStorage', 'localStorage'])
            Object.defineProperty(window, name, { get() { throw new DOMException('', 'SecurityError'); } });
        """);
    try (StubServer site = new StubServer()) {
      String page =
          "<div data-chairtime='%s'></div><script src='%s/widget.js'></script>"
              .formatted(salon.shop().getString("slug"), node.node().url());
      site.answer(
          "/", (request, response) -> response.putHeader("content-type", "text/html").end(page));
      phone.open(site.url("/")).enterFrame().sees("Leistung wählen");
      bookTwoServices();

      Runnable openModify =
          () -> {
            phone
                .reload()
                .script(
                    "document.querySelector('div').remove();"
                        + " BookNow.openModify({ trackingNumber: arguments[0] })",
                    link().replaceAll(".*/", ""));
            phone.sees("Schließen").enterFrame();
          };
      openModify.run();
      reload = () -> {};
      moveAndCancel();

      phone.reload().script("BookNow.open({ shop: arguments[0] })", salon.shop().getString("slug"));
      phone.press("Schließen").seesNo("Schließen");
    }
  }

  @Test
  void aLinkToAnotherServiceAndClosingTheOverlayGiveAHeldTimeBack() {
    String slug = salon.shop().getString("slug");
    List<JsonObject> services = items(salon.client().get("/v1/services"), "items");
    String cut = services.get(0).getString("id");
    phone.open("/book/" + slug).press("Cut").press("10:00").sees("Held for");
    phone.open("/book/%s?step=time&services=%s".formatted(slug, services.get(1).getString("id")));
    phone.sees("Shave", "10:30").seesNo("Held for");
    assertThat(salon.starts(cut, Salon.MONDAY)).contains("10:00");

    // A site on the node's own host shares its storage, and would resume at the times.
    phone.script("sessionStorage.clear()");
    try (StubServer site = new StubServer()) {
      String page = "<body><script src='%s/widget.js'></script>".formatted(node.node().url());
      site.answer(
          "/", (request, response) -> response.putHeader("content-type", "text/html").end(page));
      phone.open(site.url("/")).script("BookNow.open({ shop: arguments[0] })", slug);
      phone.enterFrame().press("Cut").press("12:00").sees("Held for");
      assertThat(salon.starts(cut, Salon.MONDAY)).doesNotContain("12:00");
      phone.leaveFrame().press("Close");
      await().until(() -> salon.starts(cut, Salon.MONDAY).contains("12:00"));
    }
  }

  private void bookTwoServices() {
    String hold = say("basket.held").replace("{time}", "");
    phone.press("Cut").sees("10:00").back().sees(say("menu.title")).press("Cut").sees("10:00");
    reload.run();
    phone.press("10:00").sees(hold).type(say("details.name"), "Ann Example");
    phone.press(say("add.service")).sees("Shave").back().sees(say("details"));
    phone.press(say("add.service")).sees("Shave");
    reload.run();
    phone.press("Shave").sees("10:00 – 11:00", "11:00 – 11:30", say("details"));
    phone.back().sees(say("basket.continue"), hold).press(say("step.time")).sees("15:30");
    phone.seesNo("16:00").press(say("basket.continue")).type(say("details.email"), "ann@");
    reload.run();
    phone.sees("10:00 – 11:00", "11:00 – 11:30", hold);
    assertThat(phone.valueOf(say("details.name"))).isEqualTo("Ann Example");
    assertThat(phone.valueOf(say("details.email"))).isEqualTo("ann@");
    String cut = items(salon.client().get("/v1/services"), "items").get(0).getString("id");
    assertThat(salon.starts(cut, Salon.MONDAY)).doesNotContain("10:00", "11:00").contains("11:30");

    phone.type(say("details.email"), "").press(say("book")).sees(say("error.email"));
    phone.type(say("details.email"), "ann@example.com").press(say("book")).sees(say("calendar"));
    reload.run();
    phone.sees("10:00 – 11:00", "11:00 – 11:30", say("calendar"));
    assertThat(bookings()).extracting(Salon::timeOfDay).containsExactly("10:00", "11:00");
    assertThat(bookings().get(0).getString("orderId"))
        .isEqualTo(bookings().get(1).getString("orderId"));
  }

  private void moveAndCancel() {
    String id = bookings().get(0).getString("id");
    phone.press(say("move")).press("14:00").sees("14:00 – 15:00");
    assertThat(salon.read(id).getString("start")).isEqualTo(salon.at("14:00"));
    reload.run();
    phone.press(say("cancel")).press(say("cancel.yes")).sees(say("status.cancelled"));
    phone.seesNo(say("move"), say("calendar"));
    assertThat(salon.statusOf(id)).isEqualTo("cancelled");
  }

  private String say(String key) {
    return words.getOrDefault("page." + key, key);
  }

  private String home() {
    return "/c/" + salon.client().get("/v1/company").json().getString("slug");
  }

  private String link() {
    return bookings().get(0).getString("trackingUrl");
  }

  private List<JsonObject> bookings() {
    return items(salon.client().get("/v1/appointments?status=requested"), "items");
  }
}
