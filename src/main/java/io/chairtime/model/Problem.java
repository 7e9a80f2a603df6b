package io.chairtime.model;

import org.jspecify.annotations.Nullable;

/**
 * An error that is reported to the caller, with a stable code and a message written for them. It is
 * an expected answer and not a bug, so it has no stack trace.
 */
public class Problem extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The stable error code that clients can rely on. */
  public enum Code {
    INVALID_REQUEST,
    UNAUTHENTICATED,
    FORBIDDEN,
    NOT_FOUND,
    METHOD_NOT_ALLOWED,
    SLOT_TAKEN,
    OUTSIDE_HOURS,
    OFF_GRID,
    TOO_SOON,
    TOO_FAR,
    LEAVES_GAP,
    TOO_LATE,
    INVALID_TRANSITION,
    ORDER_CLOSED,
    ORDER_EXPIRED,
    ALREADY_EXISTS,
    IN_USE,
    SHIFT_OVERLAP,
    LIMIT_REACHED,
    NOT_SET_UP,
    PAYMENT_REFUSED,
    PLAN_LIMIT,
    RATE_LIMITED,
    TOO_LARGE,
    IDEMPOTENCY_KEY_REUSED,
    UNAVAILABLE,
    INTERNAL_ERROR
  }

  private final Code code;
  private final @Nullable String field;
  private final String complaint;

  public Problem(Code code, String detail) {
    this(code, null, detail);
  }

  /**
   * Creates a problem with one field. The message is the field's name followed by {@code
   * complaint}.
   */
  public Problem(Code code, @Nullable String field, String complaint) {
    super(field == null ? complaint : field + " " + complaint, null, false, false);
    this.code = code;
    this.field = field;
    this.complaint = complaint;
  }

  public static Problem invalid(String field, String complaint) {
    return new Problem(Code.INVALID_REQUEST, field, complaint);
  }

  public static Problem unknownAmong(String field, String what) {
    return new Problem(Code.NOT_FOUND, field, "includes an id that names no " + what + ".");
  }

  public static Problem unauthenticated(String detail) {
    return new Problem(Code.UNAUTHENTICATED, detail);
  }

  public static Problem forbidden(String detail) {
    return new Problem(Code.FORBIDDEN, detail);
  }

  public static Problem notFound(String what) {
    return new Problem(Code.NOT_FOUND, "There is no such " + what + ".");
  }

  public static Problem unavailable(String detail) {
    return new Problem(Code.UNAVAILABLE, detail);
  }

  /**
   * Returns the failure if it is a problem. Any other becomes an internal error with no details.
   */
  public static Problem of(Throwable failure) {
    return failure instanceof Problem problem
        ? problem
        : new Problem(Code.INTERNAL_ERROR, "The request failed on the server.");
  }

  public static boolean is(Throwable failure, Code code) {
    return failure instanceof Problem problem && problem.code == code;
  }

  public Code code() {
    return code;
  }

  public @Nullable String field() {
    return field;
  }

  public String complaint() {
    return complaint;
  }

  /** Returns the same problem with {@code parent} put in front of its field's path. */
  public Problem inside(String parent) {
    return new Problem(code, field == null ? parent : parent + "." + field, complaint);
  }
}
