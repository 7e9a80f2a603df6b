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

/** A URL to which a company's events are posted. The signing secret is not part of this record. */
public record Webhook(long id, long companyId, Terms terms) {
  /** The product whose JSON format the bodies follow. */
  public enum Format {
    CHAIRTIME,
    ONSCHED,
    BOOXI
  }

  /**
   * A webhook's settings. They are stored as JSON, so the component names must not change.
   *
   * @param types the labels of the event types to send; empty for all
   * @param shopId the shop whose events to send; null for all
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
   * @param status the endpoint's HTTP status, if it answered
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

  /** The state of a delivery. */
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
