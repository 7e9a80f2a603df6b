package io.chairtime.cli;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.booking.Scheduling;
import io.chairtime.identity.Caller;
import io.chairtime.model.Arrangement;
import io.chairtime.model.Availability;
import io.chairtime.model.Choice;
import io.chairtime.model.Contact;
import io.chairtime.model.Dates;
import io.chairtime.model.Minutes;
import io.chairtime.model.Offer;
import io.chairtime.model.Problem;
import io.chairtime.model.ShopFront;
import io.chairtime.model.Status;
import io.chairtime.model.Wish;
import io.vertx.core.Future;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * Fills the sample chain's coming days by about half, and leaves the rest to try things on. Blocks.
 */
final class SampleDiary {
  private static final int DAYS = 10;
  private static final List<String> NAMES =
      List.of(
          "Ada", "Ben", "Carla", "Dev", "Elif", "Femi", "Greta", "Hugo", "Ines", "Jun", "Kofi",
          "Lena");

  private final Scheduling scheduling;
  private final Caller owner;
  private final SplittableRandom random = new SplittableRandom(1);

  SampleDiary(Scheduling scheduling, Caller owner) {
    this.scheduling = scheduling;
    this.owner = owner.quietly();
  }

  void fill(long shopId) {
    ShopFront front = scheduling.searches().shopFront(owner, shopId).await();
    LocalDate today = LocalDate.now(front.shop().settings().timeZone());
    List<Future<?>> booked = new ArrayList<>();
    for (Offer offer : front.offers()) {
      Availability free =
          scheduling
              .searches()
              .availability(
                  owner,
                  shopId,
                  new Choice(offer.serviceId(), null),
                  new Dates(today, today.plusDays(DAYS)),
                  Availability.Listing.BY_TIME,
                  null)
              .await();
      for (Availability.Opening opening : free.openings())
        if (random.nextInt(7) == 0)
          booked.add(
              book(shopId, new Wish(offer.serviceId(), Minutes.toInstant(opening.start()), null)));
    }
    Future.all(booked).await();
  }

  /** Some of the times overlap, and are left out. */
  private Future<?> book(long shopId, Wish wish) {
    String name = NAMES.get(random.nextInt(NAMES.size()));
    Contact customer =
        new Contact(name + " Example", name.toLowerCase(Locale.ROOT) + "@example.com", null);
    Status status = random.nextInt(10) == 0 ? Status.REQUESTED : Status.CONFIRMED;
    return scheduling
        .bookings()
        .adopt(owner, shopId, wish, customer, null, new Arrangement(status, null, false))
        .recover(
            failure ->
                Problem.is(failure, Problem.Code.SLOT_TAKEN)
                    ? succeededFuture()
                    : failedFuture(failure));
  }
}
