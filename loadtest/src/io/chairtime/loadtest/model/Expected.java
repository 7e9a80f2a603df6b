package io.chairtime.loadtest.model;

import java.util.Collection;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The answers that the model allows to one call in one world.
 *
 * @param text says which they are, for the report of a failure
 * @param after gives the worlds that an answer may lead to, and none if it is not allowed
 */
record Expected(String text, Function<Reply, List<World>> after) {
  static Expected refusal(World world, Collection<String> codes) {
    return new Expected(
        String.join(" or ", codes),
        reply -> codes.contains(reply.outcome()) ? List.of(world) : List.of());
  }

  static Expected success(String text, Function<Reply, List<World>> after) {
    return new Expected(text, reply -> reply.ok() ? after.apply(reply) : List.of());
  }

  static Expected success(World next) {
    return success("ok", reply -> List.of(next));
  }

  /** A success that makes something, whose id is in the answer. */
  static Expected created(World world, BiConsumer<World, Long> add) {
    return success("ok", reply -> List.of(world.with(next -> add.accept(next, reply.id()))));
  }

  Expected or(Expected other) {
    return new Expected(
        text + " or " + other.text,
        reply ->
            Stream.concat(after.apply(reply).stream(), other.after.apply(reply).stream()).toList());
  }

  /** Allows only those of the answers that also pass a test. */
  Expected onlyIf(String condition, Predicate<Reply> test) {
    return new Expected(
        text + " " + condition,
        reply -> {
          List<World> worlds = after.apply(reply);
          return worlds.isEmpty() || test.test(reply) ? worlds : List.of();
        });
  }
}
