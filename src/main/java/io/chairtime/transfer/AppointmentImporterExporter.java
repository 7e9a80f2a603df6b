package io.chairtime.transfer;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.Multimaps;
import io.chairtime.booking.AppointmentFilter;
import io.chairtime.booking.AppointmentNameLookup;
import io.chairtime.booking.DetailedAppointmentLists;
import io.chairtime.model.Contact;
import io.chairtime.model.Problem;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.appointment.AssignedSlot;
import io.chairtime.model.appointment.BookingNotes;
import io.chairtime.model.appointment.BookingTermOverrides;
import io.chairtime.model.appointment.Customer;
import io.chairtime.model.appointment.OverridableRule;
import io.chairtime.model.availability.RequestedSlot;
import io.chairtime.model.availability.ShopOverview;
import io.chairtime.model.availability.ShopService;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.SeatInterval;
import io.vertx.core.Future;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Imports and exports future appointments. A row counts as a duplicate if an appointment with the
 * same shop, start, service and customer exists, even a cancelled one.
 */
final class AppointmentImporterExporter implements CsvRowHandler {
  private static final CsvColumn SERVICE =
      new CsvColumn(CsvColumn.Use.REQUIRED, "service", "service name", "treatment");
  private static final CsvColumn STYLIST =
      new CsvColumn(CsvColumn.Use.TEXT, "stylist", "stylist name", "staff", "barber");
  private static final CsvColumn START =
      new CsvColumn(CsvColumn.Use.DATE, "start", "start time", "starts at", "date time", "time");
  private static final CsvColumn DATE =
      new CsvColumn(CsvColumn.Use.DATE, "date", "start date", "appointment date");
  private static final CsvColumn CUSTOMER =
      new CsvColumn(
          CsvColumn.Use.TEXT,
          "customer",
          "customer name",
          "client",
          "client name",
          "name",
          "first name");
  private static final CsvColumn STATUS = new CsvColumn(CsvColumn.Use.TEXT, "status");
  private static final CsvColumn NOTES =
      new CsvColumn(CsvColumn.Use.TEXT, "notes", "note", "comments");

  /** The booking that one row asks for. */
  private record Entry(
      long shopId,
      RequestedSlot wish,
      @Nullable Contact customer,
      @Nullable String notes,
      BookingTermOverrides terms) {
    boolean is(Appointment there) {
      AssignedSlot slot = there.placement();
      Long with =
          wish.choice().stylistId() != null
              ? wish.choice().stylistId()
              : wish.choice().resourceId();
      return there.shopId() == shopId
          && EpochMinutes.toInstant(slot.start()).equals(wish.start())
          && slot.serviceId() == wish.choice().serviceId()
          && (with == null || slot.everyone().contains(with))
          && isForCustomerOf(there);
    }

    private boolean isForCustomerOf(Appointment there) {
      Customer booked = there.customer();
      if (customer != null && booked != null)
        return CsvColumn.keyOf(customer.name()).equals(CsvColumn.keyOf(booked.contact().name()));
      return customer == null
          && booked == null
          && Objects.equals(notes, there.particulars().remarks().notes());
    }
  }

  private final ImportExportContext records;
  private final Set<OverridableRule> waived =
      EnumSet.of(
          OverridableRule.GRID,
          OverridableRule.LENGTH,
          OverridableRule.GAPS,
          OverridableRule.NOTICE,
          OverridableRule.HORIZON);
  private final DuplicateRowDetector seen = new DuplicateRowDetector();

  /** In a dry run, the time that earlier rows would have taken, keyed by shop and UTC day. */
  private final Map<List<Long>, List<SeatInterval>> dryRunTimes = new HashMap<>();

  AppointmentImporterExporter(ImportExportContext records, boolean outsideHours) {
    this.records = records;
    if (outsideHours) waived.add(OverridableRule.HOURS);
  }

  @Override
  public List<CsvColumn> columns() {
    return List.of(
        CsvColumn.SHOP,
        SERVICE,
        STYLIST,
        START,
        DATE,
        CsvColumn.DURATION,
        CsvColumn.PRICE,
        STATUS,
        CUSTOMER,
        CsvColumn.LAST_NAME,
        CsvColumn.EMAIL,
        CsvColumn.PHONE,
        NOTES);
  }

  @Override
  public Future<Boolean> take(CsvRow row) {
    return takeAll(List.of(row)).get(0);
  }

  @Override
  public List<Future<Boolean>> takeAll(List<CsvRow> rows) {
    List<Future<Entry>> entries =
        rows.stream()
            .map(row -> CsvRowHandler.attempt(() -> succeededFuture(entryOf(row.whole()))))
            .toList();
    List<Entry> valid = entries.stream().filter(Future::succeeded).map(Future::result).toList();
    ImmutableListMultimap<Long, Appointment> there =
        Multimaps.index(
            records
                .scheduling
                .listings()
                .startingAt(
                    records.caller,
                    valid.stream().map(Entry::shopId).toList(),
                    valid.stream().map(entry -> entry.wish.start()).toList())
                .await(),
            one -> one.placement().start());
    List<Future<Boolean>> outcomes = new ArrayList<>();
    for (Future<Entry> read : entries) {
      Entry entry = read.result();
      if (read.failed()) outcomes.add(failedFuture(read.cause()));
      else if (there.get(EpochMinutes.floor(entry.wish.start())).stream().anyMatch(entry::is)
          || !seen.addAll(List.of(entry.toString()))) outcomes.add(succeededFuture(false));
      else outcomes.add(CsvRowHandler.attempt(() -> records.dryRun ? dryRun(entry) : book(entry)));
    }
    return outcomes;
  }

  @Override
  public void export(Consumer<List<? extends @Nullable Object>> rows) {
    rows.accept(
        columns().stream()
            .filter(column -> !Set.of(DATE, CsvColumn.LAST_NAME).contains(column))
            .map(CsvColumn::name)
            .toList());
    DetailedAppointmentLists listings = records.scheduling.listings();
    for (Shop shop : records.shops()) {
      AppointmentFilter toCome =
          new AppointmentFilter(
              shop.id(),
              null,
              null,
              null,
              new AppointmentFilter.At(listings.now()),
              null,
              Set.of(AppointmentStatus.REQUESTED, AppointmentStatus.CONFIRMED),
              false);
      ImportExportContext.<List<@Nullable Object>>all(
              page ->
                  records
                      .scheduling
                      .bookings()
                      .list(records.caller, toCome, page)
                      .compose(
                          found ->
                              listings
                                  .directoryOf(found.items())
                                  .map(directory -> found.map(one -> cellsOf(one, directory)))))
          .forEach(rows);
    }
  }

  private Future<Boolean> book(Entry entry) {
    return records
        .scheduling
        .bookings()
        .adopt(records.caller, entry.shopId, entry.wish, entry.customer, entry.notes, entry.terms)
        .map(true);
  }

  private Future<Boolean> dryRun(Entry entry) {
    long day = EpochMinutes.floor(entry.wish.start()) / EpochMinutes.PER_DAY;
    List<SeatInterval> around =
        LongStream.rangeClosed(day - 1, day + 1)
            .mapToObj(near -> dryRunTimes.getOrDefault(List.of(entry.shopId, near), List.of()))
            .flatMap(List::stream)
            .toList();
    AssignedSlot slot =
        records
            .scheduling
            .searches()
            .dryRun(records.caller, entry.shopId, entry.wish, around)
            .await();
    dryRunTimes
        .computeIfAbsent(List.of(entry.shopId, day), first -> new ArrayList<>())
        .addAll(slot.intervals());
    return succeededFuture(true);
  }

  private Entry entryOf(CsvRow row) {
    Shop shop = records.shopOf(row);
    ShopOverview overview = records.overviewOf(shop);
    String service = CsvColumn.keyOf(row.required(SERVICE));
    ShopService shopService =
        ImportExportContext.theOne(
            SERVICE,
            overview.offers().stream()
                .filter(one -> CsvColumn.keyOf(one.terms().name()).equals(service))
                .toList(),
            "service of that shop");
    String stylist = row.optional(STYLIST);
    List<Long> with =
        stylist == null
            ? List.of()
            : Stream.of(stylist.split("\\|", -1))
                .map(CsvColumn::keyOf)
                .map(
                    name ->
                        ImportExportContext.theOne(
                                STYLIST,
                                overview.members().stream()
                                    .filter(
                                        one -> CsvColumn.keyOf(one.details().name()).equals(name))
                                    .toList(),
                                "stylist of that shop")
                            .id())
                .toList();
    Instant start =
        DateCells.instant(startOf(row), row.cellFormats().dateOrder(), shop.settings().timeZone());
    if (start.isBefore(records.scheduling.listings().now()))
      throw Problem.invalid("start", "is in the past.");
    BigDecimal price = row.price();
    boolean reachable = row.optional(CsvColumn.EMAIL) != null || row.phone() != null;
    // Someone with no email or phone becomes a walk-in, and their name goes in the notes.
    String notes =
        Stream.of(
                reachable || row.optional(CUSTOMER) == null ? null : row.fullName(CUSTOMER),
                row.optional(NOTES))
            .filter(Objects::nonNull)
            .collect(Collectors.joining("\n"));
    return new Entry(
        shop.id(),
        new RequestedSlot(
            overview.choose(
                shopService.serviceId(),
                with,
                shopService.terms().timing().allDay() ? null : row.minutes(),
                1),
            start,
            waived),
        reachable
            ? new Contact(row.fullName(CUSTOMER), row.optional(CsvColumn.EMAIL), row.phone())
            : null,
        new BookingNotes(notes.isEmpty() ? null : notes, Map.of(), Map.of()).notes(),
        new BookingTermOverrides(
            statusOf(row),
            price == null ? null : new BookingTermOverrides.Quote(price, true),
            false));
  }

  private static String startOf(CsvRow row) {
    String date = row.optional(DATE);
    String start = row.optional(START);
    if (date == null) return row.required(START);
    return start == null ? date : DateCells.isOnlyATime(start) ? date + " " + start : start;
  }

  private static AppointmentStatus statusOf(CsvRow row) {
    return switch (CsvColumn.keyOf(Objects.toString(row.optional(STATUS), "confirmed"))) {
      case "confirmed", "booked" -> AppointmentStatus.CONFIRMED;
      case "requested", "pending" -> AppointmentStatus.REQUESTED;
      default -> throw Problem.invalid("status", "must be confirmed or requested.");
    };
  }

  private static List<@Nullable Object> cellsOf(Appointment one, AppointmentNameLookup directory) {
    AssignedSlot slot = one.placement();
    Customer customer = one.customer();
    Optional<Contact> contact = Optional.ofNullable(customer).map(Customer::contact);
    return Arrays.asList(
        directory.shopOf(one).settings().name(),
        directory.serviceOf(one),
        String.join(" | ", directory.namesOf(slot.leadIds())),
        EpochMinutes.toInstant(slot.start()).atZone(one.zone()).toOffsetDateTime(),
        slot.minutes(),
        slot.price().amount().toPlainString(),
        one.status().label(),
        contact.map(Contact::name).orElse(""),
        contact.map(Contact::email).orElse(""),
        contact.map(Contact::phone).orElse(""),
        one.particulars().remarks().notes());
  }
}
