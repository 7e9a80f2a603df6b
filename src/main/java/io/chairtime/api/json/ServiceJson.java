package io.chairtime.api.json;

import static io.chairtime.http.JsonTypes.BOOLEAN;
import static io.chairtime.http.JsonTypes.ID;
import static io.chairtime.http.JsonTypes.INTEGER;
import static io.chairtime.http.JsonTypes.TEXT;

import io.chairtime.http.JsonFields;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.TextValueFormats;
import io.chairtime.model.availability.ShopService;
import io.chairtime.model.catalog.Pricing;
import io.chairtime.model.catalog.Service;
import io.chairtime.model.catalog.ServiceTiming;
import io.chairtime.model.time.EpochMinutes;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes the JSON of a service. A field that a request leaves out keeps its current
 * value, or gets its default in a new service.
 */
public final class ServiceJson {
  private static final JsonFields.Type<List<Long>> IDS = JsonTypes.listOf(ID);

  private static final JsonFields.Type<List<ServiceTiming.Processing>> PROCESSING =
      JsonTypes.listOf(
          JsonTypes.object(
              gap ->
                  new ServiceTiming.Processing(
                      gap.required("afterMinutes", INTEGER), gap.required("minutes", INTEGER))));

  private static final JsonFields.Type<List<Pricing.Peak>> PEAKS =
      JsonTypes.listOf(
          JsonTypes.object(
              peak ->
                  new Pricing.Peak(
                      peak.or("days", TimesJson.WEEKDAYS, List.of(DayOfWeek.values())),
                      TimesJson.hours(peak),
                      peak.required("price", JsonTypes.DECIMAL))));

  private static final JsonFields.Type<List<Service.Variation>> VARIATIONS =
      JsonTypes.listOf(
          JsonTypes.object(
              variation ->
                  new Service.Variation(
                      variation.optional("shopId", ID),
                      variation.optional("stylistId", ID),
                      variation.optional("durationMinutes", INTEGER),
                      variation.optional("price", JsonTypes.DECIMAL),
                      variation.optional("peakPrices", PEAKS))));

  private ServiceJson() {}

  /**
   * Reads a new service. If it has resource pools and no stylists, by default it books only the
   * resources.
   */
  public static Service readNew(JsonFields body) {
    String name = body.required("name", TEXT);
    int minutes =
        body.or("allDay", BOOLEAN, false)
            ? EpochMinutes.PER_DAY
            : body.required("durationMinutes", INTEGER);
    Service.Details plain =
        Service.Details.plain(
            name, ServiceTiming.plain(minutes), body.required("price", JsonTypes.DECIMAL));
    boolean pooled = !body.or("resourcePools", JsonTypes.listOf(IDS), List.of()).isEmpty();
    List<Long> stylistIds =
        pooled ? body.or("stylistIds", IDS, List.of()) : body.required("stylistIds", IDS);
    Service.Assignment assignment =
        pooled && stylistIds.isEmpty() ? Service.Assignment.NONE : plain.assignment();
    return read(body, new Service(0, plain, stylistIds, List.of(), List.of()), assignment);
  }

  public static Service readOver(JsonFields body, Service base) {
    body.ignore("id");
    return read(body, base, base.details().assignment());
  }

  public static JsonObject of(Service service) {
    return of(service.id(), service.details(), service.stylistIds(), service.resourcePools())
        .put("variations", ListJson.array(service.variations(), ServiceJson::of));
  }

  /**
   * Writes a service with one shop's price and length. The only variations listed are those of that
   * shop's stylists.
   */
  public static JsonObject of(ShopService shopService) {
    return of(
            shopService.serviceId(),
            shopService.terms(),
            shopService.stylistIds(),
            shopService.resourcePools())
        .put(
            "variations",
            ListJson.array(
                shopService.stylistIds().stream()
                    .filter(shopService.ownTerms()::containsKey)
                    .toList(),
                id -> {
                  Service.Details own = shopService.termsWith(id);
                  return of(
                      new Service.Variation(
                          null,
                          id,
                          own.timing().durationMinutes(),
                          own.pricing().price(),
                          own.pricing().peaks()));
                }));
  }

  private static Service read(JsonFields fields, Service base, Service.Assignment assignment) {
    Service.Details old = base.details();
    return fields.readAll(
        body ->
            new Service(
                base.id(),
                new Service.Details(
                    body.or("name", TEXT, old.name()),
                    body.orKeep("category", TEXT, old.category()),
                    timing(body, old.timing()),
                    pricing(body, old.pricing()),
                    body.or("assignment", JsonTypes.oneOf(Service.Assignment.class), assignment),
                    body.or("weekdays", TimesJson.WEEKDAYS, old.weekdays()),
                    body.or("preventUnbookableGaps", BOOLEAN, old.preventUnbookableGaps()),
                    body.orKeep("description", TEXT, old.description()),
                    body.orKeep("position", INTEGER, old.position()),
                    !body.or("bookableOnline", BOOLEAN, !old.onlyForStaff())),
                body.or("stylistIds", IDS, base.stylistIds()),
                body.or("resourcePools", JsonTypes.listOf(IDS), base.resourcePools()),
                body.or("variations", VARIATIONS, base.variations())));
  }

  private static ServiceTiming timing(JsonFields body, ServiceTiming old) {
    return new ServiceTiming(
        body.or("durationMinutes", INTEGER, old.durationMinutes()),
        body.orKeep("maxDurationMinutes", INTEGER, old.maxDurationMinutes()),
        body.or("allDay", BOOLEAN, old.allDay()),
        body.or("bufferBeforeMinutes", INTEGER, old.bufferBeforeMinutes()),
        body.or("bufferAfterMinutes", INTEGER, old.bufferAfterMinutes()),
        body.or("processing", PROCESSING, old.processing()));
  }

  private static Pricing pricing(JsonFields body, Pricing old) {
    return new Pricing(
        body.or("price", JsonTypes.DECIMAL, old.price()),
        body.or("priceUnit", JsonTypes.oneOf(Pricing.Unit.class), old.unit()),
        body.or("peakPrices", PEAKS, old.peaks()),
        body.orKeep("depositPercent", JsonTypes.DECIMAL, old.depositPercent()),
        body.orKeep("depositAmount", JsonTypes.DECIMAL, old.depositAmount()));
  }

  private static JsonObject of(
      long id, Service.Details terms, List<Long> stylistIds, List<List<Long>> pools) {
    ServiceTiming timing = terms.timing();
    Pricing pricing = terms.pricing();
    return new JsonObject()
        .put("id", Long.toString(id))
        .put("name", terms.name())
        .put("category", terms.category())
        .put("description", terms.description())
        .put("position", terms.position())
        .put("durationMinutes", timing.durationMinutes())
        .put("maxDurationMinutes", timing.maxDurationMinutes())
        .put("allDay", timing.allDay())
        .put("bufferBeforeMinutes", timing.bufferBeforeMinutes())
        .put("bufferAfterMinutes", timing.bufferAfterMinutes())
        .put(
            "processing",
            ListJson.array(
                timing.processing(),
                gap -> JsonObject.of("afterMinutes", gap.afterMinutes(), "minutes", gap.minutes())))
        .put("price", decimal(pricing.price()))
        .put("priceUnit", TextValueFormats.write(pricing.unit()))
        .put("peakPrices", peaks(pricing.peaks()))
        .put("depositPercent", decimal(pricing.depositPercent()))
        .put("depositAmount", decimal(pricing.depositAmount()))
        .put("assignment", TextValueFormats.write(terms.assignment()))
        .put("stylistIds", ListJson.ids(stylistIds))
        .put("resourcePools", ListJson.array(pools, ListJson::ids))
        .put("weekdays", ListJson.array(terms.weekdays(), TextValueFormats::write))
        .put("preventUnbookableGaps", terms.preventUnbookableGaps())
        .put("bookableOnline", !terms.onlyForStaff());
  }

  private static JsonObject of(Service.Variation variation) {
    return new JsonObject()
        .put("shopId", ListJson.id(variation.shopId()))
        .put("stylistId", ListJson.id(variation.stylistId()))
        .put("durationMinutes", variation.durationMinutes())
        .put("price", decimal(variation.price()))
        .put("peakPrices", peaks(variation.peaks()));
  }

  private static @Nullable JsonArray peaks(@Nullable List<Pricing.Peak> peaks) {
    if (peaks == null) return null;
    return ListJson.array(
        peaks,
        peak ->
            TimesJson.of(peak.hours())
                .put("days", ListJson.array(peak.days(), TextValueFormats::write))
                .put("price", decimal(peak.price())));
  }

  private static @Nullable String decimal(@Nullable BigDecimal number) {
    return number == null ? null : number.toPlainString();
  }
}
