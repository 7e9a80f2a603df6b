package io.chairtime.model.access;

import io.chairtime.model.IdempotencyKey;
import io.chairtime.model.Problem;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.catalog.Shop;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Who sent a command, and what they may access. It accompanies each command to the shard.
 *
 * @param actor the caller's name as recorded in events
 * @param key the idempotency key, if the request has one
 * @param requestId identifies the request in the logs of every node that handles it
 * @param reach the appointments that the caller may access, or null for all of the company's
 * @param quiet true if no one should be sent a message about the change
 */
public record RequestOrigin(
    long companyId,
    String actor,
    @Nullable IdempotencyKey key,
    @Nullable String requestId,
    @Nullable AppointmentAccess reach,
    boolean quiet) {
  public static final String SYSTEM = "system";

  /** The prefix of a signed-in person's actor name. The account's id follows it. */
  public static final String ACCOUNT = "account_";

  /** The origin of an automatic change, made when a deadline passes or time is freed. */
  public static RequestOrigin system(long companyId) {
    return new RequestOrigin(companyId, SYSTEM, null, null, null, false);
  }

  public RequestOrigin under(IdempotencyKey other) {
    return new RequestOrigin(companyId, actor, other, requestId, reach, quiet);
  }

  /**
   * Checks that the caller may use the shop, and returns the origin with the shop's company. A
   * caller who may not use it gets "not found", so the shop's existence is not revealed.
   */
  public RequestOrigin admittedTo(Shop shop) {
    if (reach != null && reach.spansCompanies())
      return new RequestOrigin(shop.companyId(), actor, key, requestId, reach, quiet);
    if (companyId != shop.companyId()
        || (reach instanceof AppointmentAccess.ByToken && !shop.settings().online().open()))
      throw Problem.notFound("shop");
    return this;
  }

  /**
   * Gives a signed-in customer a visitor's access to a shop. The actor still names their account.
   */
  public RequestOrigin visiting(Shop shop, AppointmentAccess.ByToken visitor) {
    return new RequestOrigin(shop.companyId(), actor, key, requestId, visitor, quiet);
  }

  /** Whether the caller is a visitor or a signed-in customer, to whom the online limits apply. */
  public boolean actsOnline() {
    return reach instanceof AppointmentAccess.ByToken
        || reach instanceof AppointmentAccess.MadeWith;
  }

  /** Whether this is staff, a company's own server, or the installation itself. */
  public boolean actsAsStaff() {
    return reach == null || reach instanceof AppointmentAccess.WithStylist;
  }

  /** Whether this is a signed-in customer, who can book only under their verified email. */
  public boolean hasVerifiedEmail() {
    return actsOnline() && actor.startsWith(ACCOUNT);
  }

  public boolean reaches(Appointment appointment) {
    return reach == null || reach.covers(appointment);
  }

  /**
   * Whether the caller may access every one of an order's appointments. An empty order has no
   * owner, so of the restricted callers only a visitor, who has its token, may access it.
   */
  public boolean reachesAll(List<Appointment> appointments) {
    return reach == null
        || reach instanceof AppointmentAccess.ByToken
        || (!appointments.isEmpty() && appointments.stream().allMatch(reach::covers));
  }
}
