package io.chairtime.cli;

import static java.util.Objects.requireNonNull;

import io.chairtime.messages.Carrier;
import io.chairtime.messages.Mailgun;
import io.chairtime.messages.Sender;
import io.chairtime.messages.Smtp;
import io.chairtime.messages.WhatsApp;
import io.chairtime.model.Message;
import io.chairtime.outbound.Poster;
import io.chairtime.payments.StripeAccount;
import io.chairtime.webhooks.Targets;
import io.vertx.core.Vertx;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The outside services that a node has been given. Any may be absent. */
public record Providers(
    @Nullable Sender sender,
    Smtp.@Nullable Server smtp,
    Mailgun.@Nullable Account mailgun,
    WhatsApp.@Nullable Account whatsApp,
    @Nullable StripeAccount stripe,
    Targets webhookTargets) {
  Map<Message.Channel, Carrier> carriers(Vertx vertx) {
    Map<Message.Channel, Carrier> carriers = new EnumMap<>(Message.Channel.class);
    if (smtp != null)
      carriers.put(Message.Channel.EMAIL, new Smtp(vertx, smtp, requireNonNull(sender)));
    if (mailgun != null)
      carriers.put(
          Message.Channel.EMAIL, new Mailgun(new Poster(vertx), mailgun, requireNonNull(sender)));
    if (whatsApp != null)
      carriers.put(Message.Channel.WHATSAPP, new WhatsApp(new Poster(vertx), whatsApp));
    return carriers;
  }
}
