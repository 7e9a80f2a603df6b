package io.chairtime.loadtest.model;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Searches for the orders in which a round's concurrent calls could have happened, given their
 * responses.
 */
final class CallOrderSearch {
  record Answered(Call call, Reply reply) {
    @Override
    public String toString() {
      return call.kind() + ": " + call.request() + "\n      -> " + reply;
    }
  }

  /** The model's state after some of the calls. {@code done} has a bit for each of them. */
  private record State(long done, ModelState world) {}

  private final List<Answered> calls;
  private final List<ConcurrentClaims> concurrent;

  /** Takes one {@link ConcurrentClaims} for each call. */
  CallOrderSearch(List<Answered> calls, List<ConcurrentClaims> concurrent) {
    this.calls = calls;
    this.concurrent = concurrent;
  }

  /**
   * Returns every state that the calls may have led to. If there is none, no order explains the
   * responses.
   */
  List<ModelState> outcomes(List<ModelState> before) {
    Set<State> states = new LinkedHashSet<>();
    before.forEach(world -> states.add(new State(0, world)));
    for (int taken = 0; taken < calls.size(); taken++) {
      List<State> earlier = List.copyOf(states);
      states.clear();
      for (State state : earlier) {
        for (int i = 0; i < calls.size(); i++) {
          if ((state.done & 1L << i) != 0) continue;
          Answered next = calls.get(i);
          AllowedAnswers expected = next.call.expected(state.world, concurrent.get(i));
          for (ModelState world : expected.after().apply(next.reply))
            states.add(new State(state.done | 1L << i, world));
        }
      }
    }
    return states.stream().map(State::world).toList();
  }

  /** What the model expects of each call if it comes first. */
  String expectations(ModelState before) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < calls.size(); i++) {
      Answered one = calls.get(i);
      text.append("\n    ").append(one).append("\n      if first, the model expects: ");
      text.append(one.call.expected(before, concurrent.get(i)).text());
    }
    return text.toString();
  }
}
