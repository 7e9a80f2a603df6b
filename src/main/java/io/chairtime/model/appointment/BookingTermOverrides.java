package io.chairtime.model.appointment;

import io.chairtime.model.Contact;
import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import io.chairtime.model.catalog.Price;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.catalog.Tax;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Terms for one new booking that replace the shop's usual ones. Staff set them, or an API's own
 * rules do.
 *
 * @param status the initial status, or null for the shop's default
 * @param price the agreed price, or null for the listed one
 * @param prepay whether an unpaid request lapses even if the shop sets no payment deadline
 */
public record BookingTermOverrides(
    @Nullable AppointmentStatus status, @Nullable Quote price, boolean prepay) {
  public static final BookingTermOverrides USUAL = new BookingTermOverrides(null, null, false);

  /** A price that has been agreed. */
  public record Quote(BigDecimal amount, @Nullable Boolean taxIncluded) {
    public Quote {
      Require.amount("price", amount);
    }

    /** Whether this quote would leave a price as it is. */
    public boolean matches(Price price, Shop.Settings shop) {
      boolean withTax = Objects.requireNonNullElse(taxIncluded, shop.tax().included());
      return amount.compareTo(withTax ? price.amount() : price.beforeTax()) == 0;
    }

    Price in(Shop.Settings shop, Price listed) {
      Tax tax =
          new Tax(
              shop.tax().percent(), Objects.requireNonNullElse(taxIncluded, shop.tax().included()));
      BigDecimal agreed = Price.round(amount, listed.currency());
      BigDecimal taxed = tax.on(agreed, listed.currency());
      BigDecimal total = tax.included() ? agreed : agreed.add(taxed);
      return new Price(total, listed.currency(), taxed, listed.deposit().min(total));
    }
  }

  public BookingTermOverrides {
    if (status != null
        && status != AppointmentStatus.REQUESTED
        && status != AppointmentStatus.CONFIRMED)
      throw Problem.invalid("status", "must be requested or confirmed.");
  }

  public static BookingTermOverrides ofStatus(@Nullable AppointmentStatus status) {
    return new BookingTermOverrides(status, null, false);
  }

  /** Like {@link #book}, but sets no deadline for an answer or a payment. */
  public Appointment bookWithoutDeadlines(
      Appointment hold, Shop.Settings shop, @Nullable Contact contact, BookingDetails details) {
    return book(hold, shop, contact, details).withDetails(details);
  }

  /** Turns a hold into a booking on these terms. */
  public Appointment book(
      Appointment hold, Shop.Settings shop, @Nullable Contact contact, BookingDetails details) {
    return book(hold, shop, contact, details, hold.createdAt());
  }

  /** The same for a hold that was placed earlier. Its deadlines count from {@code now}. */
  public Appointment book(
      Appointment hold,
      Shop.Settings shop,
      @Nullable Contact contact,
      BookingDetails details,
      Instant now) {
    Appointment booking =
        (price == null ? hold : hold.priced(price, shop))
            .booked(
                Objects.requireNonNullElse(status, AppointmentStatus.firstIn(shop)),
                shop,
                contact,
                details,
                now);
    BookingDetails made = booking.particulars();
    boolean owing =
        prepay
            && booking.status() == AppointmentStatus.REQUESTED
            && made.payBy() == null
            && booking.placement().price().amount().signum() > 0;
    return owing
        ? booking.withDetails(
            made.due(
                made.answerBy(),
                BookingDeadlineChecks.deadline(shop.holdSeconds(), booking.placement(), now)))
        : booking;
  }
}
