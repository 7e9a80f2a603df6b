package io.chairtime.compat.woo;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.booking.Registers;
import io.chairtime.http.Backend;
import io.chairtime.http.Call;
import io.chairtime.http.Fields;
import io.chairtime.http.Formats;
import io.chairtime.http.Loose;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.http.Types;
import io.chairtime.identity.Right;
import io.chairtime.model.Appointment;
import io.chairtime.model.AppointmentFilter;
import io.chairtime.model.Ids;
import io.chairtime.model.Problem;
import io.chairtime.model.Register;
import io.chairtime.model.Scope;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Appointments, one by one and in batches. */
final class AppointmentCalls {
  private static final int MAX_BATCH = 100;

  private final Backend backend;
  private final Registers registers;
  private final Sites sites;
  private final int version;

  AppointmentCalls(Backend backend, Sites sites, int version) {
    this.backend = backend;
    this.registers = backend.scheduling().registers();
    this.sites = sites;
    this.version = version;
  }

  List<Route> routes(String base) {
    String all = base + "/appointments";
    String one = all + "/{id}";
    Route.Endpoint update =
        sites.at(
            (call, site) ->
                json(writes(site, call.json()).update(call.pathId("id"))).map(Reply::ok));
    return List.of(
        Route.get(all, Right.MANAGE, sites.at(this::list)),
        Route.post(
            all,
            Right.MANAGE,
            sites.at((call, site) -> json(writes(site, call.json()).create()).map(Reply::created))),
        Route.post(all + "/batch", Right.MANAGE, sites.at(this::batch)),
        Route.put(all + "/batch", Right.MANAGE, sites.at(this::batch)),
        Route.get(
            one,
            Right.MANAGE,
            sites.at(
                (call, site) ->
                    json(AppointmentWrites.find(backend, site, call.pathId("id"), 404))
                        .map(Reply::ok))),
        Route.put(one, Right.MANAGE, update),
        Route.patch(one, Right.MANAGE, update),
        new Route(HttpMethod.DELETE, one, Right.MANAGE, Scope.WRITE, sites.at(this::delete)));
  }

  private Future<Reply> list(Call call, Sites.Site site) {
    Query query = Query.of(call);
    Query.Paging paging = query.paging();
    Statuses.Search status = Statuses.searchFor(query.or(Formats::text, "any", "status"));
    List<Register.Condition> conditions = new ArrayList<>(status.conditions());
    Optional.ofNullable(query.optional(Formats::count, "product_id"))
        .map(Register.OfService::new)
        .ifPresent(conditions::add);
    Optional.ofNullable(query.optional(Formats::count, "staff_id"))
        .map(Register.With::new)
        .ifPresent(conditions::add);
    BiFunction<String, String, Instant> time = Times.in(site.zone());
    AppointmentFilter filter =
        new AppointmentFilter(
            site.id(),
            null,
            null,
            query.optional(Formats::count, "customer_id"),
            query.optional(time.andThen(AppointmentFilter.At::new), "date_from"),
            // Both ends count, so a date stands for all of itself.
            query.optional(
                (field, text) ->
                    new AppointmentFilter.At(
                        time.apply(field, text.matches(".{4}-..-..") ? text + " 23:59" : text)
                            .plusSeconds(1)),
                "date_to"),
            status.statuses(),
            status.trashed());
    Register.Window window =
        new Register.Window(
            query.or(AppointmentCalls::sortKey, Register.Key.CREATED, "orderby"),
            query.or(AppointmentCalls::isDescending, true, "order"),
            paging.offset(),
            paging.size());

    return registers
        .list(site.caller(), filter, conditions, window)
        .compose(
            found ->
                registers
                    .directoryOf(found.items())
                    .map(
                        directory ->
                            query.reply(
                                paging,
                                found.map(one -> AppointmentJson.whole(one, directory, version)),
                                site.url())));
  }

  private Future<Reply> delete(Call call, Sites.Site site) {
    Fields body = call.optionalJson();
    return json(writes(site, body)
            .delete(
                call.pathId("id"),
                Query.of(call).or(Loose::flag, body.or("force", Loose.BOOLEAN, false), "force")))
        .map(Reply::ok);
  }

  /** One item after another. One that fails is reported in its place, and undoes nothing. */
  private Future<Reply> batch(Call call, Sites.Site site) {
    Fields body = call.json();
    List<Fields> creates = body.or("create", Types.listOf(Loose.FIELDS), List.of());
    List<Fields> updates = body.or("update", Types.listOf(Loose.FIELDS), List.of());
    List<Long> deletes = body.or("delete", Types.listOf(Loose.ID), List.of());
    List<Long> updated =
        updates.stream().map(item -> item.or("id", Loose.ID, Ids.UNKNOWN)).toList();
    if (creates.size() + updates.size() + deletes.size() > MAX_BATCH)
      throw WooApi.refusal(
          Problem.Code.TOO_LARGE,
          413,
          "woocommerce_rest_request_entity_too_large",
          "Unable to accept more than " + MAX_BATCH + " items for this request.");

    Batch batch = new Batch(site);
    for (Fields item : creates) batch.add("create", Ids.UNKNOWN, item, AppointmentWrites::create);
    for (int i = 0; i < updates.size(); i++) {
      long id = updated.get(i);
      batch.add("update", id, updates.get(i), writes -> writes.update(id));
    }
    for (long id : deletes) batch.add("delete", id, body, writes -> writes.delete(id, true));
    return batch.done.map(all -> Reply.ok(batch.answers));
  }

  private final class Batch {
    final Sites.Site site;
    final Map<String, List<JsonObject>> answers = new LinkedHashMap<>();
    Future<?> done = succeededFuture();
    int size;

    Batch(Sites.Site site) {
      this.site = site;
    }

    void add(
        String action,
        long id,
        Fields item,
        Function<AppointmentWrites, Future<Appointment>> write) {
      AppointmentWrites writes =
          new AppointmentWrites(backend, site, site.caller().step("item " + size++), item);
      done =
          done.compose(
              previous ->
                  json(succeededFuture(writes).compose(write))
                      .recover(
                          failure ->
                              failure instanceof Problem problem
                                  ? succeededFuture(
                                      JsonObject.of("id", id, "error", WooApi.error(problem)))
                                  : failedFuture(failure))
                      .map(
                          answer ->
                              answers
                                  .computeIfAbsent(action, first -> new ArrayList<>())
                                  .add(answer)));
    }
  }

  private AppointmentWrites writes(Sites.Site site, Fields body) {
    return new AppointmentWrites(backend, site, site.caller(), body);
  }

  private Future<JsonObject> json(Future<Appointment> appointment) {
    return appointment.compose(
        found ->
            registers.described(
                found, (one, directory) -> AppointmentJson.whole(one, directory, version)));
  }

  private static Register.Key sortKey(String field, String text) {
    return switch (text) {
      case "date", "date_created" -> Register.Key.CREATED;
      case "id" -> Register.Key.ID;
      case "start", "start_date" -> Register.Key.START;
      default -> throw Problem.invalid(field, "must be date, id or start.");
    };
  }

  private static boolean isDescending(String field, String text) {
    if (!text.matches("(?i)asc|desc")) throw Problem.invalid(field, "must be asc or desc.");
    return text.equalsIgnoreCase("desc");
  }
}
