package io.chairtime.http;

import io.chairtime.accounts.AccountServices;
import io.chairtime.booking.BookingTracking;
import io.chairtime.booking.SchedulingServices;
import io.chairtime.calendars.CalendarFeeds;
import io.chairtime.catalog.CatalogServices;
import io.chairtime.customers.Customers;
import io.chairtime.events.DayStreams;
import io.chairtime.events.EventStreams;
import io.chairtime.identity.IdentityServices;
import io.chairtime.messages.ChannelSettings;
import io.chairtime.messages.MessageLog;
import io.chairtime.messages.sms.TwilioWebhookHandler;
import io.chairtime.partners.PartnerBookings;
import io.chairtime.partners.Partners;
import io.chairtime.payments.Payments;
import io.chairtime.payments.StripeWebhookHandler;
import io.chairtime.site.SiteServices;
import io.chairtime.transfer.ImportsAndExports;
import io.chairtime.webhooks.Webhooks;
import java.util.function.Supplier;

/**
 * The application services that the routes of every API call.
 *
 * @param publicUrl the URL at which people reach the installation
 */
public record ApplicationServices(
    IdentityServices identity,
    AccountServices accounts,
    CatalogServices catalog,
    Customers customers,
    SchedulingServices scheduling,
    BookingTracking tracking,
    Partners partners,
    PartnerBookings referrals,
    EventStreams eventStreams,
    DayStreams dayStreams,
    Webhooks webhooks,
    MessageLog messages,
    ChannelSettings channels,
    TwilioWebhookHandler twilioEvents,
    CalendarFeeds calendars,
    Payments payments,
    StripeWebhookHandler stripeEvents,
    ImportsAndExports importsAndExports,
    SiteServices site,
    Supplier<String> publicUrl) {

  public ApplicationServices with(
      IdentityServices otherIdentity, SchedulingServices otherScheduling) {
    return new ApplicationServices(
        otherIdentity,
        accounts,
        catalog,
        customers,
        otherScheduling,
        tracking,
        partners,
        referrals,
        eventStreams,
        dayStreams,
        webhooks,
        messages,
        channels,
        twilioEvents,
        calendars,
        payments,
        stripeEvents,
        importsAndExports,
        site,
        publicUrl);
  }
}
