package io.chairtime.payments;

import static io.vertx.core.Future.failedFuture;

import io.chairtime.booking.Bookings;
import io.chairtime.identity.Caller;
import io.chairtime.identity.SignedCodes;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.Billing;
import io.chairtime.model.appointment.BookingDetails;
import io.chairtime.model.appointment.OnlineRefund;
import io.chairtime.model.appointment.Payment;
import io.chairtime.model.catalog.Shop;
import io.chairtime.store.booking.PaymentRows;
import io.chairtime.store.catalog.ShopRows;
import io.chairtime.store.sql.Database;
import io.vertx.core.Future;
import java.math.BigDecimal;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.Currency;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Starts online payments for a booking, lists them, and starts refunds. */
public final class Payments {
  /** What a page needs to take a payment with Stripe.js. */
  public record Checkout(Payment payment, String clientSecret, @Nullable String publishableKey) {
    @Override
    public String toString() {
      return payment.intentId();
    }
  }

  private final InstantSource clock;
  private final Database database;
  private final Bookings bookings;
  private final SignedCodes codes;
  private final PaymentRecorder recorder;
  private final @Nullable StripeGateway stripe;

  public Payments(
      InstantSource clock,
      Database database,
      Bookings bookings,
      SignedCodes codes,
      PaymentRecorder recorder,
      @Nullable StripeGateway stripe) {
    this.clock = clock;
    this.database = database;
    this.bookings = bookings;
    this.codes = codes;
    this.recorder = recorder;
    this.stripe = stripe;
  }

  /** Whether a page can offer to pay. Stripe's form does not work without the publishable key. */
  public boolean canTake(Appointment booking) {
    return stripe != null
        && stripe.publishableKey() != null
        && Billing.canBePaidOnline(booking, clock.instant());
  }

  public boolean isSetUp() {
    return stripe != null;
  }

  /**
   * Starts a payment. Asking again, as after a declined card, returns the same PaymentIntent as
   * long as that can still be paid.
   */
  public Future<Checkout> checkout(Caller caller, long id, Billing.@Nullable Part part) {
    return bookings
        .appointment(caller, id)
        .compose(
            booking -> {
              BigDecimal amount = Billing.due(booking, part, clock.instant());
              StripeGateway gateway = StripeGateway.required(stripe);
              return database
                  .read(
                      sql ->
                          ShopRows.find(sql, booking.shopId())
                              .compose(
                                  shop ->
                                      PaymentRows.of(sql, id)
                                          .map(
                                              earlier ->
                                                  new PaymentRequest(
                                                      gateway, shop, booking, amount, earlier))))
                  .compose(PaymentRequest::checkout);
            });
  }

  public Future<List<Payment>> of(Caller caller, long id) {
    return bookings
        .appointment(caller, id)
        .compose(booking -> database.read(sql -> PaymentRows.of(sql, id)));
  }

  /** Refunds an amount, or all that the shop has of the booking's money if that is null. */
  public Future<Appointment> refund(Caller caller, long id, @Nullable BigDecimal amount) {
    if (amount == null) return bookings.refund(caller, id, null);
    return bookings
        .appointment(caller, id)
        .compose(
            booking -> {
              BookingDetails.Charge charge = booking.particulars().charge();
              if (charge != null) StripeAmounts.requireExact(amount, charge.currency());
              return bookings.refund(caller, id, amount);
            });
  }

  /**
   * Makes every failed refund of a booking due again, including those of payments that the booking
   * did not accept.
   */
  public Future<Appointment> retryRefunds(Caller caller, long id) {
    return bookings
        .retryRefund(caller, id)
        .compose(
            booking ->
                database
                    .read(sql -> PaymentRows.of(sql, id))
                    .compose(
                        all ->
                            Future.all(
                                all.stream()
                                    .filter(one -> one.refund().failed())
                                    .map(recorder::retryRefund)
                                    .toList()))
                    .map(booking));
  }

  private final class PaymentRequest {
    final StripeGateway gateway;
    final Shop shop;
    final long appointmentId;
    final BigDecimal amount;
    final Currency currency;
    final @Nullable String account;
    final List<Payment> earlier;

    PaymentRequest(
        StripeGateway gateway,
        Shop shop,
        Appointment booking,
        BigDecimal amount,
        List<Payment> earlier) {
      this.gateway = gateway;
      this.shop = shop;
      this.appointmentId = booking.id();
      this.amount = amount;
      this.currency = booking.placement().price().currency();
      this.account = shop.settings().profile().stripeAccountId();
      this.earlier = earlier;
    }

    Future<Checkout> checkout() {
      Optional<Payment> open =
          earlier.stream()
              .filter(
                  one ->
                      one.state().awaitsMoney()
                          && one.amount().compareTo(amount) == 0
                          && one.currency().equals(currency)
                          && Objects.equals(one.account(), account))
              .reduce((first, later) -> later);
      if (open.isEmpty()) return create();
      return gateway
          .retrieve(open.get())
          .compose(
              intent ->
                  recorder.record(open.get(), intent).compose(payment -> resume(payment, intent)));
    }

    private Future<Checkout> resume(Payment payment, StripeIntent intent) {
      return switch (intent.status()) {
        case CANCELLED -> create();
        case SUCCEEDED -> failedFuture(Billing.alreadyPaid());
        case PROCESSING ->
            recorder.wake(payment).compose(woken -> failedFuture(Billing.alreadyOnItsWay()));
        case AWAITS_METHOD, AWAITS_ACTION ->
            recorder
                .wake(payment)
                .map(new Checkout(payment, intent.clientSecret(), gateway.publishableKey()));
      };
    }

    /**
     * Creates a PaymentIntent. Its row is stored before anyone gets the client secret, so it cannot
     * be paid while it is still unknown here.
     */
    private Future<Checkout> create() {
      String key =
          codes.of(SignedCodes.Kind.NAME, appointmentId)
              + "-"
              + earlier.size()
              + "-"
              + amount.toPlainString()
              + currency;
      return gateway
          .create(appointmentId, amount, currency, account, key)
          // Stripe would repeat an error for this key for a day. If the failed call did create an
          // intent, no one has its secret, so a second one does no harm.
          .recover(
              failure ->
                  StripeGateway.mayBeReplayed(failure)
                      ? gateway.create(
                          appointmentId, amount, currency, account, key + "-" + UUID.randomUUID())
                      : failedFuture(failure))
          .compose(
              intent -> {
                Payment payment =
                    new Payment(
                        intent.id(),
                        shop.companyId(),
                        appointmentId,
                        account,
                        amount,
                        currency,
                        Payment.State.OPEN,
                        null,
                        clock.instant().truncatedTo(ChronoUnit.MILLIS),
                        OnlineRefund.NONE);
                return database
                    .transaction(sql -> PaymentRows.insert(sql, payment))
                    .map(new Checkout(payment, intent.clientSecret(), gateway.publishableKey()));
              });
    }
  }
}
