package io.chairtime.customers;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;

import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.util.List;

/** A shop in New York with one service, and short ways to add, book and read its customers. */
abstract class CustomerScenario {
  final TestNode node = TestNode.shared();
  final Salon salon = node.aShop("{'timeZone':'America/New_York','autoConfirm':true}");
  final Client owner = salon.client();
  final String mike = salon.aStylist();
  final String cut = salon.aService(30, mike);

  String add(String fields) {
    return owner.post("/v1/customers", json(fields)).expect(201).id();
  }

  /** Stores a customer as release 1 does, with the digits of a national number as its key. */
  String addAsRelease1(String name, String phone) {
    return node.database
        .query(
            "insert into customers (company_id, name, phone, phone_key) values (%s, '%s', '%s',"
                + " '%s') returning id",
            companyId(), name, phone, phone.replaceAll("[^+0-9]", ""))
        .get(0);
  }

  String companyId() {
    return owner.credentials().getString("companyId");
  }

  JsonObject read(String customerId) {
    return owner.get(path(customerId)).expect(200).json();
  }

  Answer bookById(String customerId, String time) {
    return salon.claim("appointments", cut, time, "{'customerId':'%s'}", customerId);
  }

  Answer bookOnline(JsonObject customer, String time) {
    Client visitor = owner.visitor();
    String order =
        visitor
            .post("/v1/public/holds", salon.wish(cut, mike, time))
            .expect(201)
            .json()
            .getString("orderId");
    return visitor.post(
        "/v1/public/orders/" + order + "/submit", JsonObject.of("customer", customer));
  }

  JsonObject customerOn(String appointmentId) {
    return salon.read(appointmentId).getJsonObject("customer");
  }

  Client managerOf(Salon shop) {
    return owner.as(owner.aCredential("{'kind':'oauth_client','shopId':'%s'}", shop.id()));
  }

  static String path(String customerId) {
    return "/v1/customers/" + customerId;
  }

  static String customerOf(Answer booking) {
    return booking.expect(200, 201).json().getJsonObject("customer").getString("id");
  }

  static List<String> each(String field, Answer list) {
    return items(list.expect(200), "items").stream().map(one -> one.getString(field)).toList();
  }
}
