package io.chairtime.transfer;

import io.chairtime.model.Problem;
import java.util.List;

/**
 * An import's counts so far. In a dry run they say what it would have done.
 *
 * @param known rows that already existed, or appeared earlier in the file
 * @param faults the first of the rows that were refused
 */
public record ImportProgress(
    int rows, int added, int known, int refused, List<Fault> faults, List<String> notes) {
  public record Fault(long line, Problem problem) {}
}
