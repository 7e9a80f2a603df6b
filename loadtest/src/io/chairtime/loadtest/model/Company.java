package io.chairtime.loadtest.model;

import static io.chairtime.loadtest.model.World.DAY;
import static io.chairtime.loadtest.model.World.NONE;

import com.google.common.util.concurrent.Uninterruptibles;
import io.chairtime.loadtest.model.Call.Request;
import io.chairtime.loadtest.model.World.Appointment;
import io.chairtime.loadtest.model.World.Wish;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;

/** One seed's company on a node, and the checks that read it while no call is under way. */
record Company(Lane lane, Clients clients, Stored stored) {
  static Company found(Lane lane) {
    JsonObject credentials =
        JsonObject.mapFrom(
            lane.node()
                .backend()
                .accounts()
                .founding()
                .create("Model Cuts", UUID.randomUUID() + "@example.com")
                .await());
    Clients clients = new Clients(lane, credentials);
    return new Company(lane, clients, new Stored(lane.database, clients.get("/v1/company").id()));
  }

  /** Makes each shop load, or read its catalogue again if that has changed. */
  void loadShops(World world) {
    for (long shop : world.shops().keySet()) {
      var unused = clients.get("/v1/shops/" + shop + "/services");
    }
  }

  /**
   * A lapse or an offer is in Postgres a moment before the shards have taken it in. A change that
   * is sure to be refused has to wait its turn behind it.
   */
  void awaitEffects(World before, World after) {
    for (Appointment one : before.where(old -> old.isOverdue(before.now())))
      expectRefusal(new Request("POST", ChangeSteps.path(one, "cancel"), null, ""));
    for (Appointment one : after.where(made -> !before.appointments().containsKey(made.id()))) {
      if (after.waitlist().containsKey(one.order()))
        expectRefusal(new Request("DELETE", "/v1/waitlist/" + one.order(), null, ""));
    }
  }

  /** Keeps the worlds whose holds are the ones in Postgres, once the journal has been written. */
  List<World> withStoredHolds(List<World> worlds) {
    long deadline = System.nanoTime() + Duration.ofSeconds(10).toNanos();
    while (lane.node().load().journalDepth() > 0) {
      if (System.nanoTime() - deadline > 0) throw new Violation("The journal never emptied.");
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(5));
    }
    Set<Stored.Row> holds = stored.holds(lane.now());
    List<World> left =
        worlds.stream().filter(world -> Stored.holdsOf(world).equals(holds)).toList();
    if (!left.isEmpty()) return left;
    throw new Violation(
        Stored.difference("The holds in Postgres", holds, Stored.holdsOf(worlds.get(0))));
  }

  List<World> withStoredTime(List<World> worlds) {
    Set<Stored.Taken> time = stored.bookedTime();
    Set<Stored.Taken> model = Stored.bookedTimeOf(worlds.get(0));
    if (time.equals(model)) return worlds;
    throw new Violation(Stored.difference("The rows of booked_time", time, model));
  }

  /** Keeps the worlds that offer just the starts, stylists and seats that the node offers. */
  List<World> withAvailability(List<World> worlds, long shop, long service, int days) {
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
    Function<World, Set<String>> model =
        world -> {
          Need need = Need.of(world, new Wish(shop, service, NONE, 1, false));
          return need.openings(today * DAY, (today + days + 1) * DAY, Rivals.NONE).stream()
              .map(start -> opening(start, need.freeStylists(start), need.capacity(start)))
              .collect(Collectors.toCollection(TreeSet::new));
        };
    List<World> left = worlds.stream().filter(world -> model.apply(world).equals(offered)).toList();
    if (!left.isEmpty()) return left;
    throw new Violation(
        Stored.difference("The openings at " + path, offered, model.apply(worlds.get(0))));
  }

  private void expectRefusal(Request request) {
    Reply reply = clients.send(request, false);
    if (reply.ok()) throw new Violation(request + " should have been refused.");
  }

  private static String opening(long start, List<Long> stylists, int seats) {
    return Json.time(start) + " with " + new TreeSet<>(stylists) + " for " + seats;
  }
}
