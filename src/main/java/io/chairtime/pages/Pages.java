package io.chairtime.pages;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.http.Api;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.Route;
import io.chairtime.identity.Caller;
import io.chairtime.identity.Permission;
import io.chairtime.model.Problem;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The routes of the web pages and their files, with each page's Content Security Policy. */
public final class Pages implements Api {
  private static final String POLICY =
      "default-src 'none'; script-src 'self' "
          + PageLibraries.importMapHash()
          + "%1$s; frame-src 'self'%2$s; connect-src 'self'%3$s;"
          + " style-src 'self'; img-src 'self'; base-uri 'none'; form-action 'self';"
          + " require-trusted-types-for 'script'";
  private static final Map<String, List<String>> PATHS =
      Map.of(
          "book", List.of("/book/{slug}"),
          "track", List.of("/tracking/{code}"),
          "desk", List.of("/desk", "/desk/{section}"),
          "docs", List.of("/docs"),
          "account",
              List.of(
                  "/",
                  "/login",
                  "/register",
                  "/forgot-password",
                  "/reset-password",
                  "/auth/redirect",
                  "/account",
                  "/account/{step}"));

  private final List<Route> routes = new ArrayList<>();

  /**
   * Builds the routes, and blocks while it reads the files. Stripe's payment form must be loaded
   * from Stripe, so with payments the customers' pages allow Stripe's hosts.
   */
  public Pages(boolean withPayments) {
    Assets assets = new Assets();
    String html =
        assets.text("shell.html").replace("<!-- import map -->", PageLibraries.importMapElement());
    String plain = POLICY.formatted("", "", "");
    String paying =
        POLICY
            .replaceAll("; require-trusted.*", "")
            .formatted(
                " https://js.stripe.com https://*.js.stripe.com",
                " https://js.stripe.com https://*.js.stripe.com https://hooks.stripe.com",
                " https://api.stripe.com");
    PATHS.forEach(
        (page, paths) -> {
          boolean forCustomers = page.equals("book") || page.equals("track");
          ApiResponse shell =
              ApiResponse.text("text/html; charset=utf-8", html.replace("{page}", page))
                  .with(
                      "content-security-policy",
                      !forCustomers
                          ? plain + "; frame-ancestors 'none'"
                          : withPayments ? paying : plain)
                  .with("referrer-policy", "no-referrer")
                  .with("x-content-type-options", "nosniff")
                  .with("cache-control", "no-cache");
          paths.forEach(
              path -> routes.add(Route.get(path, Permission.NONE, call -> succeededFuture(shell))));
        });
    routes.add(Route.get("/widget.js", Permission.NONE, call -> assets.serve(call, "widget.js")));
    routes.add(
        Route.get(
            "/assets/{folder}/{file}",
            Permission.NONE,
            call -> assets.serve(call, call.path("folder") + "/" + call.path("file"))));
    routes.add(
        Route.get(
            "/assets/desk/{folder}/{file}",
            Permission.NONE,
            call -> assets.serve(call, "desk/" + call.path("folder") + "/" + call.path("file"))));
  }

  @Override
  public List<Route> routes() {
    return routes;
  }

  @Override
  public Future<Caller> authenticate(ApiRequest call, Route route) {
    throw new IllegalStateException("Every page is open");
  }

  @Override
  public ApiResponse explain(Problem problem) {
    return ApiResponse.text("text/plain; charset=utf-8", String.valueOf(problem.getMessage()))
        .withStatus(ApiResponse.statusOf(problem));
  }
}
