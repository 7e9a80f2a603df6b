package io.chairtime.loadtest.cluster;

import com.google.common.util.concurrent.Uninterruptibles;
import io.chairtime.loadtest.TestChain;
import io.chairtime.loadtest.cluster.History.EditKind;
import io.chairtime.loadtest.cluster.History.Kind;
import io.chairtime.loadtest.cluster.History.Outcome;
import io.chairtime.loadtest.cluster.History.Slot;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Edits the catalogue during a chaos run. It closes time that the customers are competing for. It
 * also adds a stylist, and then closes or deletes something of theirs just as a customer books
 * them.
 *
 * <p>It never reopens time, so a time stays closed once an edit has been acknowledged.
 */
final class CatalogEditor implements Runnable {
  private static final List<EditKind> RACES =
      List.of(
          EditKind.DELETE_SHOP,
          EditKind.DELETE_STYLIST,
          EditKind.BLOCK,
          EditKind.REMOVE_FROM_SHOP,
          EditKind.SHORTEN_HOURS,
          EditKind.DELETE_SERVICE);
  private static final Slot NOTHING = new Slot(Set.of(), 0, 0);

  /** Shortened hours end at 12:00, which is the start of this half hour of the day. */
  private static final int NOON = 6;

  private final RecordingClient.Shared shared;
  private final Executor threads;
  private final Random random;
  private final RecordingClient manager;
  private final RecordingClient customer;

  CatalogEditor(RecordingClient.Shared shared, Executor threads, long seed) {
    this.shared = shared;
    this.threads = threads;
    this.random = new Random(seed);
    this.manager = new RecordingClient(shared, random.nextLong());
    this.customer = new RecordingClient(shared, random.nextLong());
  }

  @Override
  public void run() {
    int turn = random.nextInt(RACES.size());
    while (!shared.over) {
      ContestedShops.Place place =
          shared.contestedShops.places.get(random.nextInt(shared.contestedShops.places.size()));
      String stylist = place.stylists().get(random.nextInt(2));
      int date = ContestedShops.dateAt(shared.clock.getAsLong());
      if (random.nextBoolean())
        block(place.shopId(), stylist, date, random.nextInt(ContestedShops.SLOTS));
      else shortenHours(place.shopId(), stylist, date);
      if (race(RACES.get(turn % RACES.size()), place, date)) turn++;
      pause(400);
    }
  }

  /** Races an edit against a booking. Returns false if a fault stopped it before the race. */
  private boolean race(EditKind kind, ContestedShops.Place place, int date) {
    String shop = kind == EditKind.DELETE_SHOP ? addShop() : place.shopId();
    if (shop == null) return false;
    String stylist = addStylist(shop);
    if (stylist == null) return false;
    String service = add("/v1/services", TestChain.service(List.of(stylist)));
    if (service == null) return false;

    String start = start(date, NOON);
    Slot slot = halfHours(stylist, date, NOON, NOON + 1);
    JsonObject request = ContestedShops.wish(shop, stylist, service, start);
    Runnable edit = () -> close(kind, shop, stylist, service, date);
    boolean held = customer.claim(Kind.HOLD, slot, request) == Outcome.OK;
    if (held) {
      JsonObject hold = customer.lastSuccess();
      JsonObject later = ContestedShops.wish(shop, stylist, service, start(date, NOON + 1));
      Slot laterSlot = halfHours(stylist, date, NOON + 1, NOON + 2);
      Runnable submit =
          () -> customer.submit(RecordingClient.idIn(hold, 0), hold.getString("orderId"), slot);
      Runnable book = () -> customer.claim(Kind.BOOK, laterSlot, later);
      switch (random.nextInt(3)) {
        case 0 -> together(edit, submit);
        case 1 -> together(edit, book);
        default -> List.of(edit, submit, book).forEach(Runnable::run);
      }
    }
    // A company may have only so many services.
    if (kind != EditKind.DELETE_SERVICE || !held)
      close(EditKind.DELETE_SERVICE, shop, stylist, service, date);
    return held;
  }

  /** The booking starts up to 20 ms after the edit, so that either may come first. */
  private void together(Runnable edit, Runnable booking) {
    CompletableFuture<Void> edited = CompletableFuture.runAsync(edit, threads);
    pause(20);
    booking.run();
    edited.join();
  }

  private void close(EditKind kind, String shop, String stylist, String service, int date) {
    switch (kind) {
      case BLOCK -> block(shop, stylist, date, NOON);
      case SHORTEN_HOURS -> shortenHours(shop, stylist, date);
      case REMOVE_FROM_SHOP -> delete(kind, stylist, path(shop, stylist) + "/schedule");
      case DELETE_STYLIST -> delete(kind, stylist, "/v1/stylists/" + stylist);
      case DELETE_SERVICE -> delete(kind, stylist, "/v1/services/" + service);
      case DELETE_SHOP -> delete(kind, stylist, "/v1/shops/" + shop);
      case ADD -> throw new IllegalArgumentException("Adding closes nothing.");
    }
  }

  /** Blocks an hour. */
  private void block(String shop, String stylist, int date, int halfHour) {
    manager.edit(
        EditKind.BLOCK,
        halfHours(stylist, date, halfHour, halfHour + 2),
        "POST",
        path(shop, stylist) + "/blocks",
        JsonObject.of("start", start(date, halfHour), "end", start(date, halfHour + 2)));
  }

  private void shortenHours(String shop, String stylist, int date) {
    manager.edit(
        EditKind.SHORTEN_HOURS,
        halfHours(stylist, date, NOON, TestChain.SLOTS_A_DAY - 1),
        "PUT",
        path(shop, stylist)
            + "/schedule/overrides/"
            + TestChain.date(shared.contestedShops.today, date),
        JsonObject.of("shifts", List.of(JsonObject.of("start", "09:00", "end", "12:00"))));
  }

  /**
   * Whatever is deleted here is used by this one stylist only, so deleting it closes all their
   * time.
   */
  private void delete(EditKind kind, String stylist, String path) {
    Slot always = new Slot(Set.of(Long.valueOf(stylist)), 0, Long.MAX_VALUE);
    manager.edit(kind, always, "DELETE", path, null);
  }

  private @Nullable String addShop() {
    return add(
        "/v1/shops", TestChain.shop(aName()).put("holdSeconds", ContestedShops.HOLD_SECONDS));
  }

  private @Nullable String addStylist(String shop) {
    String stylist = add("/v1/stylists", JsonObject.of("name", aName()));
    if (stylist == null) return null;
    String schedule = path(shop, stylist) + "/schedule";
    return manager.edit(EditKind.ADD, NOTHING, "PUT", schedule, TestChain.schedule())
        ? stylist
        : null;
  }

  private @Nullable String add(String path, JsonObject body) {
    boolean added = manager.edit(EditKind.ADD, NOTHING, "POST", path, body);
    return added ? manager.lastSuccess().getString("id") : null;
  }

  private String aName() {
    return "Sample " + shared.numbers.incrementAndGet();
  }

  private Slot halfHours(String stylist, int date, int from, int to) {
    return new Slot(
        Set.of(Long.valueOf(stylist)),
        ContestedShops.minuteOf(start(date, from)),
        ContestedShops.minuteOf(start(date, to)));
  }

  private String start(int date, int halfHour) {
    return TestChain.start(shared.contestedShops.today, date * TestChain.SLOTS_A_DAY + halfHour);
  }

  private void pause(int maxMillis) {
    Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(random.nextInt(maxMillis)));
  }

  private static String path(String shop, String stylist) {
    return "/v1/shops/" + shop + "/stylists/" + stylist;
  }
}
