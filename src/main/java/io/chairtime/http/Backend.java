package io.chairtime.http;

import io.chairtime.accounts.Accounts;
import io.chairtime.booking.Scheduling;
import io.chairtime.booking.Tracking;
import io.chairtime.calendars.Calendars;
import io.chairtime.catalog.Catalog;
import io.chairtime.catalog.Customers;
import io.chairtime.events.DayViews;
import io.chairtime.events.Feeds;
import io.chairtime.identity.Identity;
import io.chairtime.messages.MessageLog;
import io.chairtime.partners.Partners;
import io.chairtime.partners.Referrals;
import io.chairtime.payments.Payments;
import io.chairtime.payments.StripeEvents;
import io.chairtime.transfer.Transfers;
import io.chairtime.webhooks.Webhooks;
import java.util.function.Supplier;

/**
 * The application services that every API translates to.
 *
 * @param publicUrl where people reach the installation
 */
public record Backend(
    Identity identity,
    Accounts accounts,
    Catalog catalog,
    Customers customers,
    Scheduling scheduling,
    Tracking tracking,
    Partners partners,
    Referrals referrals,
    Feeds feeds,
    DayViews days,
    Webhooks webhooks,
    MessageLog messages,
    Calendars calendars,
    Payments payments,
    StripeEvents stripeEvents,
    Transfers transfers,
    Supplier<String> publicUrl) {}
