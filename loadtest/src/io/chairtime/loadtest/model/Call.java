package io.chairtime.loadtest.model;

import io.chairtime.loadtest.model.ConcurrentClaims.Interest;
import io.vertx.core.json.JsonObject;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One step of the model test: a request, and the model's rule for its response.
 *
 * @param interests the time that it may take or give back
 */
record Call(String kind, Request request, List<Interest> interests, Rule rule) {
  record Request(String method, String path, @Nullable JsonObject body, String key) {
    /** Stands in for a request when the node acts by itself, as in a lapse or a waitlist offer. */
    static Request unasked(String what) {
      return new Request("NODE", what, null, what);
    }

    @Override
    public String toString() {
      return method + " " + path + (body == null ? "" : " " + body) + " key=" + key;
    }
  }

  /**
   * Says which responses are allowed. It may throw {@link Refused}, and must not change the state
   * that it is given.
   */
  interface Rule {
    AllowedAnswers in(ModelState world, ConcurrentClaims concurrent);
  }

  AllowedAnswers expected(ModelState world, ConcurrentClaims concurrent) {
    try {
      return rule.in(world, concurrent);
    } catch (Refused refused) {
      return AllowedAnswers.refusal(world, List.of(refused.code));
    }
  }

  /** Whether it changes the catalogue. */
  boolean isEdit() {
    return request.path.matches("/v1/(company|shops|stylists|resources|services).*");
  }
}
