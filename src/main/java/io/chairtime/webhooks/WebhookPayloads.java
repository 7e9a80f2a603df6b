package io.chairtime.webhooks;

import io.chairtime.model.event.Event;
import io.vertx.core.Future;
import java.util.Optional;

/** The bodies of one format of webhook. */
public interface WebhookPayloads {
  /** JSON, or none for an event that this format does not tell of. */
  Future<Optional<String>> of(Event.Numbered event);
}
