package io.chairtime.node;

import static java.util.Objects.requireNonNull;

import io.chairtime.messages.MailFromAddress;
import io.chairtime.messages.MailgunProvider;
import io.chairtime.messages.Message;
import io.chairtime.messages.MessageProvider;
import io.chairtime.messages.SmtpProvider;
import io.chairtime.messages.WhatsAppProvider;
import io.chairtime.outbound.OutboundHttpClient;
import io.chairtime.payments.StripeKeys;
import io.chairtime.webhooks.WebhookAddressGuard;
import io.vertx.core.Vertx;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The settings for outside services: email, WhatsApp, Stripe and the addresses that webhooks may
 * reach. Every provider is optional.
 */
public record OutsideServices(
    @Nullable MailFromAddress sender,
    SmtpProvider.@Nullable Server smtp,
    MailgunProvider.@Nullable Account mailgun,
    WhatsAppProvider.@Nullable Account whatsApp,
    @Nullable StripeKeys stripe,
    WebhookAddressGuard webhookTargets) {
  Map<Message.Channel, MessageProvider> messageProviders(Vertx vertx) {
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
    return messageProviders;
  }
}
