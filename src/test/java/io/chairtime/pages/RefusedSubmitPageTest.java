package io.chairtime.pages;

import static io.chairtime.testing.Client.items;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.testing.Browser;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The booking page, when the shop changes its catalogue while a customer fills in the form. */
class RefusedSubmitPageTest {
  private final Salon salon = TestNode.shared().aShop("{}");
  private final String sam = salon.aStylist();
  private final String cut = salon.aService(60, sam);
  private final Browser phone = Browser.at(TestNode.shared(), Browser.PHONE);

  @Test
  void aBlockedTimeIsExplainedAndAnotherCanBeBooked() {
    holdTen();
    salon.block(sam, "10:00", "11:00").expect(201);

    phone.press("Book").sees("10:00 is now outside working hours");
    phone.press("Mon 1 Mar, 11:00").sees("Held for").press("Book").sees("Thank you, Bea Example");

    assertThat(bookings()).extracting(Salon::timeOfDay).containsExactly("11:00");
  }

  @Test
  void aWithdrawnServiceIsExplainedAndAnotherCanBeBooked() {
    String shave = salon.aService("{'name':'Shave','durationMinutes':30}", sam);
    holdTen();
    salon.client().delete("/v1/services/" + cut).expect(204);

    phone.press("Book").sees("is no longer offered");
    phone.press("Shave").press("11:00").sees("Held for").press("Book").sees("Thank you");

    assertThat(bookings()).extracting(one -> one.getString("serviceId")).containsExactly(shave);
  }

  private void holdTen() {
    phone
        .open("/book/" + salon.shop().getString("slug"))
        .press("Cut")
        .press("10:00")
        .type("Name", "Bea Example")
        .type("Email", "bea@example.com");
  }

  private List<JsonObject> bookings() {
    return items(salon.client().get("/v1/appointments?status=requested"), "items");
  }
}
