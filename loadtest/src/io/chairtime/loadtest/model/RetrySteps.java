package io.chairtime.loadtest.model;

import io.chairtime.loadtest.model.Call.Request;
import io.vertx.core.json.JsonObject;
import java.util.List;

/** Steps that use the idempotency key of an earlier success. */
final class RetrySteps {
  private RetrySteps() {}

  /** Repeats a request. It must get the first response again, and change nothing. */
  static Call repeat(RandomChoices draw) {
    RandomChoices.Success first = aRecentSuccess(draw);
    return new Call(
        "repeat",
        first.call().request(),
        List.of(),
        (world, concurrent) -> {
          requireShop(world, first);
          return AllowedAnswers.success(world)
              .onlyIf("as " + first.reply(), reply -> reply.body().equals(first.reply().body()));
        });
  }

  static Call reuseKey(RandomChoices draw) {
    RandomChoices.Success first = aRecentSuccess(draw);
    Request old = first.call().request();
    JsonObject body = old.body();
    if (body == null || !body.containsKey("start")) throw new RandomChoices.NothingToPick();
    JsonObject other =
        body.copy().put("start", Json.time(Json.time(body, "start") + ModelState.GRID));
    return new Call(
        "reuse key",
        new Request(old.method(), old.path(), other, old.key()),
        List.of(),
        (world, concurrent) -> {
          requireShop(world, first);
          throw new Refused("idempotency_key_reused");
        });
  }

  private static RandomChoices.Success aRecentSuccess(RandomChoices draw) {
    return draw.pick(
        draw.earlier.stream()
            .filter(one -> !one.call().interests().isEmpty())
            .filter(one -> one.at() > draw.world.now() - ModelState.DAY)
            .filter(one -> draw.world.shops().containsKey(shopOf(one)))
            .toList());
  }

  private static void requireShop(ModelState world, RandomChoices.Success first) {
    Refused.when(!world.shops().containsKey(shopOf(first)), "not_found");
  }

  private static long shopOf(RandomChoices.Success success) {
    return success.call().interests().get(0).shop();
  }
}
