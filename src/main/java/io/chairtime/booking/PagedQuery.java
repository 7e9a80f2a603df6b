package io.chairtime.booking;

import io.chairtime.model.Require;

/** The terms of a list of appointments in numbered pages, for the APIs that count them. */
public final class PagedQuery {
  private PagedQuery() {}

  /** What they can be sorted by. */
  public enum Key {
    START,
    CREATED,
    ID
  }

  /** Which of them are wanted, and in what order. */
  public record Window(Key key, boolean descending, long offset, int limit) {
    public Window {
      Require.range("page", offset, 0, 100_000);
      Require.range("limit", limit, 1, 200);
    }
  }

  /** A further condition, beyond those of every list. */
  public sealed interface Condition {}

  /** For that service. */
  public record OfService(long id) implements Condition {}

  /** With that stylist or resource. */
  public record With(long resourceId) implements Condition {}

  /** Paid in full, or not. */
  public record Paid(boolean paid) implements Condition {}

  /** With that key in its metadata, or without. */
  public record Tagged(String key, boolean present) implements Condition {}

  /** Made by a partner for that user. */
  public record ForUser(String externalId) implements Condition {}
}
