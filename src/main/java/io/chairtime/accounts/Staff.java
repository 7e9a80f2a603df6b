package io.chairtime.accounts;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;
import static java.util.Objects.requireNonNull;

import io.chairtime.accounts.MailLinkRows.Purpose;
import io.chairtime.accounts.MailLinkRows.Ticket;
import io.chairtime.catalog.CompanyEdits;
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

/** The people who work for a company, and those who have been invited to. */
public final class Staff {
  private static final Duration TO_JOIN = Duration.ofDays(7);

  private final InstantSource clock;
  private final CompanyEdits edits;
  private final RateLimiter limits;
  private final MailLinks mailLinks;

  Staff(InstantSource clock, CompanyEdits edits, RateLimiter limits, MailLinks mailLinks) {
    this.clock = clock;
    this.edits = edits;
    this.limits = limits;
    this.mailLinks = mailLinks;
  }

  public Future<Page<StaffMember>> list(Caller caller, Page.Request page) {
    return edits.read(sql -> StaffRows.list(sql, caller.companyId(), page));
  }

  /** Their sessions follow the new job at once. */
  public Future<StaffMember> reassign(Caller caller, long accountId, StaffPosition job) {
    requireFullPowers(caller);
    return edits.apply(
        caller,
        StaffMember.class,
        edit -> {
          edit.withdrawsAccess();
          return StaffRows.find(edit.sql, edit.companyId, accountId)
              .compose(
                  member ->
                      requireOwn(edit, job)
                          .compose(known -> save(edit.sql, edit.companyId, accountId, job))
                          .map(new StaffMember(member.account(), job)));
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
        sql -> MailLinkRows.invitations(sql, caller.companyId(), page, clock.instant()));
  }

  /** Replaces an earlier invitation to the same email. It does not look for an account. */
  public Future<Invitation> invite(Caller caller, String email, StaffPosition job) {
    requireFullPowers(caller);
    Contact.requireEmail("email", email);
    return limits
        .takeExactly(RateLimitKind.INVITATIONS, Long.toString(caller.companyId()))
        .compose(allowed -> mailLinks.mayMail(email))
        .compose(
            allowed ->
                edits.apply(caller, Invitation.class, edit -> invite(edit, email.strip(), job)))
        .onSuccess(queued -> mailLinks.dispatch());
  }

  public Future<Boolean> withdraw(Caller caller, long invitationId) {
    return edits.apply(
        caller,
        Boolean.class,
        edit -> MailLinkRows.deleteInvitation(edit.sql, edit.companyId, invitationId));
  }

  /** Gives an account the job that a ticket offers, in place of any that it has there. */
  static Future<Void> employ(
      Sql sql, List<Invalidation> invalidations, Ticket ticket, Account account) {
    long companyId = requireNonNull(ticket.companyId());
    invalidations.add(new Invalidation.AccountChanged(account.id()));
    return CompanyRows.lock(sql, companyId)
        .compose(locked -> save(sql, companyId, account.id(), requireNonNull(ticket.job())));
  }

  /** Under the company's lock. */
  static Future<Void> dismiss(Sql sql, long companyId, long accountId) {
    return StaffRows.delete(sql, companyId, accountId)
        .compose(gone -> requireAnOwner(sql, companyId));
  }

  private Future<Invitation> invite(CompanyEdits.Edit edit, String email, StaffPosition job) {
    Ticket ticket = new Ticket(Purpose.JOIN, email, edit.companyId, job, edit.now.plus(TO_JOIN));
    return requireOwn(edit, job)
        .compose(known -> MailLinkRows.deleteAll(edit.sql, Purpose.JOIN, email, edit.companyId))
        .compose(voided -> CompanyRows.find(edit.sql, edit.companyId))
        .compose(
            company ->
                mailLinks.send(
                    edit.sql, ticket, link -> AccountMailTexts.invitation(company, job, link)))
        .map(id -> new Invitation(id, email, job, ticket.expiresAt()));
  }

  /** A person can read and write, so a caller who could not would gain that by hiring one. */
  private static void requireFullPowers(Caller caller) {
    CredentialScope.ALL.forEach(caller::require);
  }

  private static Future<Void> save(Sql sql, long companyId, long accountId, StaffPosition job) {
    return StaffRows.save(sql, companyId, accountId, job)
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

  private static Future<Void> requireOwn(CompanyEdits.Edit edit, StaffPosition job) {
    Long stylistId = job.stylistId();
    if (stylistId != null)
      return ResourceRows.find(edit.sql, edit.companyId, Resource.Kind.STYLIST, stylistId)
          .mapEmpty();
    return ShopRows.allExist(edit.sql, edit.companyId, Set.copyOf(job.shopIds()))
        .compose(
            known ->
                known ? succeededFuture() : failedFuture(Problem.unknownAmong("shopIds", "shop")));
  }
}
