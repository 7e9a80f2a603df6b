package io.chairtime.model;

import org.jspecify.annotations.Nullable;

/** A person whose time is booked. A schedule places them in a shop. */
public record Stylist(long id, Details details) {
  /** What staff say about a stylist. A screen name is unique within each shop, in any case. */
  public record Details(String name, @Nullable String screenName) {
    public Details {
      Require.name("name", name);
      Require.name("screenName", screenName);
    }
  }

  public boolean goesBy(@Nullable String screenName) {
    return screenName != null && screenName.equalsIgnoreCase(details.screenName);
  }
}
