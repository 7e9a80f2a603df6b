package io.chairtime.node;

import static java.util.Objects.requireNonNull;

import io.chairtime.messages.MailFromAddress;
import io.chairtime.messages.MailgunProvider;
import io.chairtime.messages.Message;
import io.chairtime.messages.MessageProvider;
import io.chairtime.messages.SmsProvider;
import io.chairtime.messages.SmtpProvider;
import io.chairtime.messages.WhatsAppProvider;
import io.chairtime.messages.sms.TwilioAccount;
import io.chairtime.messages.sms.TwilioClient;
import io.chairtime.outbound.OutboundHttpClient;
import io.chairtime.payments.StripeKeys;
import io.chairtime.store.sql.Database;
import io.chairtime.webhooks.WebhookAddressGuard;
import io.vertx.core.Vertx;
import java.time.InstantSource;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The settings for outside services: email, SMS, WhatsApp, Stripe and the addresses that webhooks
 * may reach. Every provider is optional.
 */
public record OutsideServices(
    @Nullable MailFromAddress sender,
    SmtpProvider.@Nullable Server smtp,
    MailgunProvider.@Nullable Account mailgun,
    WhatsAppProvider.@Nullable Account whatsApp,
    @Nullable TwilioAccount twilio,
    @Nullable StripeKeys stripe,
    WebhookAddressGuard webhookTargets) {
  Map<Message.Channel, MessageProvider> messageProviders(
      Vertx vertx, InstantSource clock, Database database, Supplier<String> publicUrl) {
    Map<Message.Channel, MessageProvider> messageProviders = new EnumMap<>(Message.Channel.class);
    if (smtp != null)
      messageProviders.put(
          Message.Channel.EMAIL, new SmtpProvider(vertx, smtp, requireNonNull(sender)));
    if (mailgun != null)
      messageProviders.put(
          Message.Channel.EMAIL,
          new MailgunProvider(new OutboundHttpClient(vertx), mailgun, requireNonNull(sender)));
    if (whatsApp != null)
      messageProviders.put(
          Message.Channel.WHATSAPP, new WhatsAppProvider(new OutboundHttpClient(vertx), whatsApp));
    if (twilio != null)
      messageProviders.put(
          Message.Channel.SMS,
          new SmsProvider(
              clock, database, new TwilioClient(new OutboundHttpClient(vertx), twilio, publicUrl)));
    return messageProviders;
  }
}
