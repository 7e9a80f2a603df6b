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
 * @param actor the holder's name in events and booking histories
 * @param companyId {@link #NO_COMPANY} for a customer
 * @param shopIds the shops that it is limited to, or null for no limit
 * @param reach the appointments that it is limited to, or null for no limit
 * @param session set only for a person who has signed in
 * @param requestsPerMinute the credential's own rate limit, if it has one
 */
public record GrantedPermissions(
    String actor,
    long companyId,
    Role role,
    Set<CredentialScope> scopes,
    @Nullable Set<Long> shopIds,
    @Nullable AppointmentAccess reach,
    @Nullable Session session,
    @Nullable Integer requestsPerMinute) {
  public static final long NO_COMPANY = 0;

  /**
   * An owner's access, for the operator's commands and for work that the installation does itself.
   */
  public static GrantedPermissions ofOperator(long companyId) {
    return new GrantedPermissions(
        "operator", companyId, Role.OWNER, CredentialScope.ALL, null, null, null, null);
  }

  /** For whoever has an appointment's tracking code. */
  public static GrantedPermissions ofTrackingCode(long appointmentId) {
    return new GrantedPermissions(
        "tracking_" + appointmentId,
        NO_COMPANY,
        Role.CUSTOMER,
        CredentialScope.ALL,
        null,
        new AppointmentAccess.Only(appointmentId),
        null,
        null);
  }

  /** For a visitor with no credentials, who has found a shop by its slug or a listing. */
  static GrantedPermissions ofVisitor(long companyId, AppointmentAccess visitor) {
    return new GrantedPermissions(
        "visitor", companyId, Role.VISITOR, CredentialScope.ALL, null, visitor, null, null);
  }

  static GrantedPermissions of(Credential credential, Set<CredentialScope> scopes) {
    Long shopId = credential.terms().shopId();
    Long partnerId = credential.terms().partnerId();
    return new GrantedPermissions(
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

  static GrantedPermissions of(Session session) {
    Account account = session.account();
    String actor = RequestOrigin.ACCOUNT + account.id();
    StaffPosition position = session.job();
    if (position == null) {
      AppointmentAccess own =
          new AppointmentAccess.MadeWith(requireNonNull(Contact.keyOf(account.email())));
      return new GrantedPermissions(
          actor, NO_COMPANY, Role.CUSTOMER, CredentialScope.ALL, null, own, session, null);
    }
    Long stylistId = position.stylistId();
    return new GrantedPermissions(
        actor,
        requireNonNull(session.companyId()),
        position.role(),
        CredentialScope.ALL,
        position.role().isLimitedToShops() ? Set.copyOf(position.shopIds()) : null,
        stylistId == null ? null : new AppointmentAccess.WithStylist(stylistId),
        session,
        null);
  }

  /** Limits the access to one shop, in the role of that shop's manager. */
  GrantedPermissions confinedTo(long shopId) {
    return new GrantedPermissions(
        actor, companyId, Role.MANAGER, scopes, Set.of(shopId), reach, session, requestsPerMinute);
  }

  GrantedPermissions reaching(AppointmentAccess narrower) {
    return new GrantedPermissions(
        actor, companyId, role, scopes, shopIds, narrower, session, requestsPerMinute);
  }

  boolean allowsTheSameAs(GrantedPermissions other) {
    return role == other.role
        && scopes.equals(other.scopes)
        && Objects.equals(shopIds, other.shopIds)
        && Objects.equals(reach, other.reach);
  }
}
