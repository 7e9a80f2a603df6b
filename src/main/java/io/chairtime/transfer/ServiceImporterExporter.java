package io.chairtime.transfer;

import static io.vertx.core.Future.succeededFuture;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.Multimaps;
import io.chairtime.model.Problem;
import io.chairtime.model.catalog.Service;
import io.chairtime.model.catalog.ServiceTiming;
import io.vertx.core.Future;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Imports and exports services. Duplicates are matched by name. A service that names no stylist is
 * offered by all of them.
 */
final class ServiceImporterExporter implements CsvRowHandler {
  private static final CsvColumn NAME =
      new CsvColumn(CsvColumn.Use.REQUIRED, "name", "service", "service name");
  private static final CsvColumn CATEGORY = new CsvColumn(CsvColumn.Use.TEXT, "category");
  private static final CsvColumn STYLISTS =
      new CsvColumn(CsvColumn.Use.TEXT, "stylists", "stylist", "staff");
  private static final CsvColumn DESCRIPTION = new CsvColumn(CsvColumn.Use.TEXT, "description");
  private static final CsvColumn POSITION = new CsvColumn(CsvColumn.Use.TEXT, "menu position");

  private final ImportExportContext records;
  private final List<Service> services;
  private final Set<String> known = new HashSet<>();
  private final Map<Long, String> names = new LinkedHashMap<>();
  private final ImmutableListMultimap<String, Long> stylists;

  ServiceImporterExporter(ImportExportContext records) {
    this.records = records;
    this.services =
        ImportExportContext.all(page -> records.catalog.services().list(records.caller, null, page))
            .toList();
    services.forEach(service -> known.add(CsvColumn.keyOf(service.details().name())));
    records.stylists().forEach(stylist -> names.put(stylist.id(), stylist.details().name()));
    this.stylists =
        Multimaps.index(names.keySet(), id -> CsvColumn.keyOf(requireNonNull(names.get(id))));
  }

  @Override
  public List<CsvColumn> columns() {
    return List.of(
        NAME,
        CsvColumn.DURATION,
        CsvColumn.PRICE,
        CATEGORY,
        STYLISTS,
        CsvColumn.BOOKABLE_ONLINE,
        DESCRIPTION,
        POSITION);
  }

  @Override
  public Future<Boolean> take(CsvRow row) {
    Integer minutes = row.minutes();
    BigDecimal price = row.price();
    if (minutes == null || price == null)
      throw Problem.invalid(minutes == null ? "duration" : "price", "is required.");
    Service.Details plain =
        Service.Details.plain(row.required(NAME), ServiceTiming.plain(minutes), price);
    Service service =
        new Service(
            0,
            new Service.Details(
                plain.name(),
                row.optional(CATEGORY),
                plain.timing(),
                plain.pricing(),
                plain.assignment(),
                plain.weekdays(),
                false,
                row.optional(DESCRIPTION),
                positionOf(row),
                !row.isYes(CsvColumn.BOOKABLE_ONLINE, true)),
            stylistsOf(row),
            List.of(),
            List.of());
    boolean added = known.add(CsvColumn.keyOf(plain.name()));
    if (added && !records.dryRun)
      records.catalog.services().create(records.caller, service).await();
    return succeededFuture(added);
  }

  @Override
  public void export(Consumer<List<? extends @Nullable Object>> rows) {
    List<List<@Nullable String>> all = new ArrayList<>();
    for (Service service : services) {
      Service.Details details = service.details();
      String who =
          service.stylistIds().size() == names.size()
              ? ""
              : service.stylistIds().stream()
                  .map(names::get)
                  .distinct()
                  .collect(Collectors.joining(" | "));
      Integer position = details.position();
      all.add(
          Arrays.asList(
              details.name(),
              Integer.toString(details.timing().durationMinutes()),
              details.pricing().price().toPlainString(),
              details.category(),
              who,
              details.onlyForStaff() ? "no" : null,
              details.description(),
              position == null ? null : position.toString()));
    }
    CsvRowHandler.exportUsedColumns(
        columns(), columns().indexOf(CsvColumn.BOOKABLE_ONLINE), all, rows);
  }

  private static @Nullable Integer positionOf(CsvRow row) {
    String text = row.optional(POSITION);
    if (text == null) return null;
    if (!text.matches("\\d{1,9}"))
      throw Problem.invalid(POSITION.name(), "must be a whole number.");
    return Integer.valueOf(text);
  }

  private List<Long> stylistsOf(CsvRow row) {
    String text = row.optional(STYLISTS);
    if (text == null) return List.copyOf(names.keySet());
    Set<Long> ids = new LinkedHashSet<>();
    for (String name :
        text.split(
            text.contains("|") || stylists.containsKey(CsvColumn.keyOf(text)) ? "\\|" : "[,;]",
            -1)) {
      if (!stylists.containsKey(CsvColumn.keyOf(name)))
        throw Problem.invalid(STYLISTS.name(), "has " + name.strip() + ", who is no stylist.");
      ids.addAll(stylists.get(CsvColumn.keyOf(name)));
    }
    return List.copyOf(ids);
  }
}
