package io.chairtime.cli.demo;

import static io.chairtime.cli.demo.SampleTeam.Trade.BARBER;
import static io.chairtime.cli.demo.SampleTeam.Trade.BEAUTICIAN;
import static io.chairtime.cli.demo.SampleTeam.Trade.COLOURIST;
import static io.chairtime.cli.demo.SampleTeam.Trade.HAIRDRESSER;

import io.chairtime.cli.demo.SampleTeam.Trade;
import io.chairtime.model.catalog.Pricing;
import io.chairtime.model.catalog.Service;
import io.chairtime.model.catalog.ServiceTiming;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.util.List;
import java.util.Set;

/** The sample chain's services. */
final class SampleMenu {
  static final String BARBERING = "Barbering";

  private static final String CUTS = "Cuts and styling";
  private static final String COLOUR = "Colour";
  private static final String BEAUTY = "Brows and nails";

  /** Only staff can book it. */
  private static final String PATCH_TEST = "Patch test";

  /**
   * A service, and who performs it.
   *
   * @param demand how often it is booked, compared with the others
   */
  record Item(
      String category,
      String name,
      String description,
      ServiceTiming timing,
      int price,
      int demand,
      Set<Trade> trades) {
    Service.Details details() {
      return new Service.Details(
          name,
          category,
          timing,
          Pricing.fixed(BigDecimal.valueOf(price * 100L, 2)),
          Service.Assignment.BALANCED,
          List.of(DayOfWeek.values()),
          false,
          description,
          ALL.indexOf(this),
          name.equals(PATCH_TEST));
    }
  }

  static final List<Item> ALL =
      List.of(
          new Item(
              CUTS,
              "Haircut",
              "A consultation, a cut and a quick style.",
              plain(30),
              35,
              5,
              Set.of(BARBER, HAIRDRESSER, COLOURIST)),
          new Item(
              CUTS,
              "Cut and finish",
              "A wash, a precision cut and a blow-dry.",
              plain(60),
              70,
              4,
              Set.of(HAIRDRESSER)),
          new Item(
              CUTS,
              "Blow-dry",
              "Washed, and dried smooth, wavy or full.",
              plain(45),
              45,
              3,
              Set.of(HAIRDRESSER, COLOURIST)),
          new Item(
              CUTS,
              "Fringe trim",
              "A tidy-up between cuts.",
              plain(10),
              12,
              2,
              Set.of(HAIRDRESSER, COLOURIST)),
          new Item(
              BARBERING,
              "Skin fade",
              "Low, mid or high, finished with a razor.",
              plain(45),
              50,
              4,
              Set.of(BARBER)),
          new Item(
              BARBERING,
              "Beard trim",
              "Shaped, lined and oiled.",
              plain(15),
              20,
              3,
              Set.of(BARBER)),
          new Item(
              BARBERING,
              "Neck tidy",
              "Clean lines at the neck and ears.",
              plain(10),
              10,
              1,
              Set.of(BARBER)),
          new Item(
              BARBERING,
              "Hot towel shave",
              "A close shave with hot towels and a cold finish.",
              new ServiceTiming(45, null, false, 0, 15, List.of()),
              40,
              1,
              Set.of(BARBER)),
          new Item(
              COLOUR,
              "Colour",
              "One shade from roots to ends.",
              processing(120, 30, 60),
              110,
              6,
              Set.of(COLOURIST)),
          new Item(
              COLOUR,
              "Root touch-up",
              "Covers up to six weeks of regrowth.",
              processing(90, 30, 30),
              80,
              5,
              Set.of(COLOURIST)),
          new Item(
              COLOUR,
              "Balayage",
              "Hand-painted highlights that grow out softly.",
              processing(180, 75, 45),
              190,
              4,
              Set.of(COLOURIST)),
          new Item(
              COLOUR,
              "Gloss",
              "Adds shine, and refreshes the tone.",
              plain(30),
              45,
              1,
              Set.of(COLOURIST, HAIRDRESSER)),
          new Item(
              COLOUR,
              PATCH_TEST,
              "Two days before a first colour.",
              plain(10),
              0,
              0,
              Set.of(COLOURIST)),
          new Item(
              BEAUTY, "Brow shape", "Threaded or waxed.", plain(15), 22, 3, Set.of(BEAUTICIAN)),
          new Item(
              BEAUTY,
              "Brow tint",
              "Fuller brows for about a month.",
              plain(10),
              18,
              2,
              Set.of(BEAUTICIAN)),
          new Item(
              BEAUTY,
              "Gel manicure",
              "Shaped nails, and a colour that lasts two weeks.",
              plain(45),
              48,
              4,
              Set.of(BEAUTICIAN)));

  private SampleMenu() {}

  /** A service that is not on the sample menu is never booked. */
  static int demandFor(String name) {
    return ALL.stream().filter(item -> item.name.equals(name)).mapToInt(Item::demand).sum();
  }

  private static ServiceTiming plain(int minutes) {
    return ServiceTiming.plain(minutes);
  }

  private static ServiceTiming processing(int minutes, int after, int lasting) {
    return new ServiceTiming(
        minutes, null, false, 0, 0, List.of(new ServiceTiming.Processing(after, lasting)));
  }
}
