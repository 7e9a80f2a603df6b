package io.chairtime.partners;

import static java.util.Objects.requireNonNull;

import io.chairtime.booking.Bookings;
import io.chairtime.catalog.CompanyEditTransactions;
import io.chairtime.identity.Caller;
import io.chairtime.identity.Permission;
import io.chairtime.model.Contact;
import io.chairtime.model.CountedList;
import io.chairtime.model.Page;
import io.chairtime.model.Require;
import io.chairtime.model.access.AppointmentAccess;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.BookingNotes;
import io.chairtime.model.appointment.PartnerCommission;
import io.chairtime.model.availability.RequestedSlot;
import io.chairtime.model.catalog.Partner;
import io.vertx.core.Future;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The actions of a partner: mapping its own ids to users, shops and resources, and booking for its
 * users.
 */
public final class PartnerBookings {
  private final CompanyEditTransactions edits;
  private final Bookings bookings;

  public PartnerBookings(CompanyEditTransactions edits, Bookings bookings) {
    this.edits = edits;
    this.bookings = bookings;
  }

  public Future<Partner> self(Caller caller) {
    return edits.read(sql -> PartnerRows.find(sql, caller.companyId(), idOf(caller)));
  }

  public Future<PartnerCommission.Statement> statement(
      Caller caller, YearMonth month, Page.Request page) {
    return edits.read(sql -> CommissionRows.statement(sql, idOf(caller), month, page));
  }

  public Future<Partner.User> user(Caller caller, String externalId) {
    return edits.read(sql -> PartnerRows.user(sql, idOf(caller), externalId));
  }

  /** Finds a user by Chairtime's id, by the partner's id or by email. */
  public Future<Optional<Partner.User>> findUser(
      Caller caller, long id, @Nullable String externalId, @Nullable String email) {
    return edits.read(sql -> PartnerRows.findUser(sql, idOf(caller), id, externalId, email));
  }

  public Future<CountedList<Partner.User>> users(Caller caller, long offset, int limit) {
    return edits.read(sql -> PartnerRows.users(sql, idOf(caller), offset, limit));
  }

  public Future<Long> shop(Caller caller, String externalId) {
    return edits.read(sql -> PartnerRows.shop(sql, idOf(caller), externalId));
  }

  public Future<Long> mapShop(Caller caller, String externalId, long shopId) {
    Require.name("externalId", externalId);
    return edits.applyIn(
        caller,
        shopId,
        Long.class,
        (edit, shop) ->
            PartnerRows.saveShop(edit.sql, idOf(caller), externalId, shopId).map(shopId));
  }

  public Future<Boolean> unmapShop(Caller caller, String externalId) {
    return edits.apply(
        caller, Boolean.class, edit -> PartnerRows.deleteShop(edit.sql, idOf(caller), externalId));
  }

  public Future<Page<Partner.User>> users(Caller caller, Page.Request page) {
    return edits.read(sql -> PartnerRows.users(sql, idOf(caller), page));
  }

  /** It reads and changes no customer or account, so the answer reveals nothing about either. */
  public Future<Partner.User> mapUser(Caller caller, String externalId, Contact contact) {
    Require.name("externalId", externalId);
    return edits.apply(
        caller,
        Partner.User.class,
        edit -> PartnerRows.saveUser(edit.sql, idOf(caller), externalId, contact));
  }

  public Future<Boolean> unmapUser(Caller caller, String externalId) {
    return edits.apply(
        caller, Boolean.class, edit -> PartnerRows.deleteUser(edit.sql, idOf(caller), externalId));
  }

  public Future<Partner.Listing> listing(Caller caller, String externalId) {
    return edits.read(sql -> PartnerRows.listing(sql, idOf(caller), externalId));
  }

  public Future<Page<Partner.Listing>> listings(Caller caller, Page.Request page) {
    return edits.read(sql -> PartnerRows.listings(sql, idOf(caller), page));
  }

  /** The partner's ids for these stylists and resources, in any shop, the oldest first. */
  public Future<List<Partner.Listing>> listingsOf(Caller caller, List<Long> resourceIds) {
    return edits.read(sql -> PartnerRows.listingsOf(sql, idOf(caller), resourceIds));
  }

  public Future<Partner.Listing> mapResource(
      Caller caller, String externalId, long shopId, long resourceId) {
    Require.name("externalId", externalId);
    return edits.applyIn(
        caller,
        shopId,
        Partner.Listing.class,
        (edit, shop) ->
            PartnerRows.saveListing(edit.sql, idOf(caller), externalId, shopId, resourceId));
  }

  public Future<Boolean> unmapResource(Caller caller, String externalId) {
    return edits.apply(
        caller,
        Boolean.class,
        edit -> PartnerRows.deleteListing(edit.sql, idOf(caller), externalId));
  }

  /** Books for one of the partner's users, at the partner's current commission rate. */
  public Future<Appointment> book(
      Caller caller,
      String userExternalId,
      long shopId,
      RequestedSlot slotRequest,
      @Nullable BookingNotes notes,
      boolean prepay) {
    Future<Partner> partner = self(caller);
    Future<Partner.User> user = user(caller, userExternalId);
    return Future.all(partner, user)
        .compose(
            both ->
                bookings.bookReferred(
                    caller,
                    shopId,
                    slotRequest,
                    user.result().contact(),
                    notes,
                    new Partner.Referral(
                        idOf(caller), userExternalId, partner.result().commissionPercent()),
                    prepay));
  }

  private static long idOf(Caller caller) {
    caller.require(Permission.BOOK_AS_PARTNER);
    return ((AppointmentAccess.ReferredBy) requireNonNull(caller.grant().reach())).partnerId();
  }
}
