package io.chairtime.api.events;

import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.JsonFields;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.Route;
import io.chairtime.http.TextValueFormats;
import io.chairtime.identity.Permission;
import io.chairtime.messages.ChannelChoice;
import io.chairtime.messages.ChannelSettings;
import io.chairtime.messages.Message;
import io.chairtime.messages.sms.TwilioWebhookHandler;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Routes to pick the channels on which customers are told, and to receive Twilio's requests. */
public final class ChannelRoutes {
  private static final String PATH = "/v1/company/channels";
  private static final JsonFields.Type<List<Message.Channel>> CHANNELS =
      JsonTypes.listOf(JsonTypes.oneOf(Message.Channel.class));

  private final ChannelSettings channels;
  private final TwilioWebhookHandler twilio;

  public ChannelRoutes(ChannelSettings channels, TwilioWebhookHandler twilio) {
    this.channels = channels;
    this.twilio = twilio;
  }

  public List<Route> routes() {
    return List.of(
        Route.get(PATH, Permission.RUN_DESK, call -> channels.get(call.caller()).map(this::json)),
        Route.patch(PATH, Permission.MANAGE_COMPANY, this::update),
        Route.post(TwilioWebhookHandler.PATH, Permission.NONE, this::receive));
  }

  private Future<ApiResponse> update(ApiRequest call) {
    JsonFields fields = call.json();
    fields.ignore("available");
    return channels
        .update(
            call.caller(),
            old ->
                fields.readAll(
                    body ->
                        new ChannelChoice(
                            body.orKeep("customers", CHANNELS, old.customers()),
                            body.orKeep("reminders", CHANNELS, old.reminders()))))
        .map(this::json);
  }

  private Future<ApiResponse> receive(ApiRequest call) {
    return twilio
        .receive(
            call.request().uri(),
            call.optionalQuery("message", TextValueFormats::id),
            call.bodyText(),
            call.request().getHeader("x-twilio-signature"))
        .map(twiml -> ApiResponse.text("text/xml; charset=utf-8", twiml));
  }

  private ApiResponse json(ChannelChoice choice) {
    return ApiResponse.ok(
        new JsonObject()
            .put("customers", names(choice.customers()))
            .put("reminders", names(choice.reminders()))
            .put("available", names(channels.available())));
  }

  private static @Nullable List<String> names(@Nullable List<Message.Channel> list) {
    return list == null ? null : list.stream().map(TextValueFormats::write).toList();
  }
}
