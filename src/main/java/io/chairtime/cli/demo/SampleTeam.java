package io.chairtime.cli.demo;

import static io.chairtime.cli.demo.SampleTeam.Trade.BARBER;
import static io.chairtime.cli.demo.SampleTeam.Trade.BEAUTICIAN;
import static io.chairtime.cli.demo.SampleTeam.Trade.COLOURIST;
import static io.chairtime.cli.demo.SampleTeam.Trade.HAIRDRESSER;

import io.chairtime.model.catalog.Resource;
import io.chairtime.model.catalog.Rotation;
import io.chairtime.model.catalog.Schedule;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.catalog.ShopProfile;
import io.chairtime.model.catalog.SmsSettings;
import io.chairtime.model.catalog.TimeOfDayRange;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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

  /** Where a shop is. The phones are in ranges that are reserved for fiction. */
  record Place(String address, String phone, double latitude, double longitude, String language) {
    ShopProfile profile() {
      return new ShopProfile(
          address,
          null,
          ShopProfile.DEFAULTS.reminderMinutes(),
          null,
          null,
          SmsSettings.DEFAULTS,
          language,
          phone,
          latitude,
          longitude);
    }
  }

  /** A shop and its stylists. */
  record Branch(String name, String zone, String currency, Place place, List<Member> team) {
    Shop.Settings settings() {
      Shop.Settings usual =
          Shop.Settings.defaults(
              "Fade & Co. " + name, ZoneId.of(zone), Currency.getInstance(currency));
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
          place.profile(),
          usual.tax(),
          usual.policies(),
          usual.holidays());
    }
  }

  /**
   * A stylist, with a shift and a break such as "09:00-17:00". Shifts that take turns each week are
   * divided by a slash.
   */
  record Member(String firstName, String screenName, Trade trade, String shift, String pause) {
    Resource.Details details() {
      return new Resource.Details(
          firstName + " Sample", screenName, 1, null, null, false, ABOUT.get(firstName));
    }

    Schedule schedule(LocalDate today, DayOfWeek dayOff) {
      List<DayOfWeek> days = Stream.of(DayOfWeek.values()).filter(day -> day != dayOff).toList();
      List<Map<DayOfWeek, List<TimeOfDayRange>>> weeks =
          Stream.of(shift.split(" / ", -1))
              .map(
                  hours ->
                      days.stream()
                          .collect(Collectors.toMap(day -> day, day -> List.of(hours(hours)))))
              .toList();
      String label = hours(pause).start() < 16 * 60 ? "Lunch" : "Dinner";
      List<Schedule.Break> breaks = List.of(new Schedule.Break(days, hours(pause), label));
      return weeks.size() == 1
          ? new Schedule(weeks.get(0), breaks, Map.of())
          : new Schedule(
              Map.of(), breaks, Map.of(), new Rotation(today.with(DayOfWeek.MONDAY), weeks));
    }
  }

  private static final Map<String, String> ABOUT =
      Map.ofEntries(
          Map.entry("Mike", "Founded the shop, and still does its sharpest fades."),
          Map.entry("Priya", "Soft balayage, and colour that grows out well."),
          Map.entry("Andre", "Classic cuts for early risers."),
          Map.entry("Sofia", "Bobs, layers and big changes."),
          Map.entry("Kenji", "Textured crops. Here until late."),
          Map.entry("Amara", "Vivid colour, and repairs of home dye."),
          Map.entry("Jo", "Blow-dries and hair for occasions."),
          Map.entry("Tariq", "Beards and hot towel shaves."),
          Map.entry("Noemi", "Brows and nails, with a steady hand."),
          Map.entry("Elliot", "Blondes, from honey to ice."),
          Map.entry("Grace", "Curls and coils, cut dry."),
          Map.entry("Rafa", "Razor work, and patient with children."),
          Map.entry("Luis", "Crisp lines and tapers."),
          Map.entry("Dana", "Reds, coppers and glosses."),
          Map.entry("Deniz", "Schneidet bis spät in die Nacht."),
          Map.entry("Olena", "Natürliche Farben und Strähnen."),
          Map.entry("Tama", "Tapers, mullets and a good chat."));

  static final List<Branch> BRANCHES =
      List.of(
          new Branch(
              "Brooklyn",
              "America/New_York",
              "USD",
              new Place("1 Sample Street, Brooklyn, NY", "+1 929 555 0100", 40.714, -73.961, "en"),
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
                  new Member(
                      "Rafa", "@RafaRazor", BARBER, "09:00-17:00 / 11:00-19:00", "12:30-13:00"))),
          new Branch(
              "Wicker Park",
              "America/Chicago",
              "USD",
              new Place("22 Example Avenue, Chicago, IL", "+1 312 555 0142", 41.909, -87.677, "en"),
              List.of(
                  new Member("Luis", "@LuisLines", BARBER, "08:00-16:00", "11:00-12:00"),
                  new Member("Dana", "@DanaDoesHair", COLOURIST, "11:00-20:00", "14:00-15:00"))),
          new Branch(
              "Kreuzberg",
              "Europe/Berlin",
              "EUR",
              new Place("Musterstraße 3, Berlin", "+49 30 23125 042", 52.499, 13.418, "de"),
              List.of(
                  new Member("Deniz", "@NightCutsDeniz", BARBER, "18:00-02:00", "21:00-22:00"),
                  new Member("Olena", "@OlenaStyles", COLOURIST, "10:00-18:00", "13:00-14:00"))),
          new Branch(
              "Newtown",
              "Australia/Sydney",
              "AUD",
              new Place("4 Specimen Road, Newtown NSW", "+61 2 5550 0142", -33.897, 151.179, "en"),
              List.of(new Member("Tama", "@TamaTapers", BARBER, "09:00-17:00", "12:00-13:00"))));

  private SampleTeam() {}

  private static TimeOfDayRange hours(String range) {
    return TimeOfDayRange.between(minutes(range.substring(0, 5)), minutes(range.substring(6)));
  }

  private static int minutes(String time) {
    return LocalTime.parse(time).toSecondOfDay() / 60;
  }
}
