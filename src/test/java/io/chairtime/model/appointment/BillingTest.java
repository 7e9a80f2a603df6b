package io.chairtime.model.appointment;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Collections2;
import io.chairtime.model.Problem;
import io.chairtime.model.catalog.BookingDeadlinePolicies;
import io.chairtime.model.catalog.Price;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.SeatInterval;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.Currency;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The rules under "Paying" and "Refunds" in docs/payments.md. Unless a table says otherwise, the
 * booking starts at 10:00, costs 40.00 and has a deposit of 10.00, and it is now 07:00.
 *
 * <p>A step's outcome is the new payment status, "refused", or "unchanged".
 */
class BillingTest {
  private static final Currency EUR = Currency.getInstance("EUR");
  private static final Instant NOW = at("07:00");
  private static final Price PRICE = price("40", "10");
  private static final String INTENT = "pi_first";

  /** What has happened to a booking's money so far. */
  enum Money {
    NONE,
    DEPOSIT_ONLINE,
    ALL_ONLINE,
    ALL_AT_DESK,
    DEPOSIT_THEN_DESK,
    REFUND_ASKED,
    REFUNDED_ONLINE,
    REFUNDED_AT_DESK
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          money             | status      | staff refund | Stripe has refunded
          NONE              | UNPAID      | refused      | unchanged
          DEPOSIT_ONLINE    | PARTLY_PAID | REFUND_DUE   | REFUNDED
          ALL_ONLINE        | PAID        | REFUND_DUE   | REFUNDED
          ALL_AT_DESK       | PAID        | REFUNDED     | unchanged
          DEPOSIT_THEN_DESK | PAID        | REFUND_DUE   | PARTLY_REFUNDED
          REFUND_ASKED      | REFUND_DUE  | refused      | REFUNDED
          REFUNDED_ONLINE   | REFUNDED    | refused      | unchanged
          REFUNDED_AT_DESK  | REFUNDED    | refused      | unchanged
          """)
  void refundsFromEachState(
      Money money, Billing.MoneyState status, String byStaff, String byStripe) {
    Appointment booking = booking(AppointmentStatus.CONFIRMED, money);

    assertThat(Billing.moneyStateOf(booking)).isEqualTo(status);
    assertThat(outcome(booking, () -> Billing.refund(booking, null))).isEqualTo(byStaff);
    assertThat(outcome(booking, () -> Billing.refunded(booking, INTENT))).isEqualTo(byStripe);
    assertThat(Billing.refunded(booking, "pi_other")).isEqualTo(booking);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          status    | money             | mark paid
          RESERVED  | NONE              | PAID
          REQUESTED | NONE              | PAID
          CONFIRMED | NONE              | PAID
          COMPLETED | NONE              | PAID
          NO_SHOW   | NONE              | PAID
          HELD      | NONE              | refused
          EXPIRED   | NONE              | refused
          RELEASED  | NONE              | refused
          REJECTED  | NONE              | refused
          CANCELLED | NONE              | refused
          CONFIRMED | DEPOSIT_ONLINE    | PAID
          CANCELLED | DEPOSIT_ONLINE    | refused
          CONFIRMED | ALL_ONLINE        | refused
          CONFIRMED | ALL_AT_DESK       | refused
          CONFIRMED | DEPOSIT_THEN_DESK | refused
          CONFIRMED | REFUND_ASKED      | refused
          CONFIRMED | REFUNDED_ONLINE   | PAID
          CONFIRMED | REFUNDED_AT_DESK  | PAID
          """)
  void payingAtTheDesk(AppointmentStatus status, Money money, String expected) {
    Appointment booking = booking(status, money);

    assertThat(outcome(booking, () -> Billing.paid(booking, NOW))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          status    | money             | asked for | 10.00 arrives
          RESERVED  | NONE              | 10.00     | PARTLY_PAID
          REQUESTED | NONE              | 10.00     | PARTLY_PAID
          CONFIRMED | NONE              | 10.00     | PARTLY_PAID
          COMPLETED | NONE              | 10.00     | PARTLY_PAID
          NO_SHOW   | NONE              | 10.00     | PARTLY_PAID
          HELD      | NONE              | refused   | unchanged
          EXPIRED   | NONE              | refused   | unchanged
          RELEASED  | NONE              | refused   | unchanged
          REJECTED  | NONE              | refused   | unchanged
          CANCELLED | NONE              | refused   | unchanged
          # A booking can have only one online payment, and none once it is paid.
          CONFIRMED | DEPOSIT_ONLINE    | refused   | unchanged
          CONFIRMED | ALL_ONLINE        | refused   | unchanged
          CONFIRMED | ALL_AT_DESK       | refused   | unchanged
          CONFIRMED | DEPOSIT_THEN_DESK | refused   | unchanged
          CONFIRMED | REFUND_ASKED      | refused   | unchanged
          CONFIRMED | REFUNDED_ONLINE   | refused   | unchanged
          """)
  void payingOnline(AppointmentStatus status, Money money, String asked, String charged) {
    Appointment booking = booking(status, money);

    assertThat(due(booking, null)).isEqualTo(asked);
    assertThat(Billing.canBePaidOnline(booking, NOW)).isEqualTo(!asked.equals("refused"));
    assertThat(outcome(booking, () -> Billing.charged(booking, charge("10.00"), NOW)))
        .isEqualTo(charged);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          price | deposit | part    | asked for | payable
          40    | 10      |         | 10.00     | true
          40    | 10      | DEPOSIT | 10.00     | true
          40    | 10      | PRICE   | 40.00     | true
          40    | 0       |         | 40.00     | true
          40    | 0       | DEPOSIT | refused   | true
          0.01  | 0       |         | 0.01      | true
          0     | 0       |         | refused   | false
          0     | 0       | PRICE   | refused   | false
          """)
  void theDepositIsAskedForByDefault(
      String price, String deposit, Billing.@Nullable Part part, String asked, boolean payable) {
    Appointment booking =
        booking(AppointmentStatus.CONFIRMED, price(price, deposit), BookingDetails.NONE);

    assertThat(due(booking, part)).isEqualTo(asked);
    assertThat(Billing.canBePaidOnline(booking, NOW)).isEqualTo(payable);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          amount | currency | outcome
          39.99  | EUR      | PARTLY_PAID
          40.00  | EUR      | PAID
          40     | EUR      | PAID
          40.01  | EUR      | PAID
          40.00  | USD      | unchanged
          """)
  void aChargeOfTheWholePricePaysTheBooking(BigDecimal amount, Currency currency, String expected) {
    Appointment booking = booking(AppointmentStatus.CONFIRMED, Money.NONE);
    BookingDetails.Charge charge = new BookingDetails.Charge(INTENT, amount, currency);

    assertThat(outcome(booking, () -> Billing.charged(booking, charge, NOW))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          now      | mark paid | 40.00 arrives
          # The booking must be paid by 08:00.
          07:59:59 | PAID      | PAID
          # Money that Stripe has taken counts until the booking has been cancelled.
          08:00:00 | refused   | PAID
          """)
  void anOverdueBookingTakesOnlyMoneyThatIsAlreadyThere(String now, String atDesk, String online) {
    Appointment booking =
        booking(AppointmentStatus.CONFIRMED, PRICE, BookingDetails.NONE.due(null, at("08:00")));

    assertThat(outcome(booking, () -> Billing.paid(booking, at(now)))).isEqualTo(atDesk);
    assertThat(outcome(booking, () -> Billing.charged(booking, charge("40.00"), at(now))))
        .isEqualTo(online);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          paid online | paidAt
          10.00       |
          40.00       | 2027-03-01T07:00:00Z
          # With no charge, it is paid at the desk.
                      | 2027-03-01T07:00:00Z
          """)
  void payingEndsTheDeadlineToPayButDoesNotAnswerARequest(
      @Nullable String online, @Nullable Instant paidAt) {
    Appointment request =
        booking(
            AppointmentStatus.REQUESTED, PRICE, BookingDetails.NONE.due(at("09:00"), at("08:00")));

    Appointment paid =
        online == null ? Billing.paid(request, NOW) : Billing.charged(request, charge(online), NOW);

    assertThat(paid.status()).isEqualTo(AppointmentStatus.REQUESTED);
    assertThat(paid.lapsesAt()).isEqualTo(at("09:00"));
    assertThat(paid.particulars().paidAt()).isEqualTo(paidAt);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          from      | to        | money             | now      | payment status
          # The cut-off for cancelling is 08:00.
          CONFIRMED | CANCELLED | ALL_ONLINE        | 08:00:00 | REFUND_DUE
          CONFIRMED | CANCELLED | ALL_ONLINE        | 08:00:01 | PAID
          CONFIRMED | CANCELLED | DEPOSIT_ONLINE    | 08:00:00 | REFUND_DUE
          CONFIRMED | CANCELLED | DEPOSIT_ONLINE    | 08:00:01 | PARTLY_PAID
          CONFIRMED | CANCELLED | DEPOSIT_THEN_DESK | 07:00    | REFUND_DUE
          REQUESTED | CANCELLED | ALL_ONLINE        | 09:00    | PAID
          REQUESTED | REJECTED  | ALL_ONLINE        | 09:00    | REFUND_DUE
          RESERVED  | CANCELLED | ALL_ONLINE        | 09:00    | REFUND_DUE
          # Only money that was paid online goes back by itself, and only once.
          CONFIRMED | CANCELLED | NONE              | 07:00    | UNPAID
          CONFIRMED | CANCELLED | ALL_AT_DESK       | 07:00    | PAID
          CONFIRMED | CANCELLED | REFUNDED_ONLINE   | 07:00    | REFUNDED
          REQUESTED | CONFIRMED | ALL_ONLINE        | 07:00    | PAID
          CONFIRMED | COMPLETED | ALL_ONLINE        | 07:00    | PAID
          CONFIRMED | NO_SHOW   | ALL_ONLINE        | 07:00    | PAID
          """)
  void aRejectionOrATimelyCancellationIsRefunded(
      AppointmentStatus from,
      AppointmentStatus to,
      Money money,
      String now,
      Billing.MoneyState expected) {
    Appointment booking = booking(from, money);

    assertThat(statusAfter(booking, booking.with(to), at(now))).isEqualTo(expected);
  }

  @Test
  void aRequestThatLapsesAfterTheCutOffIsRefunded() {
    Appointment request =
        booking(
            AppointmentStatus.REQUESTED, PRICE, detailsOf(Money.ALL_ONLINE).due(at("09:00"), null));
    Appointment lapsed = request.lapsed(at("09:00")).orElseThrow();

    assertThat(statusAfter(request, lapsed, at("09:00"))).isEqualTo(Billing.MoneyState.REFUND_DUE);
  }

  @Test
  void trashingABookingThatHasEndedRefundsNothing() {
    Appointment ended = booking(AppointmentStatus.REJECTED, Money.ALL_ONLINE);

    assertThat(statusAfter(ended, ended.removed(BookingDetails.Removal.TRASHED), NOW))
        .isEqualTo(Billing.MoneyState.PAID);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          to        | money             | now   | to go back
          CANCELLED | ALL_ONLINE        | 07:00 | 40
          CANCELLED | ALL_ONLINE        | 09:00 | 30
          NO_SHOW   | ALL_ONLINE        | 10:30 | 30
          COMPLETED | ALL_ONLINE        | 11:00 | 0
          NO_SHOW   | DEPOSIT_ONLINE    | 10:30 | 0
          NO_SHOW   | DEPOSIT_THEN_DESK | 10:30 | 0
          """)
  void aShopCanKeepOnlyTheDeposit(AppointmentStatus to, Money money, String now, BigDecimal back) {
    Appointment booking = booking(AppointmentStatus.CONFIRMED, money);
    BookingDeadlinePolicies policies = new BookingDeadlinePolicies(120, 0, null, null, 900, true);

    Appointment after = Billing.withAnyRefund(booking, booking.with(to), policies, at(now));

    assertThat(Balance.of(after).onlineRefund().outstanding()).isEqualByComparingTo(back);
  }

  @Test
  void readingsOfStripesRefundsGiveTheSameResultInAnyOrder() {
    OnlineRefund.Attempt made = new OnlineRefund.Attempt(BigDecimal.TEN, false);
    OnlineRefund.Attempt failed = new OnlineRefund.Attempt(BigDecimal.TEN, true);
    List<OnlineRefund> history =
        Stream.of(List.of(made), List.of(failed), List.of(failed, made), List.of(failed, failed))
            .map(OnlineRefund::of)
            .toList();
    for (int length = 1; length <= history.size(); length++) {
      for (List<OnlineRefund> order : Collections2.permutations(history.subList(0, length))) {
        Appointment booking = booking(AppointmentStatus.CONFIRMED, Money.ALL_ONLINE);
        for (OnlineRefund reading : order) booking = Billing.refundsSeen(booking, INTENT, reading);

        assertThat(Billing.moneyStateOf(booking))
            .as("%s", order)
            .isEqualTo(
                length % 2 == 0
                    ? Billing.MoneyState.REFUND_FAILED
                    : Billing.MoneyState.PARTLY_REFUNDED);
        assertThat(Balance.of(booking).kept()).isEqualByComparingTo("30");
      }
    }
  }

  @Test
  void lateNewsOfARefundDoesNotHideThatItFailed() {
    OnlineRefund bounced = OnlineRefund.of(List.of(new OnlineRefund.Attempt(PRICE.amount(), true)));
    Appointment failed =
        Billing.refundsSeen(
            booking(AppointmentStatus.CONFIRMED, Money.ALL_ONLINE), INTENT, bounced);

    assertThat(Billing.moneyStateOf(Billing.refunded(failed, INTENT)))
        .isEqualTo(Billing.MoneyState.REFUND_FAILED);
  }

  @ParameterizedTest
  @CsvSource({"ALL_ONLINE, 55", "ALL_AT_DESK, 25"})
  void aMoveToAnotherPriceDoesNotChangeWhatWasPaid(Money money, String newPrice) {
    AssignedSlot other =
        booking(AppointmentStatus.CONFIRMED, price(newPrice, "0"), BookingDetails.NONE).placement();

    Appointment moved = booking(AppointmentStatus.CONFIRMED, money).movedTo(other);

    assertThat(Balance.of(moved).kept()).isEqualByComparingTo("40");
  }

  @Test
  void whatExceedsTheDepositGoesBackInHundredths() {
    Currency dinar = Currency.getInstance("KWD");
    BigDecimal all = new BigDecimal("12.500");
    Appointment booking =
        booking(
            AppointmentStatus.CONFIRMED,
            new Price(all, dinar, BigDecimal.ZERO, new BigDecimal("1.875")),
            BookingDetails.NONE.charged(new BookingDetails.Charge(INTENT, all, dinar)).paid(NOW));
    BookingDeadlinePolicies policies = new BookingDeadlinePolicies(120, 0, null, null, 900, true);

    Appointment after =
        Billing.withAnyRefund(
            booking, booking.with(AppointmentStatus.NO_SHOW), policies, at("10:30"));

    assertThat(Balance.of(after).onlineRefund().outstanding()).isEqualTo("10.630");
  }

  @Test
  void aBookingCountsAsPaidUntilAllOfItGoesBack() {
    Appointment paid = booking(AppointmentStatus.CONFIRMED, Money.ALL_AT_DESK);
    Appointment partly = Billing.refund(paid, BigDecimal.TEN);
    Appointment wholly = Billing.refund(partly, null);

    assertThat(List.of(paid, partly, wholly, Billing.paid(wholly, NOW)))
        .extracting(Billing::isPaid)
        .containsExactly(true, true, false, true);
  }

  private static Billing.MoneyState statusAfter(
      Appointment current, Appointment next, Instant now) {
    BookingDeadlinePolicies twoHourCutOff =
        new BookingDeadlinePolicies(120, 0, null, null, 900, false);
    return Billing.moneyStateOf(Billing.withAnyRefund(current, next, twoHourCutOff, now));
  }

  private static String outcome(Appointment before, Supplier<Appointment> step) {
    return orRefused(
        () -> {
          Appointment after = step.get();
          if (after.equals(before)) return "unchanged";
          assertThat(after.version()).isEqualTo(before.version() + 1);
          assertThat(after.status()).isEqualTo(before.status());
          return Billing.moneyStateOf(after).name();
        });
  }

  private static String due(Appointment booking, Billing.@Nullable Part part) {
    return orRefused(() -> Billing.due(booking, part, NOW).toPlainString());
  }

  private static String orRefused(Supplier<String> step) {
    try {
      return step.get();
    } catch (Problem problem) {
      assertThat(problem.code()).isEqualTo(Problem.Code.INVALID_TRANSITION);
      return "refused";
    }
  }

  private static BookingDetails detailsOf(Money money) {
    return switch (money) {
      case NONE -> BookingDetails.NONE;
      case DEPOSIT_ONLINE -> BookingDetails.NONE.charged(charge("10.00"));
      case ALL_ONLINE -> BookingDetails.NONE.charged(charge("40.00")).paid(NOW);
      case ALL_AT_DESK -> BookingDetails.NONE.paid(NOW);
      case DEPOSIT_THEN_DESK -> detailsOf(Money.DEPOSIT_ONLINE).paid(NOW);
      case REFUND_ASKED -> detailsOf(Money.ALL_ONLINE).refund(BookingDetails.Refund.DUE);
      case REFUNDED_ONLINE -> detailsOf(Money.ALL_ONLINE).refund(BookingDetails.Refund.DONE);
      case REFUNDED_AT_DESK -> detailsOf(Money.ALL_AT_DESK).refund(BookingDetails.Refund.DONE);
    };
  }

  private static Appointment booking(AppointmentStatus status, Money money) {
    return booking(status, PRICE, detailsOf(money));
  }

  private static Appointment booking(
      AppointmentStatus status, Price price, BookingDetails details) {
    long start = EpochMinutes.floor(at("10:00"));
    AssignedSlot slot =
        new AssignedSlot(
            1,
            List.of(1L),
            List.of(),
            start,
            60,
            false,
            1,
            price,
            List.of(new SeatInterval(1, 0, start, start + 60)));
    return new Appointment(1, 1, status, slot, ZoneId.of("UTC"), null, null, NOW, 1, details);
  }

  private static Price price(String amount, String deposit) {
    return new Price(new BigDecimal(amount), EUR, BigDecimal.ZERO, new BigDecimal(deposit));
  }

  private static BookingDetails.Charge charge(String amount) {
    return new BookingDetails.Charge(INTENT, new BigDecimal(amount), EUR);
  }

  private static Instant at(String time) {
    return OffsetDateTime.parse("2027-03-01T" + time + "Z").toInstant();
  }
}
