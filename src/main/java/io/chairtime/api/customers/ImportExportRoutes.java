package io.chairtime.api.customers;

import io.chairtime.api.json.ListJson;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.Route;
import io.chairtime.http.TextValueFormats;
import io.chairtime.http.UploadEndpoint;
import io.chairtime.identity.Permission;
import io.chairtime.model.Problem;
import io.chairtime.transfer.CellFormats;
import io.chairtime.transfer.ImportProgress;
import io.chairtime.transfer.ImportsAndExports;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonObject;
import java.nio.charset.Charset;
import java.util.List;

/** Routes for CSV import and export. Both stream their responses. */
public final class ImportExportRoutes {
  private static final String NDJSON = "application/x-ndjson";

  private final ImportsAndExports transfers;

  public ImportExportRoutes(ImportsAndExports transfers) {
    this.transfers = transfers;
  }

  public List<Route> routes() {
    return List.of(
        Route.post(
            "/v1/imports/{kind}", Permission.MANAGE_COMPANY, (UploadEndpoint) this::importFile),
        Route.get("/v1/exports/{kind}", Permission.MANAGE_COMPANY, this::export));
  }

  /** If the client accepts NDJSON, it gets lines of progress before the final result. */
  private Future<ApiResponse> importFile(ApiRequest call) {
    ImportsAndExports.ImportOptions options =
        new ImportsAndExports.ImportOptions(
            kindIn(call),
            new CellFormats(
                call.optionalQuery("encoding", ImportExportRoutes::charset),
                call.optionalQuery(
                    "dateOrder", TextValueFormats.oneOf(CellFormats.DateOrder.class)),
                call.optionalQuery(
                    "decimalMark", TextValueFormats.oneOf(CellFormats.DecimalMark.class))),
            call.queryOr("dryRun", TextValueFormats::flag, false),
            call.queryOr("outsideHours", TextValueFormats::flag, false));
    HttpServerResponse response = call.request().response();
    boolean wantsProgress = NDJSON.equals(call.request().getHeader(HttpHeaders.ACCEPT));
    return transfers
        .importFile(
            call.caller(),
            options,
            UploadEndpoint.of(call),
            importProgress -> {
              if (wantsProgress && !response.writeQueueFull())
                write(response, NDJSON, json(importProgress) + "\n");
            })
        .map(
            importProgress ->
                ApiResponse.ok(
                    json(importProgress)
                        .put("dryRun", options.dryRun())
                        .put("notes", importProgress.notes())
                        .put(
                            "faults",
                            ListJson.array(
                                importProgress.faults(),
                                fault ->
                                    JsonObject.of(
                                        "line",
                                        fault.line(),
                                        "code",
                                        TextValueFormats.write(fault.problem().code()),
                                        "detail",
                                        fault.problem().getMessage())))));
  }

  private Future<ApiResponse> export(ApiRequest call) {
    ImportsAndExports.Kind kind = kindIn(call);
    HttpServerResponse response = call.request().response();
    return transfers
        .export(
            call.caller(),
            kind,
            chunk -> {
              if (!response.headWritten())
                response.putHeader(
                    "content-disposition",
                    "attachment; filename=\"" + TextValueFormats.write(kind) + ".csv\"");
              return write(response, "text/csv; charset=utf-8", chunk);
            })
        // Break off the response, so that half a file does not look like a whole one.
        .onFailure(
            failure -> {
              if (response.headWritten()) call.breakOff();
            })
        .map(ApiResponse.text("text/csv", ""));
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

  private static JsonObject json(ImportProgress importProgress) {
    return JsonObject.of(
        "rows",
        importProgress.rows(),
        "added",
        importProgress.added(),
        "known",
        importProgress.known(),
        "refused",
        importProgress.refused());
  }

  private static ImportsAndExports.Kind kindIn(ApiRequest call) {
    return TextValueFormats.oneOf(ImportsAndExports.Kind.class).apply("kind", call.path("kind"));
  }

  private static Charset charset(String field, String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException unknown) {
      throw Problem.invalid(field, "must be a name such as utf-8 or windows-1250.");
    }
  }
}
