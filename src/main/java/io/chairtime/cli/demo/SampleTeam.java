package io.chairtime.cli.demo;

import static io.chairtime.cli.demo.SampleTeam.Trade.BARBER;
import static io.chairtime.cli.demo.SampleTeam.Trade.BEAUTICIAN;
import static io.chairtime.cli.demo.SampleTeam.Trade.COLOURIST;
import static io.chairtime.cli.demo.SampleTeam.Trade.HAIRDRESSER;

import io.chairtime.model.catalog.Resource;
import io.chairtime.model.catalog.Schedule;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.catalog.TimeOfDayRange;
import java.time.DayOfWeek;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Currency;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The sample chain's shops, and who works in them. */
final class SampleTeam {
  static final String MIKE = "@FadeMasterMike";

  /** Decides which services a stylist performs. */
  enum Trade {
    BARBER,
    HAIRDRESSER,
    COLOURIST,
    BEAUTICIAN
  }

  /** A shop and its stylists. */
  record Branch(String name, String zone, String currency, String address, List<Member> team) {
    Shop.Settings settings() {
      Shop.Settings usual =
          Shop.Settings.defaults(
                  "Fade & Co. " + name, ZoneId.of(zone), Currency.getInstance(currency))
              .reachedAt(address, null);
      return new Shop.Settings(
          usual.name(),
          usual.timeZone(),
          usual.currency(),
          SampleDay.GRID_MINUTES,
          usual.holdSeconds(),
          usual.minNoticeMinutes(),
          usual.maxAdvanceDays(),
          usual.autoConfirm(),
          usual.online(),
          SampleSite.located(usual.profile(), name),
          usual.tax(),
          usual.policies(),
          usual.holidays());
    }
  }

  /** A stylist, with a shift and a break such as "09:00-17:00". */
  record Member(String firstName, String screenName, Trade trade, String shift, String pause) {
    Resource.Details details() {
      return new Resource.Details(
          firstName + " Sample", screenName, 1, null, null, false, SampleSite.about(trade));
    }

    Schedule schedule(DayOfWeek dayOff) {
      Map<DayOfWeek, List<TimeOfDayRange>> weekly = new EnumMap<>(DayOfWeek.class);
      for (DayOfWeek day : DayOfWeek.values())
        if (day != dayOff) weekly.put(day, List.of(hours(shift)));
      String label = hours(pause).start() < 16 * 60 ? "Lunch" : "Dinner";
      return new Schedule(
          weekly,
          List.of(new Schedule.Break(List.copyOf(weekly.keySet()), hours(pause), label)),
          Map.of());
    }
  }

  static final List<Branch> BRANCHES =
      List.of(
          new Branch(
              "Brooklyn",
              "America/New_York",
              "USD",
              "1 Sample Street, Brooklyn, NY",
              List.of(
                  new Member("Mike", MIKE, BARBER, "09:00-17:00", "12:00-13:00"),
                  new Member("Priya", "@PriyaColours", COLOURIST, "10:00-19:00", "14:00-14:30"),
                  new Member("Andre", "@AndreCuts", BARBER, "08:00-16:00", "11:30-12:00"),
                  new Member("Sofia", "@SofiaStyles", HAIRDRESSER, "09:00-18:00", "13:00-13:45"),
                  new Member("Kenji", "@KenjiClips", BARBER, "12:00-21:00", "16:30-17:00"),
                  new Member("Amara", "@AmaraTones", COLOURIST, "08:30-17:30", "12:30-13:00"),
                  new Member("Jo", "@JoBlowDry", HAIRDRESSER, "11:00-20:00", "15:00-15:30"),
                  new Member("Tariq", "@TariqTrims", BARBER, "10:00-18:30", "13:30-14:00"),
                  new Member("Noemi", "@NoemiNails", BEAUTICIAN, "09:30-17:30", "13:00-13:30"),
                  new Member("Elliot", "@ElliotBlends", COLOURIST, "11:00-20:00", "15:00-15:45"),
                  new Member("Grace", "@GraceCurls", HAIRDRESSER, "08:00-15:00", "11:00-11:30"),
                  new Member("Rafa", "@RafaRazor", BARBER, "09:00-17:00", "12:30-13:00"))),
          new Branch(
              "Wicker Park",
              "America/Chicago",
              "USD",
              "22 Example Avenue, Chicago, IL",
              List.of(
                  new Member("Luis", "@LuisLines", BARBER, "08:00-16:00", "11:00-12:00"),
                  new Member("Dana", "@DanaDoesHair", COLOURIST, "11:00-20:00", "14:00-15:00"))),
          new Branch(
              "Kreuzberg",
              "Europe/Berlin",
              "EUR",
              "Musterstraße 3, Berlin",
              List.of(
                  new Member("Deniz", "@NightCutsDeniz", BARBER, "18:00-02:00", "21:00-22:00"),
                  new Member("Olena", "@OlenaStyles", COLOURIST, "10:00-18:00", "13:00-14:00"))),
          new Branch(
              "Newtown",
              "Australia/Sydney",
              "AUD",
              "4 Specimen Road, Newtown NSW",
              List.of(new Member("Tama", "@TamaTapers", BARBER, "09:00-17:00", "12:00-13:00"))));

  private SampleTeam() {}

  private static TimeOfDayRange hours(String range) {
    return TimeOfDayRange.between(minutes(range.substring(0, 5)), minutes(range.substring(6)));
  }

  private static int minutes(String time) {
    return LocalTime.parse(time).toSecondOfDay() / 60;
  }
}
