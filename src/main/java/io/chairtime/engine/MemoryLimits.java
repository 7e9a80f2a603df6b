package io.chairtime.engine;

/**
 * Limits on how much one node keeps in memory and in its journal.
 *
 * @param journalEntries hold changes that Postgres does not have yet
 * @param holds holds and empty orders in memory
 * @param residentDays days that are running as verticles
 * @param restingDays days with claims that are kept off the heap
 */
public record MemoryLimits(int journalEntries, int holds, int residentDays, int restingDays) {
  public static MemoryLimits defaults() {
    long heapBytes = Runtime.getRuntime().maxMemory();
    // A hold takes about 300 bytes and a resident day about 2 KiB.
    return new MemoryLimits(
        200_000,
        (int) Math.min(heapBytes / 1500, 20_000_000),
        (int) Math.min(heapBytes / 12_000, 1_000_000),
        2_000_000);
  }
}
