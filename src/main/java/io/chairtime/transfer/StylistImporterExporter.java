package io.chairtime.transfer;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.catalog.Resources;
import io.chairtime.catalog.Schedules;
import io.chairtime.model.Contact;
import io.chairtime.model.Problem;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.catalog.Rotation;
import io.chairtime.model.catalog.Schedule;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.catalog.TimeOfDayRange;
import io.vertx.core.Future;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Imports and exports stylists, with one row for each stylist in each shop. Duplicates are matched
 * by name within the shop. Rows with the same email are one person.
 */
final class StylistImporterExporter implements CsvRowHandler {
  private static final CsvColumn NAME =
      new CsvColumn(
          CsvColumn.Use.REQUIRED, "name", "stylist", "stylist name", "full name", "first name");
  private static final List<CsvColumn> WEEK =
      Stream.of(DayOfWeek.values())
          .map(day -> day.name().toLowerCase(Locale.ROOT))
          .map(day -> new CsvColumn(CsvColumn.Use.TEXT, day, day.substring(0, 3)))
          .toList();

  private static final CsvColumn ROTATION_FROM = new CsvColumn(CsvColumn.Use.TEXT, "rotation from");
  private static final CsvColumn ABOUT = new CsvColumn(CsvColumn.Use.TEXT, "about");

  private final ImportExportContext records;
  private final Resources stylists;
  private final Schedules schedules;
  private final Map<String, Long> byEmail = new HashMap<>();
  private final Map<Long, Set<String>> teams = new HashMap<>();

  StylistImporterExporter(ImportExportContext records) {
    this.records = records;
    this.stylists = records.catalog.resources(Resource.Kind.STYLIST);
    this.schedules = records.catalog.schedules(Resource.Kind.STYLIST);
    records.stylists().forEach(this::remember);
  }

  @Override
  public List<CsvColumn> columns() {
    return Stream.concat(
            Stream.of(NAME, CsvColumn.LAST_NAME, CsvColumn.SHOP, CsvColumn.EMAIL, CsvColumn.PHONE),
            Stream.concat(
                WEEK.stream(), Stream.of(ROTATION_FROM, CsvColumn.BOOKABLE_ONLINE, ABOUT)))
        .toList();
  }

  @Override
  public Future<Boolean> take(CsvRow row) {
    Shop shop = records.shopOf(row);
    Resource.Details details =
        new Resource.Details(
            row.fullName(NAME),
            null,
            1,
            row.optional(CsvColumn.EMAIL),
            row.phone(),
            !row.isYes(CsvColumn.BOOKABLE_ONLINE, true),
            row.optional(ABOUT));
    Schedule schedule = schedule(row);
    Set<String> team =
        teams.computeIfAbsent(
            shop.id(),
            id ->
                teamOf(shop)
                    .map(one -> CsvColumn.keyOf(one.details().name()))
                    .collect(Collectors.toCollection(HashSet::new)));
    if (team.contains(CsvColumn.keyOf(details.name()))) return succeededFuture(false);
    if (!records.dryRun) place(details, shop, schedule);
    return succeededFuture(team.add(CsvColumn.keyOf(details.name())));
  }

  @Override
  public void export(Consumer<List<? extends @Nullable Object>> rows) {
    List<List<@Nullable String>> all = new ArrayList<>();
    for (Shop shop : records.shops()) {
      for (Resource stylist : teamOf(shop).toList()) {
        Schedule schedule =
            schedules.get(records.caller, shop.id(), stylist.id()).await().schedule();
        all.add(cells(stylist.details(), shop, schedule));
      }
    }
    List<CsvColumn> header =
        columns().stream().filter(column -> !column.equals(CsvColumn.LAST_NAME)).toList();
    CsvRowHandler.exportUsedColumns(header, header.indexOf(ROTATION_FROM), all, rows);
  }

  private static List<@Nullable String> cells(
      Resource.Details stylist, Shop shop, Schedule schedule) {
    List<@Nullable String> cells =
        new ArrayList<>(
            Arrays.asList(
                stylist.name(), shop.settings().name(), stylist.email(), stylist.phone()));
    Rotation rotation = schedule.rotation();
    for (DayOfWeek day : DayOfWeek.values())
      cells.add(
          rotation == null
              ? text(schedule.weekly().get(day), "")
              : rotation.weeks().stream()
                  .map(week -> text(week.get(day), "off"))
                  .collect(Collectors.joining(" / ")));
    cells.add(rotation == null ? null : rotation.from().toString());
    cells.add(stylist.onlyForStaff() ? "no" : null);
    cells.add(stylist.about());
    return cells;
  }

  private static String text(@Nullable List<TimeOfDayRange> shifts, String none) {
    return shifts == null || shifts.isEmpty()
        ? none
        : shifts.stream()
            .map(hours -> hours.startOnClock() + "-" + hours.endOnClock())
            .collect(Collectors.joining(" & "));
  }

  private static Schedule schedule(CsvRow row) {
    String from = row.optional(ROTATION_FROM);
    if (from == null) return new Schedule(week(row::optional), List.of(), Map.of());
    Function<CsvColumn, String[]> turns =
        day -> Objects.toString(row.optional(day), "").split("/", -1);
    int count = WEEK.stream().mapToInt(day -> turns.apply(day).length).max().orElseThrow();
    for (CsvColumn day : WEEK)
      if (turns.apply(day).length != 1 && turns.apply(day).length != count)
        throw Problem.invalid(
            day.name(), "must have hours for one week, or for all " + count + ".");
    List<Map<DayOfWeek, List<TimeOfDayRange>>> weeks =
        IntStream.range(0, count)
            .mapToObj(turn -> week(day -> turns.apply(day)[turn % turns.apply(day).length].strip()))
            .toList();
    try {
      return new Schedule(
          Map.of(), List.of(), Map.of(), new Rotation(LocalDate.parse(from), weeks));
    } catch (DateTimeParseException unreadable) {
      throw Problem.invalid(ROTATION_FROM.name(), "must be a Monday, written such as 2027-03-01.");
    }
  }

  private static Map<DayOfWeek, List<TimeOfDayRange>> week(
      Function<CsvColumn, @Nullable String> cell) {
    Map<DayOfWeek, List<TimeOfDayRange>> week = new EnumMap<>(DayOfWeek.class);
    for (DayOfWeek day : DayOfWeek.values()) {
      CsvColumn column = WEEK.get(day.getValue() - 1);
      week.put(day, shifts(cell.apply(column), column));
    }
    return week;
  }

  private void place(Resource.Details details, Shop shop, Schedule schedule) {
    Long known = byEmail.get(Contact.keyOf(details.email()));
    if (known != null) {
      schedules.put(records.caller, shop.id(), known, none -> schedule).await();
      return;
    }
    Resource made = stylists.create(records.caller, details).await();
    // If the schedule is refused, delete the stylist. One left with no shop would be created again
    // by the next import.
    schedules
        .put(records.caller, shop.id(), made.id(), none -> schedule)
        .recover(
            refused ->
                stylists.delete(records.caller, made.id()).transform(gone -> failedFuture(refused)))
        .await();
    remember(made);
  }

  private void remember(Resource stylist) {
    String email = Contact.keyOf(stylist.details().email());
    if (email != null) byEmail.putIfAbsent(email, stylist.id());
  }

  private Stream<Resource> teamOf(Shop shop) {
    return ImportExportContext.all(page -> stylists.listIn(records.caller, shop.id(), page));
  }

  private static List<TimeOfDayRange> shifts(@Nullable String text, CsvColumn day) {
    if (text == null || text.matches("(?i)off|closed|")) return List.of();
    return Stream.of(text.split("[&,;+|]", -1))
        .map(
            shift -> {
              String[] ends = shift.split("\\p{Pd}| to ", -1);
              if (ends.length != 2)
                throw Problem.invalid(day.name(), "must be hours such as 09:00-17:00.");
              int from = DateCells.timeOfDay(day.name(), ends[0]);
              int to = DateCells.timeOfDay(day.name(), ends[1]);
              if (to < from && from <= 12 * 60 && !ends[1].matches("(?i).*m\\.? *| *0.*"))
                throw Problem.invalid(
                    day.name(),
                    "could end in the morning or in the afternoon. Write such as 09:00-17:00.");
              return TimeOfDayRange.between(from, to);
            })
        .toList();
  }
}
