package io.chairtime.api;

import io.chairtime.http.Call;
import io.chairtime.http.Formats;
import io.chairtime.http.Reply;
import io.chairtime.http.Route;
import io.chairtime.http.Upload;
import io.chairtime.identity.Right;
import io.chairtime.model.Problem;
import io.chairtime.transfer.Spelling;
import io.chairtime.transfer.Tally;
import io.chairtime.transfer.Transfers;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonObject;
import java.nio.charset.Charset;
import java.util.List;

/** Import and export as CSV. Both write their answers as they go. */
final class TransferRoutes {
  private static final String LINES = "application/x-ndjson";

  private final Transfers transfers;

  TransferRoutes(Transfers transfers) {
    this.transfers = transfers;
  }

  List<Route> routes() {
    return List.of(
        Route.post("/v1/imports/{kind}", Right.OWN, (Upload) this::importFile),
        Route.get("/v1/exports/{kind}", Right.OWN, this::export));
  }

  /** For a client that accepts lines of JSON, each but the last is progress. */
  private Future<Reply> importFile(Call call) {
    Transfers.Order order =
        new Transfers.Order(
            kindIn(call),
            new Spelling(
                call.optionalQuery("encoding", TransferRoutes::charset),
                call.optionalQuery("dateOrder", Formats.oneOf(Spelling.DateOrder.class)),
                call.optionalQuery("decimalMark", Formats.oneOf(Spelling.DecimalMark.class))),
            call.queryOr("dryRun", Formats::flag, false),
            call.queryOr("outsideHours", Formats::flag, false));
    HttpServerResponse response = call.request().response();
    boolean followed = LINES.equals(call.request().getHeader(HttpHeaders.ACCEPT));
    return transfers
        .importFile(
            call.caller(),
            order,
            Upload.of(call),
            tally -> {
              if (followed && !response.writeQueueFull())
                write(response, LINES, json(tally) + "\n");
            })
        .map(
            tally ->
                Reply.ok(
                    json(tally)
                        .put("dryRun", order.dryRun())
                        .put("notes", tally.notes())
                        .put(
                            "faults",
                            Lists.array(
                                tally.faults(),
                                fault ->
                                    JsonObject.of(
                                        "line",
                                        fault.line(),
                                        "code",
                                        Formats.write(fault.problem().code()),
                                        "detail",
                                        fault.problem().getMessage())))));
  }

  private Future<Reply> export(Call call) {
    Transfers.Kind kind = kindIn(call);
    HttpServerResponse response = call.request().response();
    return transfers
        .export(
            call.caller(),
            kind,
            chunk -> {
              if (!response.headWritten())
                response.putHeader(
                    "content-disposition",
                    "attachment; filename=\"" + Formats.write(kind) + ".csv\"");
              return write(response, "text/csv; charset=utf-8", chunk);
            })
        // Half a file must not look like a whole one.
        .onFailure(
            failure -> {
              if (response.headWritten()) call.request().connection().close();
            })
        .map(Reply.text("text/csv", ""));
  }

  private static Future<Void> write(HttpServerResponse response, String type, String text) {
    if (!response.headWritten())
      response
          .setChunked(true)
          .putHeader(HttpHeaders.CONTENT_TYPE, type)
          .putHeader("cache-control", "no-store")
          .putHeader("x-accel-buffering", "no");
    return response.write(text);
  }

  private static JsonObject json(Tally tally) {
    return JsonObject.of(
        "rows",
        tally.rows(),
        "added",
        tally.added(),
        "known",
        tally.known(),
        "refused",
        tally.refused());
  }

  private static Transfers.Kind kindIn(Call call) {
    return Formats.oneOf(Transfers.Kind.class).apply("kind", call.path("kind"));
  }

  private static Charset charset(String field, String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException unknown) {
      throw Problem.invalid(field, "must be a name such as utf-8 or windows-1250.");
    }
  }
}
