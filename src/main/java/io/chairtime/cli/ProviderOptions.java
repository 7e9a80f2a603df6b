package io.chairtime.cli;

import static java.util.Objects.requireNonNull;

import io.chairtime.identity.IpRanges;
import io.chairtime.messages.MailFromAddress;
import io.chairtime.messages.MailgunProvider;
import io.chairtime.messages.SmtpProvider;
import io.chairtime.messages.WhatsAppProvider;
import io.chairtime.messages.sms.TwilioAccount;
import io.chairtime.model.Problem;
import io.chairtime.node.OutsideServices;
import io.chairtime.payments.StripeKeys;
import io.chairtime.webhooks.Webhook;
import io.chairtime.webhooks.WebhookAddressGuard;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/**
 * The flags for outside services: email, SMS, WhatsApp, Stripe and the networks that webhooks may
 * reach.
 */
public final class ProviderOptions {
  @Option(names = "--mail-from", paramLabel = "ADDRESS", description = "The sender of all email.")
  @Nullable String mailFrom;

  @Option(
      names = "--smtp-url",
      paramLabel = "URL",
      description = "smtp://user:password@host:587 or smtps://… (default: send no email).")
  @Nullable String smtpUrl;

  @Option(
      names = "--mailgun-api-key",
      paramLabel = "KEY",
      description = "Send email through Mailgun instead.")
  @Nullable String mailgunKey;

  @Option(
      names = "--mailgun-domain",
      paramLabel = "DOMAIN",
      description = "The sending domain (default: the sender's).")
  @Nullable String mailgunDomain;

  @Option(
      names = "--mailgun-url",
      paramLabel = "URL",
      description = "Its region (default: ${DEFAULT-VALUE}).")
  String mailgunUrl = "https://api.mailgun.net";

  @Option(
      names = "--whatsapp-token",
      paramLabel = "TOKEN",
      description = "Send WhatsApp templates (default: none).")
  @Nullable String whatsAppToken;

  @Option(
      names = "--whatsapp-phone-number-id",
      paramLabel = "ID",
      description = "The number that sends them.")
  @Nullable String whatsAppNumber;

  @Option(
      names = "--whatsapp-language",
      paramLabel = "CODE",
      description = "The templates' language (default: ${DEFAULT-VALUE}).")
  String whatsAppLanguage = "en";

  @Option(
      names = "--whatsapp-url",
      paramLabel = "URL",
      description = "The Cloud API (default: ${DEFAULT-VALUE}).")
  String whatsAppUrl = "https://graph.facebook.com/v24.0";

  @Option(
      names = "--twilio-account-sid",
      paramLabel = "SID",
      description = "Send SMS through Twilio (default: none).")
  @Nullable String twilioSid;

  @Option(
      names = "--twilio-auth-token",
      paramLabel = "TOKEN",
      description = "The account's auth token.")
  @Nullable String twilioToken;

  @Option(
      names = "--twilio-from",
      paramLabel = "SENDER",
      description = "The number or Messaging Service that sends them.")
  @Nullable String twilioFrom;

  @Option(
      names = "--twilio-url",
      paramLabel = "URL",
      description = "Twilio's API (default: ${DEFAULT-VALUE}).")
  String twilioUrl = "https://api.twilio.com";

  @Option(
      names = "--stripe-secret-key",
      paramLabel = "KEY",
      description = "Take payments (default: none).")
  @Nullable String stripeKey;

  @Option(
      names = "--stripe-webhook-secret",
      paramLabel = "SECRET",
      split = ",",
      description = "What signs Stripe's events.")
  List<String> stripeWebhookSecrets = new ArrayList<>();

  @Option(
      names = "--stripe-publishable-key",
      paramLabel = "KEY",
      description = "Handed to pages for Stripe.js.")
  @Nullable String stripePublishableKey;

  @Option(
      names = "--stripe-url",
      paramLabel = "URL",
      description = "Stripe's API (default: ${DEFAULT-VALUE}).")
  String stripeUrl = "https://api.stripe.com";

  @Option(
      names = "--webhook-networks",
      paramLabel = "NETWORK",
      split = ",",
      description = "Private addresses or networks that webhooks may reach (default: none).")
  List<String> webhookNetworks = new ArrayList<>();

  OutsideServices settings() {
    SmtpProvider.Server smtp = smtpUrl == null ? null : SmtpProvider.Server.parse(smtpUrl);
    MailFromAddress sender =
        smtp == null && mailgunKey == null
            ? null
            : MailFromAddress.parse(needed("--mail-from", mailFrom, "email"));
    if (smtp != null && mailgunKey != null)
      throw Problem.invalid("--smtp-url", "and --mailgun-api-key cannot both be set.");
    if (stripeKey != null && stripeWebhookSecrets.isEmpty())
      throw Problem.invalid("--stripe-webhook-secret", "is required for payments.");
    return new OutsideServices(
        sender,
        smtp,
        mailgunKey == null
            ? null
            : new MailgunProvider.Account(
                base("--mailgun-url", mailgunUrl),
                Objects.requireNonNullElse(mailgunDomain, requireNonNull(sender).domain()),
                token("--mailgun-api-key", mailgunKey)),
        whatsAppToken == null
            ? null
            : new WhatsAppProvider.Account(
                base("--whatsapp-url", whatsAppUrl),
                needed("--whatsapp-phone-number-id", whatsAppNumber, "WhatsApp"),
                token("--whatsapp-token", whatsAppToken),
                whatsAppLanguage),
        twilio(),
        stripeKey == null
            ? null
            : new StripeKeys(
                base("--stripe-url", stripeUrl),
                token("--stripe-secret-key", stripeKey),
                stripePublishableKey,
                stripeWebhookSecrets.stream()
                    .map(secret -> token("--stripe-webhook-secret", secret))
                    .toList()),
        new WebhookAddressGuard(IpRanges.of("--webhook-networks", webhookNetworks)));
  }

  private @Nullable TwilioAccount twilio() {
    if (twilioSid == null && twilioToken == null && twilioFrom == null) return null;
    String sid = needed("--twilio-account-sid", twilioSid, "SMS").strip();
    if (!sid.matches("AC\\w+"))
      throw Problem.invalid(
          "--twilio-account-sid", "must be an account's SID, which begins with AC.");
    String token = token("--twilio-auth-token", needed("--twilio-auth-token", twilioToken, "SMS"));
    // A name cannot be the sender, because no one could reply STOP or C to it.
    String from = needed("--twilio-from", twilioFrom, "SMS").strip();
    if (!from.matches("\\+\\d{7,15}|\\d{3,8}|MG\\w+"))
      throw Problem.invalid(
          "--twilio-from",
          "must be a number such as +12125550100, a short code, or a Messaging Service's SID.");
    return new TwilioAccount(base("--twilio-url", twilioUrl), sid, token, from);
  }

  private static String needed(String flag, @Nullable String value, String purpose) {
    if (value == null) throw Problem.invalid(flag, "is required for " + purpose + ".");
    return value;
  }

  private static String token(String flag, String value) {
    if (!value.strip().matches("[!-~]+"))
      throw Problem.invalid(flag, "must not be empty, or have spaces in it.");
    return value.strip();
  }

  private static String base(String flag, String url) {
    return Webhook.url(flag, url).toString().replaceAll("/+$", "");
  }

  /** Returns the settings that these flags give, ignoring environment variables. */
  public static OutsideServices parse(String... flags) {
    return CommandLine.populateCommand(new ProviderOptions(), flags).settings();
  }
}
