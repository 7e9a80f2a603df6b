package io.chairtime.compat.onsched;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An appointment's id in OnSched's API, where each move gives a new id. It is Chairtime's id, or a
 * visitor's token for it. After a move, a dot and the number of moves follow.
 */
record OnSchedAppointmentId(String base, int moves) {
  private static final Pattern FORM = Pattern.compile("(.*)\\.([1-9][0-9]{0,8})");

  static OnSchedAppointmentId parse(String id) {
    Matcher parts = FORM.matcher(id);
    return parts.matches()
        ? new OnSchedAppointmentId(parts.group(1), Integer.parseInt(parts.group(2)))
        : new OnSchedAppointmentId(id, 0);
  }

  @Override
  public String toString() {
    return moves == 0 ? base : base + "." + moves;
  }
}
