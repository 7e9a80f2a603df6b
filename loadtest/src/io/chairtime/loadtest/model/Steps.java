package io.chairtime.loadtest.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/** Every kind of step, and how often it is drawn. A new kind needs one line here. */
final class Steps {
  private static final int STYLISTS = 3;
  private static final int SERVICES = 3;

  private record Kind(int weight, Function<RandomChoices, Call> call) {}

  private Steps() {}

  static Call next(RandomChoices draw) {
    ModelState world = draw.world;
    int vacancies = world.shops().size() * world.resources().size() - world.shifts().size();
    List<Kind> kinds =
        List.of(
            new Kind(30, OrderSteps::hold),
            new Kind(6, OrderSteps::release),
            new Kind(18, OrderSteps::submit),
            new Kind(30, ClaimSteps::book),
            new Kind(4, ClaimSteps::reserve),
            new Kind(7, ClaimSteps::series),
            new Kind(14, MoveSteps::move),
            new Kind(4, MoveSteps::moveInPlace),
            new Kind(6, MoveSteps::resize),
            new Kind(6, ClaimSteps::pastVisit),
            new Kind(8, MoveSteps::moveFollowing),
            new Kind(14, ChangeSteps::undo),
            new Kind(14, ChangeSteps::cancel),
            new Kind(3, ChangeSteps::cancelFollowing),
            new Kind(3, ChangeSteps::confirm),
            new Kind(2, ChangeSteps::accept),
            new Kind(4, ChangeSteps::complete),
            new Kind(8, ChangeSteps::noShow),
            new Kind(9, ChangeSteps::trash),
            new Kind(8, WaitlistSteps::join),
            new Kind(2, WaitlistSteps::leave),
            new Kind(5, RetrySteps::repeat),
            new Kind(2, RetrySteps::reuseKey),
            new Kind(6, HoursSteps::changeHours),
            new Kind(8, HoursSteps::addBlock),
            new Kind(4, HoursSteps::deleteBlock),
            new Kind(3, HoursSteps::shopHolidays),
            new Kind(2, HoursSteps::companyHolidays),
            new Kind(10, HoursSteps::leaveShop),
            new Kind(3, CatalogSteps::changeSeats),
            new Kind(4, CatalogSteps::changeService),
            new Kind(3, CatalogSteps::deleteShop),
            new Kind(3, CatalogSteps::deleteStylist),
            new Kind(2, CatalogSteps::deleteService),
            // What was deleted is soon replaced.
            new Kind(4 * vacancies, HoursSteps::joinShop),
            new Kind(20, CatalogSteps::addShop),
            new Kind(draw.stylists().size() < STYLISTS ? 20 : 0, CatalogSteps::addStylist),
            new Kind(world.services().size() < SERVICES ? 20 : 0, CatalogSteps::addService));
    int total = kinds.stream().mapToInt(Kind::weight).sum();
    while (true) {
      try {
        return kindAt(kinds, draw.below(total)).call.apply(draw);
      } catch (RandomChoices.NothingToPick tryAnotherKind) {
        // Adding a shop, a stylist or a service is possible whenever nothing else is.
      }
    }
  }

  /** The steps that make a company's first catalogue. */
  static List<Function<RandomChoices, Call>> setUp() {
    List<Function<RandomChoices, Call>> steps = new ArrayList<>();
    steps.addAll(Collections.nCopies(3, CatalogSteps::addShop));
    steps.addAll(Collections.nCopies(STYLISTS, CatalogSteps::addStylist));
    steps.addAll(Collections.nCopies(2, CatalogSteps::addRoom));
    steps.addAll(Collections.nCopies(SERVICES, CatalogSteps::addService));
    steps.addAll(Collections.nCopies(13, HoursSteps::joinShop));
    return steps;
  }

  private static Kind kindAt(List<Kind> kinds, int position) {
    int left = position;
    for (Kind kind : kinds) {
      left -= kind.weight;
      if (left < 0) return kind;
    }
    throw new IllegalArgumentException("No kind at " + position);
  }
}
