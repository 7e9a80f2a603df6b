package io.chairtime.model.access;

import io.chairtime.model.IdempotencyKey;
import io.chairtime.model.Problem;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.catalog.Shop;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Who asks for something.
 *
 * @param actor their name in the record of events
 * @param key what makes a repeat of this request harmless, if they sent one
 * @param requestId the request's name in the logs of every node that it reaches
 * @param reach none for all that the company has
 * @param quiet whether no one is to be sent a message about what it changes
 */
public record RequestOrigin(
    long companyId,
    String actor,
    @Nullable IdempotencyKey key,
    @Nullable String requestId,
    @Nullable AppointmentAccess reach,
    boolean quiet) {
  public static final String SYSTEM = "system";

  /** How the actor of a person who has signed in begins. Their account's id follows. */
  public static final String ACCOUNT = "account_";

  /** For what happens by itself, when a deadline passes or time is freed. */
  public static RequestOrigin system(long companyId) {
    return new RequestOrigin(companyId, SYSTEM, null, null, null, false);
  }

  public RequestOrigin under(IdempotencyKey other) {
    return new RequestOrigin(companyId, actor, other, requestId, reach, quiet);
  }

  /** The origin as a shop takes it. To one who has no business there, the shop does not exist. */
  public RequestOrigin admittedTo(Shop shop) {
    if (reach != null && reach.spansCompanies())
      return new RequestOrigin(shop.companyId(), actor, key, requestId, reach, quiet);
    if (companyId != shop.companyId()
        || (reach instanceof AppointmentAccess.ByToken && !shop.settings().online().open()))
      throw Problem.notFound("shop");
    return this;
  }

  /** The same customer, as a visitor at an address. The actor still names their account. */
  public RequestOrigin visiting(Shop shop, AppointmentAccess.ByToken visitor) {
    return new RequestOrigin(shop.companyId(), actor, key, requestId, visitor, quiet);
  }

  /** Whether this is a visitor or a signed-in customer, whom a shop's online limits bind. */
  public boolean actsOnline() {
    return reach instanceof AppointmentAccess.ByToken
        || reach instanceof AppointmentAccess.MadeWith;
  }

  /** Whether this is a signed-in customer, who can book only under their verified email. */
  public boolean hasVerifiedEmail() {
    return actsOnline() && actor.startsWith(ACCOUNT);
  }

  public boolean reaches(Appointment appointment) {
    return reach == null || reach.covers(appointment);
  }

  /** Whether an order with these in it is wholly theirs. An empty one is no one's in particular. */
  public boolean reachesAll(List<Appointment> appointments) {
    return reach == null
        || reach instanceof AppointmentAccess.ByToken
        || (!appointments.isEmpty() && appointments.stream().allMatch(reach::covers));
  }
}
