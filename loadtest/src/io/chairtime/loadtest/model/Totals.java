package io.chairtime.loadtest.model;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Counts what a run did, so that a reader can see that each kind of step is tried. Thread-safe. */
final class Totals {
  private final Map<String, Map<String, Long>> counts = new TreeMap<>();

  /** The group is a kind of step, "faults" or "checks". */
  void count(String group, String outcome) {
    add(group, outcome, 1);
  }

  synchronized void add(String group, String outcome, long times) {
    counts.computeIfAbsent(group, first -> new TreeMap<>()).merge(outcome, times, Long::sum);
  }

  synchronized long of(String group, String outcome) {
    return counts.getOrDefault(group, Map.of()).getOrDefault(outcome, 0L);
  }

  @Override
  public synchronized String toString() {
    StringBuilder steps = new StringBuilder();
    StringBuilder others = new StringBuilder();
    counts.forEach(
        (group, outcomes) -> {
          long total = outcomes.values().stream().mapToLong(Long::longValue).sum();
          String each =
              outcomes.entrySet().stream()
                  .map(outcome -> outcome.getKey() + " " + outcome.getValue())
                  .collect(Collectors.joining(", "));
          if (group.equals("faults") || group.equals("checks"))
            others.append("%s: %s%n".formatted(group, each));
          else steps.append("%-17s %7d  %s%n".formatted(group, total, each));
        });
    return steps + others.toString();
  }
}
