package io.chairtime.identity;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import io.chairtime.model.Account;
import io.chairtime.model.Contact;
import io.chairtime.model.Credential;
import io.chairtime.model.Job;
import io.chairtime.model.Origin;
import io.chairtime.model.Reach;
import io.chairtime.model.Role;
import io.chairtime.model.Scope;
import io.chairtime.model.Session;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a credential or a session allows.
 *
 * @param actor its holder's name in the record of changes
 * @param companyId {@link #NO_COMPANY} for a customer
 * @param shopIds the shops that it is confined to, if it is
 * @param reach the appointments that it is confined to, if it is
 * @param session a person's
 * @param requestsPerMinute a credential's own limit
 */
public record Grant(
    String actor,
    long companyId,
    Role role,
    Set<Scope> scopes,
    @Nullable Set<Long> shopIds,
    @Nullable Reach reach,
    @Nullable Session session,
    @Nullable Integer requestsPerMinute) {
  public static final long NO_COMPANY = 0;

  /** For the installation's own commands. */
  public static Grant ofOperator(long companyId) {
    return new Grant("operator", companyId, Role.OWNER, Scope.ALL, null, null, null, null);
  }

  /** For whoever has an appointment's tracking code. */
  public static Grant ofTrackingCode(long appointmentId) {
    return new Grant(
        "tracking_" + appointmentId,
        NO_COMPANY,
        Role.CUSTOMER,
        Scope.ALL,
        null,
        new Reach.Only(appointmentId),
        null,
        null);
  }

  /** For anyone who has found a shop by its name. */
  static Grant ofPasserBy(long companyId, Reach visitor) {
    return new Grant("visitor", companyId, Role.VISITOR, Scope.ALL, null, visitor, null, null);
  }

  static Grant of(Credential credential, Set<Scope> scopes) {
    Long shopId = credential.terms().shopId();
    Long partnerId = credential.terms().partnerId();
    return new Grant(
        credential.id(),
        credential.companyId(),
        credential.role(),
        credential.terms().scopes().containsAll(scopes)
            ? scopes
            : Sets.intersection(scopes, credential.terms().scopes()),
        shopId == null ? null : Set.of(shopId),
        partnerId == null ? null : new Reach.ReferredBy(partnerId),
        null,
        credential.terms().requestsPerMinute());
  }

  static Grant of(Session session) {
    Account account = session.account();
    String actor = Origin.ACCOUNT + account.id();
    Job job = session.job();
    if (job == null) {
      Reach own = new Reach.MadeWith(requireNonNull(Contact.keyOf(account.email())));
      return new Grant(actor, NO_COMPANY, Role.CUSTOMER, Scope.ALL, null, own, session, null);
    }
    Long stylistId = job.stylistId();
    return new Grant(
        actor,
        requireNonNull(session.companyId()),
        job.role(),
        Scope.ALL,
        job.role() == Role.MANAGER ? Set.copyOf(job.shopIds()) : null,
        stylistId == null ? null : new Reach.WithStylist(stylistId),
        session,
        null);
  }

  /** A server that names one shop is that shop's manager. */
  Grant confinedTo(long shopId) {
    return new Grant(
        actor, companyId, Role.MANAGER, scopes, Set.of(shopId), reach, session, requestsPerMinute);
  }

  Grant reaching(Reach narrower) {
    return new Grant(actor, companyId, role, scopes, shopIds, narrower, session, requestsPerMinute);
  }

  boolean allowsTheSameAs(Grant other) {
    return role == other.role
        && scopes.equals(other.scopes)
        && Objects.equals(shopIds, other.shopIds)
        && Objects.equals(reach, other.reach);
  }
}
