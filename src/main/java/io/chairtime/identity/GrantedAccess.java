package io.chairtime.identity;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import io.chairtime.model.Contact;
import io.chairtime.model.access.Account;
import io.chairtime.model.access.AppointmentAccess;
import io.chairtime.model.access.Credential;
import io.chairtime.model.access.CredentialScope;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.model.access.Role;
import io.chairtime.model.access.Session;
import io.chairtime.model.access.StaffPosition;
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
public record GrantedAccess(
    String actor,
    long companyId,
    Role role,
    Set<CredentialScope> scopes,
    @Nullable Set<Long> shopIds,
    @Nullable AppointmentAccess reach,
    @Nullable Session session,
    @Nullable Integer requestsPerMinute) {
  public static final long NO_COMPANY = 0;

  /** For the installation's own commands. */
  public static GrantedAccess ofOperator(long companyId) {
    return new GrantedAccess(
        "operator", companyId, Role.OWNER, CredentialScope.ALL, null, null, null, null);
  }

  /** For whoever has an appointment's tracking code. */
  public static GrantedAccess ofTrackingCode(long appointmentId) {
    return new GrantedAccess(
        "tracking_" + appointmentId,
        NO_COMPANY,
        Role.CUSTOMER,
        CredentialScope.ALL,
        null,
        new AppointmentAccess.Only(appointmentId),
        null,
        null);
  }

  /** For anyone who has found a shop by its name. */
  static GrantedAccess ofPasserBy(long companyId, AppointmentAccess visitor) {
    return new GrantedAccess(
        "visitor", companyId, Role.VISITOR, CredentialScope.ALL, null, visitor, null, null);
  }

  static GrantedAccess of(Credential credential, Set<CredentialScope> scopes) {
    Long shopId = credential.terms().shopId();
    Long partnerId = credential.terms().partnerId();
    return new GrantedAccess(
        credential.id(),
        credential.companyId(),
        credential.role(),
        credential.terms().scopes().containsAll(scopes)
            ? scopes
            : Sets.intersection(scopes, credential.terms().scopes()),
        shopId == null ? null : Set.of(shopId),
        partnerId == null ? null : new AppointmentAccess.ReferredBy(partnerId),
        null,
        credential.terms().requestsPerMinute());
  }

  static GrantedAccess of(Session session) {
    Account account = session.account();
    String actor = RequestOrigin.ACCOUNT + account.id();
    StaffPosition job = session.job();
    if (job == null) {
      AppointmentAccess own =
          new AppointmentAccess.MadeWith(requireNonNull(Contact.keyOf(account.email())));
      return new GrantedAccess(
          actor, NO_COMPANY, Role.CUSTOMER, CredentialScope.ALL, null, own, session, null);
    }
    Long stylistId = job.stylistId();
    return new GrantedAccess(
        actor,
        requireNonNull(session.companyId()),
        job.role(),
        CredentialScope.ALL,
        job.role() == Role.MANAGER ? Set.copyOf(job.shopIds()) : null,
        stylistId == null ? null : new AppointmentAccess.WithStylist(stylistId),
        session,
        null);
  }

  /** A server that names one shop is that shop's manager. */
  GrantedAccess confinedTo(long shopId) {
    return new GrantedAccess(
        actor, companyId, Role.MANAGER, scopes, Set.of(shopId), reach, session, requestsPerMinute);
  }

  GrantedAccess reaching(AppointmentAccess narrower) {
    return new GrantedAccess(
        actor, companyId, role, scopes, shopIds, narrower, session, requestsPerMinute);
  }

  boolean allowsTheSameAs(GrantedAccess other) {
    return role == other.role
        && scopes.equals(other.scopes)
        && Objects.equals(shopIds, other.shopIds)
        && Objects.equals(reach, other.reach);
  }
}
