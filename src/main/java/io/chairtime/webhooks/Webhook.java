package io.chairtime.webhooks;

import io.chairtime.model.Problem;
import io.chairtime.model.Require;
import io.chairtime.model.event.Event;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where a company's events are posted. Its secret is not here. */
public record Webhook(long id, long companyId, Terms terms) {
  /** Whose words the bodies are in. */
  public enum Format {
    CHAIRTIME,
    ONSCHED,
    BOOXI
  }

  /**
   * What a company asks for. A stored format.
   *
   * @param types the labels of the events that it wants; none for all
   * @param shopId none for all
   */
  public record Terms(
      URI url, Format format, List<String> types, @Nullable Long shopId, boolean enabled) {
    public Terms {
      types = types.stream().distinct().toList();
      for (String type : types) {
        if (Event.Type.labelled(type).isEmpty())
          throw Problem.invalid("types", "must be types of events, such as appointment.created.");
      }
    }
  }

  /**
   * One event on its way to a webhook, and how the last attempt went.
   *
   * @param status the endpoint's answer, if there was one
   */
  public record Delivery(
      long id,
      long eventId,
      String type,
      State state,
      int attempts,
      @Nullable Integer status,
      @Nullable String detail,
      @Nullable Instant attemptedAt,
      @Nullable Instant dueAt) {}

  /** Where a delivery stands. */
  public enum State {
    PENDING,
    DELIVERED,
    FAILED
  }

  public static URI url(String field, String text) {
    Require.text(field, text, 2000);
    try {
      URI url = new URI(new URI(text).toASCIIString());
      if (Set.of("http", "https").contains(String.valueOf(url.getScheme()))
          && url.getHost() != null
          && url.getUserInfo() == null
          && url.getFragment() == null
          && url.getPort() != 0
          && url.getPort() <= 65_535) return url;
    } catch (URISyntaxException malformed) {
      // Refused below.
    }
    throw Problem.invalid(field, "must be an http or https URL with no password and no fragment.");
  }
}
