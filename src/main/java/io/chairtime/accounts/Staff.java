package io.chairtime.accounts;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;
import static java.util.Objects.requireNonNull;

import io.chairtime.accounts.OneTimeLinkRows.Link;
import io.chairtime.accounts.OneTimeLinkRows.Purpose;
import io.chairtime.catalog.CompanyEditTransactions;
import io.chairtime.identity.Caller;
import io.chairtime.identity.RateLimitKind;
import io.chairtime.identity.RateLimiter;
import io.chairtime.identity.StaffMember;
import io.chairtime.identity.StaffRows;
import io.chairtime.model.Contact;
import io.chairtime.model.Page;
import io.chairtime.model.Problem;
import io.chairtime.model.access.Account;
import io.chairtime.model.access.CredentialScope;
import io.chairtime.model.access.StaffPosition;
import io.chairtime.model.catalog.Resource;
import io.chairtime.store.catalog.CompanyRows;
import io.chairtime.store.catalog.ResourceRows;
import io.chairtime.store.catalog.ShopRows;
import io.chairtime.store.node.Invalidation;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Set;

/** Manages a company's staff and their invitations. */
public final class Staff {
  private static final Duration TO_JOIN = Duration.ofDays(7);

  private final InstantSource clock;
  private final CompanyEditTransactions edits;
  private final RateLimiter limits;
  private final OneTimeLinkMailer mailLinks;

  Staff(
      InstantSource clock,
      CompanyEditTransactions edits,
      RateLimiter limits,
      OneTimeLinkMailer mailLinks) {
    this.clock = clock;
    this.edits = edits;
    this.limits = limits;
    this.mailLinks = mailLinks;
  }

  public Future<Page<StaffMember>> list(Caller caller, Page.Request page) {
    return edits.read(sql -> StaffRows.list(sql, caller.companyId(), page));
  }

  /** The new position applies at once to sessions that are already open. */
  public Future<StaffMember> reassign(Caller caller, long accountId, StaffPosition position) {
    requireAllScopes(caller);
    return edits.apply(
        caller,
        StaffMember.class,
        edit -> {
          edit.withdrawsAccess();
          return StaffRows.find(edit.sql, edit.companyId, accountId)
              .compose(
                  member ->
                      requireOwn(edit, position)
                          .compose(known -> save(edit.sql, edit.companyId, accountId, position))
                          .map(new StaffMember(member.account(), position)));
        });
  }

  public Future<Boolean> remove(Caller caller, long accountId) {
    return edits.apply(
        caller,
        Boolean.class,
        edit -> {
          edit.withdrawsAccess();
          return StaffRows.find(edit.sql, edit.companyId, accountId)
              .compose(member -> dismiss(edit.sql, edit.companyId, accountId))
              .map(true);
        });
  }

  public Future<Page<Invitation>> invitations(Caller caller, Page.Request page) {
    return edits.read(
        sql -> OneTimeLinkRows.invitations(sql, caller.companyId(), page, clock.instant()));
  }

  /**
   * Replaces any earlier invitation to the same email. It does not check whether the email has an
   * account.
   */
  public Future<Invitation> invite(Caller caller, String email, StaffPosition position) {
    requireAllScopes(caller);
    Contact.requireEmail("email", email);
    return limits
        .takeExactly(RateLimitKind.INVITATIONS, Long.toString(caller.companyId()))
        .compose(allowed -> mailLinks.mayMail(email))
        .compose(
            allowed ->
                edits.apply(
                    caller, Invitation.class, edit -> invite(edit, email.strip(), position)))
        .onSuccess(queued -> mailLinks.dispatch());
  }

  public Future<Boolean> withdraw(Caller caller, long invitationId) {
    return edits.apply(
        caller,
        Boolean.class,
        edit -> OneTimeLinkRows.deleteInvitation(edit.sql, edit.companyId, invitationId));
  }

  /**
   * Gives an account the position that an invitation offers, in place of any that it has in that
   * company.
   */
  static Future<Void> employ(
      Sql sql, List<Invalidation> invalidations, Link ticket, Account account) {
    long companyId = requireNonNull(ticket.companyId());
    invalidations.add(new Invalidation.AccountChanged(account.id()));
    return CompanyRows.lock(sql, companyId)
        .compose(locked -> save(sql, companyId, account.id(), requireNonNull(ticket.job())));
  }

  /**
   * Removes a member of staff, unless they are the last owner. The caller must hold the company's
   * lock.
   */
  static Future<Void> dismiss(Sql sql, long companyId, long accountId) {
    return StaffRows.delete(sql, companyId, accountId)
        .compose(gone -> requireAnOwner(sql, companyId));
  }

  private Future<Invitation> invite(
      CompanyEditTransactions.Edit edit, String email, StaffPosition position) {
    Link ticket = new Link(Purpose.JOIN, email, edit.companyId, position, edit.now.plus(TO_JOIN));
    return requireOwn(edit, position)
        .compose(known -> OneTimeLinkRows.deleteAll(edit.sql, Purpose.JOIN, email, edit.companyId))
        .compose(voided -> CompanyRows.find(edit.sql, edit.companyId))
        .compose(
            company ->
                mailLinks.send(
                    edit.sql, ticket, link -> AccountMailTexts.invitation(company, position, link)))
        .map(id -> new Invitation(id, email, position, ticket.expiresAt()));
  }

  /**
   * A member of staff can both read and write. A caller without both scopes could otherwise gain
   * them by inviting someone.
   */
  private static void requireAllScopes(Caller caller) {
    CredentialScope.ALL.forEach(caller::require);
  }

  private static Future<Void> save(
      Sql sql, long companyId, long accountId, StaffPosition position) {
    return StaffRows.save(sql, companyId, accountId, position)
        .compose(saved -> requireAnOwner(sql, companyId));
  }

  private static Future<Void> requireAnOwner(Sql sql, long companyId) {
    return StaffRows.countOwners(sql, companyId)
        .compose(
            owners ->
                owners > 0
                    ? succeededFuture()
                    : failedFuture(
                        new Problem(
                            Problem.Code.IN_USE, "A company must keep at least one owner.")));
  }

  private static Future<Void> requireOwn(
      CompanyEditTransactions.Edit edit, StaffPosition position) {
    Long stylistId = position.stylistId();
    if (stylistId != null)
      return ResourceRows.find(edit.sql, edit.companyId, Resource.Kind.STYLIST, stylistId)
          .mapEmpty();
    return ShopRows.allExist(edit.sql, edit.companyId, Set.copyOf(position.shopIds()))
        .compose(
            known ->
                known ? succeededFuture() : failedFuture(Problem.unknownAmong("shopIds", "shop")));
  }
}
