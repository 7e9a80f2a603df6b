package io.chairtime.cli;

import static java.util.Objects.requireNonNull;

import io.chairtime.messages.Carrier;
import io.chairtime.messages.Sender;
import io.chairtime.messages.Smtp;
import io.chairtime.model.Message;
import io.chairtime.model.Problem;
import io.vertx.core.Vertx;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The outside services that a node has been given. Any may be absent. */
public record Providers(@Nullable Sender sender, Smtp.@Nullable Server smtp) {
  public static final Providers NONE = new Providers(null, null);

  public Providers {
    if (smtp != null && sender == null)
      throw Problem.invalid("--mail-from", "is required to send email.");
  }

  Map<Message.Channel, Carrier> carriers(Vertx vertx) {
    Map<Message.Channel, Carrier> carriers = new EnumMap<>(Message.Channel.class);
    if (smtp != null)
      carriers.put(Message.Channel.EMAIL, new Smtp(vertx, smtp, requireNonNull(sender)));
    return carriers;
  }
}
