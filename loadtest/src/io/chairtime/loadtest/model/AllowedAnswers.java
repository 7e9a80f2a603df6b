package io.chairtime.loadtest.model;

import java.util.Collection;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The responses that the model allows for one call in one state.
 *
 * @param text describes them, for the report of a failure
 * @param after returns the states that a response may lead to, and none if it is not allowed
 */
record AllowedAnswers(String text, Function<Reply, List<ModelState>> after) {
  static AllowedAnswers refusal(ModelState world, Collection<String> codes) {
    return new AllowedAnswers(
        String.join(" or ", codes),
        reply -> codes.contains(reply.outcome()) ? List.of(world) : List.of());
  }

  static AllowedAnswers success(String text, Function<Reply, List<ModelState>> after) {
    return new AllowedAnswers(text, reply -> reply.ok() ? after.apply(reply) : List.of());
  }

  static AllowedAnswers success(ModelState next) {
    return success("ok", reply -> List.of(next));
  }

  /** A success that creates something, whose id is in the response. */
  static AllowedAnswers created(ModelState world, BiConsumer<ModelState, Long> add) {
    return success("ok", reply -> List.of(world.with(next -> add.accept(next, reply.id()))));
  }

  AllowedAnswers or(AllowedAnswers other) {
    return new AllowedAnswers(
        text + " or " + other.text,
        reply ->
            Stream.concat(after.apply(reply).stream(), other.after.apply(reply).stream()).toList());
  }

  /** Allows only those of the answers that also pass a test. */
  AllowedAnswers onlyIf(String condition, Predicate<Reply> test) {
    return new AllowedAnswers(
        text + " " + condition,
        reply -> {
          List<ModelState> worlds = after.apply(reply);
          return worlds.isEmpty() || test.test(reply) ? worlds : List.of();
        });
  }
}
