package io.chairtime.loadtest.compare;

import io.chairtime.loadtest.ChildProcess;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads how much a Java process has allocated on its heap, from a dump of its threads. */
final class Allocation {
  private static final Pattern THREAD = Pattern.compile("allocated=(\\d+)([BKMG])");

  private Allocation() {}

  /** The total of all live threads. Each is rounded down, by less than 1 MiB below 100 GiB. */
  static long bytesOf(ChildProcess process) {
    long total = 0;
    for (Matcher thread = THREAD.matcher(process.jcmd("Thread.print -e")); thread.find(); )
      total += Long.parseLong(thread.group(1)) << (10 * "BKMG".indexOf(thread.group(2)));
    return total;
  }
}
