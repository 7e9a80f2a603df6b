package io.chairtime.api;

import io.chairtime.http.Formats;
import io.chairtime.http.Reply;
import io.chairtime.model.Problem;
import io.chairtime.model.Series;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.vertx.core.json.JsonObject;

/** Refusals as RFC 9457 has them. */
final class Problems {
  private Problems() {}

  static Reply explain(Problem problem) {
    int status = Reply.statusOf(problem);
    JsonObject json =
        new JsonObject()
            .put("type", "about:blank")
            .put("title", HttpResponseStatus.valueOf(status).reasonPhrase())
            .put("status", status)
            .put("code", Formats.write(problem.code()))
            .put("detail", problem.getMessage());
    if (problem.field() != null) json.put("field", problem.field());
    if (problem instanceof Series.Refused refused)
      json.put("clashes", AppointmentJson.clashesOf(refused.series()));
    return Reply.refusal(problem, json).with("content-type", "application/problem+json");
  }
}
