package io.chairtime.engine;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static io.chairtime.testing.Client.outcome;
import static io.chairtime.testing.Salon.ANYONE;
import static io.chairtime.testing.Salon.MONDAY;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.Concurrently;
import io.chairtime.testing.OpenTransaction;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A booking and an edit of the catalogue that meet: one comes first, and the other sees it. */
class CatalogRaceTest {
  private final TestNode node = TestNode.shared();
  private final Salon salon = node.aShop("{}");
  private final Client company = salon.client();
  private final String mike = salon.aStylist();
  private final String cut = salon.aService(60, mike);

  @ParameterizedTest
  @CsvSource({
    "delete the shop, not_found",
    "delete the company, not_found",
    "delete the stylist, not_found",
    "delete the service, not_found",
    "take the stylist out of the shop, not_found",
    "block the time, outside_hours",
    "shorten the hours, outside_hours",
    "close the shop, outside_hours",
    "close all shops, outside_hours"
  })
  void aBookingUnderWayIsDecidedAgainAfterAnEdit(String edit, String expected) throws Exception {
    Answer booking = editWhileUnderWay(() -> salon.book(cut, mike, "10:00"), () -> apply(edit));

    assertThat(outcome(booking)).isEqualTo(expected);
    assertThat(node.database.count("appointments where shop_id = " + salon.id())).isZero();
  }

  @Test
  void soIsASubmit() throws Exception {
    String order = salon.hold(cut, mike, "10:00").json().getString("orderId");

    Answer submit = editWhileUnderWay(() -> salon.submit(order), () -> apply("block the time"));

    assertThat(outcome(submit)).isEqualTo("outside_hours");
  }

  @Test
  void anEditThatLeavesTheTimeOpenCostsTheBookingNothing() throws Exception {
    Answer booking =
        editWhileUnderWay(
            () -> salon.withKey("k").book(cut, mike, "10:00"),
            () -> company.patch("/v1/services/" + cut, json("{'price':'40.00'}")));

    assertThat(booking.expect(201).json().getString("price")).isEqualTo("40.00");
    assertThat(salon.withKey("k").book(cut, mike, "10:00").id()).isEqualTo(booking.id());
    assertThat(salon.starts(cut, MONDAY)).startsWith("09:00", "11:00");
  }

  @Test
  void aShopNeverLoadsHalfOfAnEdit() throws Exception {
    node.awaitRelayed();
    CompletableFuture<Answer> hold;
    // The load reads the shop's row, and then waits to read its services.
    try (OpenTransaction lock = new OpenTransaction(node.database, "lock table services")) {
      hold = CompletableFuture.supplyAsync(() -> salon.hold(cut, ANYONE, "10:00"));
      lock.awaitBlockingSomeone();
      // What a delete has committed, at the moment before the node hears of it.
      node.database.query(
          "update shops set deleted_at = now() where id = %1$s; delete from postings where shop_id"
              + " = %1$s",
          salon.id());
    }

    assertThat(outcome(hold.get())).isEqualTo("ok");
  }

  @Test
  void ofADeleteAndABookingExactlyOneSucceeds() {
    for (int round = 0; round < 15; round++) {
      Salon shop = company.aShop("{}");
      String stylist = shop.aStylist();
      String service = shop.aService(60, stylist);
      shop.starts(service, MONDAY);

      List<String> outcomes =
          Concurrently.atOnce(
              2,
              who ->
                  outcome(
                      who == 0
                          ? shop.book(service, stylist, "10:00")
                          : company.delete(shop.path())));

      assertThat(outcomes).isIn(List.of("ok", "in_use"), List.of("not_found", "ok"));
    }
  }

  @Test
  void aMoveIntoANewBlockIsRefusedOrListed() {
    String id = salon.book(cut, mike, "09:00").id();
    for (int day = 2; day < 17; day++) {
      String date = "2027-03-%02d".formatted(day);

      List<Answer> answers =
          Concurrently.atOnce(
              2,
              who ->
                  who == 0
                      ? salon.move(id, date + "T10:00")
                      : salon.block(mike, date + "T09:00", date + "T17:00"));

      int listed = items(answers.get(1), "appointmentsOutsideHours").size();
      assertThat(outcome(answers.get(0))).isEqualTo(listed == 1 ? "ok" : "outside_hours");
    }
  }

  /** The booking has been decided, and waits to look up its customer, while the edit is made. */
  private Answer editWhileUnderWay(Supplier<Answer> booking, Supplier<Answer> edit)
      throws Exception {
    salon.starts(cut, MONDAY);
    CompletableFuture<Answer> answer;
    try (OpenTransaction lock = new OpenTransaction(node.database, "lock table customers")) {
      answer = CompletableFuture.supplyAsync(booking);
      lock.awaitBlockingSomeone();
      edit.get().expect(200, 201, 204);
    }
    return answer.get();
  }

  private Answer apply(String edit) {
    JsonObject holiday = json("{'holidays':[{'from':'%s'}]}", MONDAY);
    return switch (edit) {
      case "delete the shop" -> company.delete(salon.path());
      case "delete the company" -> company.delete("/v1/company");
      case "delete the stylist" -> company.delete("/v1/stylists/" + mike);
      case "delete the service" -> company.delete("/v1/services/" + cut);
      case "take the stylist out of the shop" -> company.delete(salon.path(mike) + "/schedule");
      case "block the time" -> salon.block(mike, "09:00", "12:00");
      case "shorten the hours" -> salon.schedule(mike, Salon.everyDay("13:00", "17:00"));
      case "close the shop" -> company.patch(salon.path(), holiday);
      case "close all shops" -> company.patch("/v1/company", holiday);
      default -> throw new IllegalArgumentException(edit);
    };
  }
}
