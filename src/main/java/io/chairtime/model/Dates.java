package io.chairtime.model;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;

/** A range of a shop's local dates, both ends included. */
public record Dates(LocalDate from, LocalDate to) {
  public Dates {
    if (to.isBefore(from)) throw Problem.invalid("to", "must not be before from.");
  }

  public Dates ofAtMost(int days) {
    if (ChronoUnit.DAYS.between(from, to) >= days)
      throw Problem.invalid("to", "must make a range of at most " + days + " days.");
    return this;
  }
}
