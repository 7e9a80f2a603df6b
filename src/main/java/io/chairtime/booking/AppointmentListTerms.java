package io.chairtime.booking;

import io.chairtime.model.Require;
import java.util.List;

/**
 * The sort order, page and conditions of a list of appointments, for the APIs that number their
 * pages and give a total.
 */
public final class AppointmentListTerms {
  private AppointmentListTerms() {}

  /** What the list is sorted by. */
  public enum Key {
    START,
    CREATED,
    ID
  }

  /** The sort order, and the page that is wanted. */
  public record Window(Key key, boolean descending, long offset, int limit) {
    public Window {
      Require.range("page", offset, 0, 100_000);
      Require.range("limit", limit, 1, 200);
    }
  }

  /** A condition in addition to those of {@link AppointmentFilter}. */
  public sealed interface Condition {}

  /** For that service. */
  public record OfService(long id) implements Condition {}

  /** With that stylist or resource. */
  public record With(long resourceId) implements Condition {}

  /** With at least one of those stylists or resources. */
  public record WithAny(List<Long> resourceIds) implements Condition {}

  /** Paid in full, or not. */
  public record Paid(boolean paid) implements Condition {}

  /** Refunded in full, or not. */
  public record Refunded(boolean refunded) implements Condition {}

  /** With that key in its metadata, or without. */
  public record Tagged(String key, boolean present) implements Condition {}

  /** Made by a partner for that user. */
  public record ForUser(String externalId) implements Condition {}
}
