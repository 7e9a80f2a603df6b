package io.chairtime.api;

import io.chairtime.api.json.AppointmentJson;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.TextValueFormats;
import io.chairtime.model.Problem;
import io.chairtime.model.appointment.AppointmentSeries;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.vertx.core.json.JsonObject;

/** Writes errors as RFC 9457 problem details. */
final class ProblemJson {
  private ProblemJson() {}

  static ApiResponse explain(Problem problem) {
    int status = ApiResponse.statusOf(problem);
    JsonObject json =
        new JsonObject()
            .put("type", "about:blank")
            .put("title", HttpResponseStatus.valueOf(status).reasonPhrase())
            .put("status", status)
            .put("code", TextValueFormats.write(problem.code()))
            .put("detail", problem.getMessage());
    if (problem.field() != null) json.put("field", problem.field());
    if (problem instanceof AppointmentSeries.Refused refused)
      json.put("clashes", AppointmentJson.clashesOf(refused.series()));
    return ApiResponse.refusal(problem, json).with("content-type", "application/problem+json");
  }
}
