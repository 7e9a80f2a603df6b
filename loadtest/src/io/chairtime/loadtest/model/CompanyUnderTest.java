package io.chairtime.loadtest.model;

import static io.chairtime.loadtest.model.ModelState.DAY;
import static io.chairtime.loadtest.model.ModelState.NONE;

import com.google.common.util.concurrent.Uninterruptibles;
import io.chairtime.loadtest.model.Call.Request;
import io.chairtime.loadtest.model.ModelState.Appointment;
import io.chairtime.loadtest.model.ModelState.RequestedSlot;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;

/** One seed's company on a node, and the checks that read it while no call is under way. */
record CompanyUnderTest(NodeUnderTest lane, Clients clients, DatabaseReader stored) {
  static CompanyUnderTest found(NodeUnderTest lane) {
    JsonObject credentials =
        JsonObject.mapFrom(
            lane.node()
                .backend()
                .accounts()
                .companyCreation()
                .create("Model Cuts", UUID.randomUUID() + "@example.com")
                .await());
    Clients clients = new Clients(lane, credentials);
    return new CompanyUnderTest(
        lane, clients, new DatabaseReader(lane.database, clients.get("/v1/company").id()));
  }

  /** Makes each shop load, or read its catalogue again if that has changed. */
  void loadShops(ModelState world) {
    for (long shop : world.shops().keySet()) {
      var unused = clients.get("/v1/shops/" + shop + "/services");
    }
  }

  /**
   * Waits for the shards to apply each lapse and offer, which reach Postgres a moment earlier. It
   * sends a change that is sure to be refused, since that queues behind them.
   */
  void awaitEffects(ModelState before, ModelState after) {
    for (Appointment one : before.where(old -> old.isOverdue(before.now())))
      expectRefusal(new Request("POST", ChangeSteps.path(one, "cancel"), null, ""));
    for (Appointment one : after.where(made -> !before.appointments().containsKey(made.id()))) {
      if (after.waitlist().containsKey(one.order()))
        expectRefusal(new Request("DELETE", "/v1/waitlist/" + one.order(), null, ""));
    }
  }

  /**
   * Waits for the journal to be written, then keeps the states whose holds match those in Postgres.
   */
  List<ModelState> withStoredHolds(List<ModelState> worlds) {
    long deadline = System.nanoTime() + Duration.ofSeconds(10).toNanos();
    while (lane.node().load().journalDepth() > 0) {
      if (System.nanoTime() - deadline > 0) throw new Violation("The journal never emptied.");
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(5));
    }
    Set<DatabaseReader.Row> holds = stored.holds(lane.now());
    List<ModelState> left =
        worlds.stream().filter(world -> DatabaseReader.holdsOf(world).equals(holds)).toList();
    if (!left.isEmpty()) return left;
    throw new Violation(
        DatabaseReader.difference(
            "The holds in Postgres", holds, DatabaseReader.holdsOf(worlds.get(0))));
  }

  List<ModelState> withStoredTime(List<ModelState> worlds) {
    Set<DatabaseReader.Taken> time = stored.bookedTime();
    Set<DatabaseReader.Taken> model = DatabaseReader.bookedTimeOf(worlds.get(0));
    if (time.equals(model)) return worlds;
    throw new Violation(DatabaseReader.difference("The rows of booked_time", time, model));
  }

  /** Keeps the states that offer exactly the starts, stylists and seats that the node offers. */
  List<ModelState> withAvailability(List<ModelState> worlds, long shop, long service, int days) {
    long today = lane.now() / DAY;
    String path =
        "/v1/shops/%d/availability?serviceId=%d&from=%s&to=%s"
            .formatted(shop, service, Json.date(today), Json.date(today + days));
    Reply reply = clients.get(path);
    if (!reply.ok()) throw new Violation("GET " + path + " got " + reply);
    Set<String> offered = new TreeSet<>();
    for (JsonObject slot : reply.list("slots"))
      offered.add(
          opening(
              Json.time(slot, "start"), Json.ids(slot, "stylistIds"), slot.getInteger("capacity")));
    Function<ModelState, Set<String>> model =
        world -> {
          SchedulingRules rules =
              SchedulingRules.of(world, new RequestedSlot(shop, service, NONE, 1, false));
          return rules
              .openings(today * DAY, (today + days + 1) * DAY, ConcurrentClaims.NONE)
              .stream()
              .map(start -> opening(start, rules.freeStylists(start), rules.capacity(start)))
              .collect(Collectors.toCollection(TreeSet::new));
        };
    List<ModelState> left =
        worlds.stream().filter(world -> model.apply(world).equals(offered)).toList();
    if (!left.isEmpty()) return left;
    throw new Violation(
        DatabaseReader.difference("The openings at " + path, offered, model.apply(worlds.get(0))));
  }

  private void expectRefusal(Request request) {
    Reply reply = clients.send(request, false);
    if (reply.ok()) throw new Violation(request + " should have been refused.");
  }

  private static String opening(long start, List<Long> stylists, int seats) {
    return Json.time(start) + " with " + new TreeSet<>(stylists) + " for " + seats;
  }
}
