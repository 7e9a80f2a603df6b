package io.chairtime.webhooks;

import io.chairtime.model.event.Event;
import io.vertx.core.Future;
import java.util.Optional;

/** Builds the request bodies for one webhook format. */
public interface WebhookPayloads {
  /** Returns the JSON body, or empty if this format does not report the event. */
  Future<Optional<String>> of(Event.Numbered event);
}
