package io.chairtime.transfer;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.Multimaps;
import io.chairtime.booking.Registers;
import io.chairtime.model.Appointment;
import io.chairtime.model.AppointmentFilter;
import io.chairtime.model.Arrangement;
import io.chairtime.model.Contact;
import io.chairtime.model.Customer;
import io.chairtime.model.Directory;
import io.chairtime.model.Interval;
import io.chairtime.model.Minutes;
import io.chairtime.model.Offer;
import io.chairtime.model.Placement;
import io.chairtime.model.Problem;
import io.chairtime.model.Remarks;
import io.chairtime.model.Rule;
import io.chairtime.model.Shop;
import io.chairtime.model.ShopFront;
import io.chairtime.model.Status;
import io.chairtime.model.Wish;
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
 * Appointments to come, known by their shop, start, service and customer, even once they are
 * cancelled.
 */
final class AppointmentTable implements Table {
  private static final Column SERVICE =
      new Column(Column.Use.REQUIRED, "service", "service name", "treatment");
  private static final Column STYLIST =
      new Column(Column.Use.TEXT, "stylist", "stylist name", "staff", "barber");
  private static final Column START =
      new Column(Column.Use.DATE, "start", "start time", "starts at", "date time", "time");
  private static final Column DATE =
      new Column(Column.Use.DATE, "date", "start date", "appointment date");
  private static final Column CUSTOMER =
      new Column(
          Column.Use.TEXT,
          "customer",
          "customer name",
          "client",
          "client name",
          "name",
          "first name");
  private static final Column STATUS = new Column(Column.Use.TEXT, "status");
  private static final Column NOTES = new Column(Column.Use.TEXT, "notes", "note", "comments");

  /** What a row asks for. */
  private record Entry(
      long shopId,
      Wish wish,
      @Nullable Contact customer,
      @Nullable String notes,
      Arrangement terms) {
    boolean is(Appointment there) {
      Placement placement = there.placement();
      Long with =
          wish.choice().stylistId() != null
              ? wish.choice().stylistId()
              : wish.choice().resourceId();
      return there.shopId() == shopId
          && Minutes.toInstant(placement.start()).equals(wish.start())
          && placement.serviceId() == wish.choice().serviceId()
          && (with == null || placement.everyone().contains(with))
          && isForCustomerOf(there);
    }

    private boolean isForCustomerOf(Appointment there) {
      Customer booked = there.customer();
      if (customer != null && booked != null)
        return Column.keyOf(customer.name()).equals(Column.keyOf(booked.contact().name()));
      return customer == null
          && booked == null
          && Objects.equals(notes, there.particulars().remarks().notes());
    }
  }

  private final Books books;
  private final Set<Rule> waived =
      EnumSet.of(Rule.GRID, Rule.LENGTH, Rule.GAPS, Rule.NOTICE, Rule.HORIZON);
  private final Seen seen = new Seen();

  /**
   * In a dry run, the time that earlier rows would have taken, under its shop and its day in UTC.
   */
  private final Map<List<Long>, List<Interval>> rehearsed = new HashMap<>();

  AppointmentTable(Books books, boolean outsideHours) {
    this.books = books;
    if (outsideHours) waived.add(Rule.HOURS);
  }

  @Override
  public List<Column> columns() {
    return List.of(
        Column.SHOP,
        SERVICE,
        STYLIST,
        START,
        DATE,
        Column.DURATION,
        Column.PRICE,
        STATUS,
        CUSTOMER,
        Column.LAST_NAME,
        Column.EMAIL,
        Column.PHONE,
        NOTES);
  }

  @Override
  public Future<Boolean> take(Row row) {
    return takeAll(List.of(row)).get(0);
  }

  @Override
  public List<Future<Boolean>> takeAll(List<Row> rows) {
    List<Future<Entry>> entries =
        rows.stream()
            .map(row -> Table.attempt(() -> succeededFuture(entryOf(row.whole()))))
            .toList();
    List<Entry> valid = entries.stream().filter(Future::succeeded).map(Future::result).toList();
    ImmutableListMultimap<Long, Appointment> there =
        Multimaps.index(
            books
                .scheduling
                .registers()
                .startingAt(
                    books.caller,
                    valid.stream().map(Entry::shopId).toList(),
                    valid.stream().map(entry -> entry.wish.start()).toList())
                .await(),
            one -> one.placement().start());
    List<Future<Boolean>> outcomes = new ArrayList<>();
    for (Future<Entry> read : entries) {
      Entry entry = read.result();
      if (read.failed()) outcomes.add(failedFuture(read.cause()));
      else if (there.get(Minutes.floor(entry.wish.start())).stream().anyMatch(entry::is)
          || !seen.addAll(List.of(entry.toString()))) outcomes.add(succeededFuture(false));
      else outcomes.add(Table.attempt(() -> books.dryRun ? rehearse(entry) : book(entry)));
    }
    return outcomes;
  }

  @Override
  public void export(Consumer<List<? extends @Nullable Object>> rows) {
    rows.accept(
        columns().stream()
            .filter(column -> !Set.of(DATE, Column.LAST_NAME).contains(column))
            .map(Column::name)
            .toList());
    Registers registers = books.scheduling.registers();
    for (Shop shop : books.shops()) {
      AppointmentFilter toCome =
          new AppointmentFilter(
              shop.id(),
              null,
              null,
              null,
              new AppointmentFilter.At(registers.now()),
              null,
              Set.of(Status.REQUESTED, Status.CONFIRMED),
              false);
      Books.<List<@Nullable Object>>all(
              page ->
                  books
                      .scheduling
                      .bookings()
                      .list(books.caller, toCome, page)
                      .compose(
                          found ->
                              registers
                                  .directoryOf(found.items())
                                  .map(directory -> found.map(one -> cellsOf(one, directory)))))
          .forEach(rows);
    }
  }

  private Future<Boolean> book(Entry entry) {
    return books
        .scheduling
        .bookings()
        .adopt(books.caller, entry.shopId, entry.wish, entry.customer, entry.notes, entry.terms)
        .map(true);
  }

  private Future<Boolean> rehearse(Entry entry) {
    long day = Minutes.floor(entry.wish.start()) / Minutes.PER_DAY;
    List<Interval> around =
        LongStream.rangeClosed(day - 1, day + 1)
            .mapToObj(near -> rehearsed.getOrDefault(List.of(entry.shopId, near), List.of()))
            .flatMap(List::stream)
            .toList();
    Placement placement =
        books
            .scheduling
            .searches()
            .rehearse(books.caller, entry.shopId, entry.wish, around)
            .await();
    rehearsed
        .computeIfAbsent(List.of(entry.shopId, day), first -> new ArrayList<>())
        .addAll(placement.intervals());
    return succeededFuture(true);
  }

  private Entry entryOf(Row row) {
    Shop shop = books.shopOf(row);
    ShopFront front = books.frontOf(shop);
    String service = Column.keyOf(row.required(SERVICE));
    Offer offer =
        Books.theOne(
            SERVICE,
            front.offers().stream()
                .filter(one -> Column.keyOf(one.terms().name()).equals(service))
                .toList(),
            "service of that shop");
    String stylist = row.optional(STYLIST);
    List<Long> with =
        stylist == null
            ? List.of()
            : Stream.of(stylist.split("\\|", -1))
                .map(Column::keyOf)
                .map(
                    name ->
                        Books.theOne(
                                STYLIST,
                                front.members().stream()
                                    .filter(one -> Column.keyOf(one.details().name()).equals(name))
                                    .toList(),
                                "stylist of that shop")
                            .id())
                .toList();
    Instant start =
        Moments.instant(startOf(row), row.spelling().dateOrder(), shop.settings().timeZone());
    if (start.isBefore(books.scheduling.registers().now()))
      throw Problem.invalid("start", "is in the past.");
    BigDecimal price = row.price();
    boolean reachable = row.optional(Column.EMAIL) != null || row.phone() != null;
    // Someone who cannot be reached is a walk-in, whose name goes in the notes.
    String notes =
        Stream.of(
                reachable || row.optional(CUSTOMER) == null ? null : row.fullName(CUSTOMER),
                row.optional(NOTES))
            .filter(Objects::nonNull)
            .collect(Collectors.joining("\n"));
    return new Entry(
        shop.id(),
        new Wish(
            front.choose(
                offer.serviceId(), with, offer.terms().timing().allDay() ? null : row.minutes(), 1),
            start,
            waived),
        reachable
            ? new Contact(row.fullName(CUSTOMER), row.optional(Column.EMAIL), row.phone())
            : null,
        new Remarks(notes.isEmpty() ? null : notes, Map.of(), Map.of()).notes(),
        new Arrangement(
            statusOf(row), price == null ? null : new Arrangement.Quote(price, true), false));
  }

  private static String startOf(Row row) {
    String date = row.optional(DATE);
    String start = row.optional(START);
    if (date == null) return row.required(START);
    return start == null ? date : Moments.isOnlyATime(start) ? date + " " + start : start;
  }

  private static Status statusOf(Row row) {
    return switch (Column.keyOf(Objects.toString(row.optional(STATUS), "confirmed"))) {
      case "confirmed", "booked" -> Status.CONFIRMED;
      case "requested", "pending" -> Status.REQUESTED;
      default -> throw Problem.invalid("status", "must be confirmed or requested.");
    };
  }

  private static List<@Nullable Object> cellsOf(Appointment one, Directory directory) {
    Placement placement = one.placement();
    Customer customer = one.customer();
    Optional<Contact> contact = Optional.ofNullable(customer).map(Customer::contact);
    return Arrays.asList(
        directory.shopOf(one).settings().name(),
        directory.serviceOf(one),
        String.join(" | ", directory.namesOf(placement.leadIds())),
        Minutes.toInstant(placement.start()).atZone(one.zone()).toOffsetDateTime(),
        placement.minutes(),
        placement.price().amount().toPlainString(),
        one.status().label(),
        contact.map(Contact::name).orElse(""),
        contact.map(Contact::email).orElse(""),
        contact.map(Contact::phone).orElse(""),
        one.particulars().remarks().notes());
  }
}
