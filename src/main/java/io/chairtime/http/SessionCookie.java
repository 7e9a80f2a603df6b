package io.chairtime.http;

import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads and sets the session cookie of the pages. Over HTTPS its {@code __Host-} prefix stops other
 * hosts from setting it.
 */
public final class SessionCookie {
  private final Supplier<String> publicUrl;

  public SessionCookie(Supplier<String> publicUrl) {
    this.publicUrl = publicUrl;
  }

  public @Nullable String in(ApiRequest call) {
    Cookie cookie = call.request().getCookie(name());
    return cookie == null ? null : cookie.getValue();
  }

  public ApiResponse set(ApiResponse reply, String value, Duration lifetime) {
    return reply.with(
        "set-cookie",
        Cookie.cookie(name(), value)
            .setPath("/")
            .setMaxAge(lifetime.toSeconds())
            .setHttpOnly(true)
            .setSecure(isSecure())
            .setSameSite(CookieSameSite.LAX)
            .encode());
  }

  public ApiResponse clear(ApiResponse reply) {
    return set(reply, "", Duration.ZERO);
  }

  private String name() {
    return isSecure() ? "__Host-chairtime" : "chairtime";
  }

  private boolean isSecure() {
    return publicUrl.get().startsWith("https:");
  }
}
