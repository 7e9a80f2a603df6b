package io.chairtime.pages;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.http.Api;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.Route;
import io.chairtime.identity.Caller;
import io.chairtime.identity.Permission;
import io.chairtime.model.Problem;
import io.chairtime.site.CompanyHomes;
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
          "home",
          List.of("/c/{slug}"),
          "book",
          List.of("/book/{slug}"),
          "track",
          List.of("/tracking/{code}"),
          "desk",
          List.of("/desk", "/desk/{section}"),
          "docs",
          List.of("/docs"),
          "account",
          List.of(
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
  public Pages(boolean withPayments, CompanyHomes homes) {
    Assets assets = new Assets();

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
          String policy =
              switch (page) {
                case "book", "track" -> withPayments ? paying : plain;
                case "home" -> plain;
                default -> plain + "; frame-ancestors 'none'";
              };
          StaticText shell = shell(assets, page, policy);
          for (String path : paths)
            routes.add(
                Route.get(path, Permission.NONE, call -> succeededFuture(shell.answer(call))));
          if (page.equals("account"))
            routes.add(Route.get("/", Permission.NONE, call -> start(homes, shell.answer(call))));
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

  private static StaticText shell(Assets assets, String page, String policy) {
    String html =
        assets
            .text("shell.html")
            .replace("{page}", page)
            .replace(
                "<!-- import map -->",
                PageLibraries.importMapElement()
                    + ModulePreloads.elements(assets, page + "/main.js"));
    return new StaticText(
        "text/html",
        html,
        Map.of("content-security-policy", policy, "referrer-policy", "no-referrer"));
  }

  /** Leads to the home of the only company. Otherwise, or if Postgres is down, shows the login. */
  private static Future<ApiResponse> start(CompanyHomes homes, ApiResponse login) {
    return homes
        .onlySlug()
        .map(only -> only.map(slug -> ApiResponse.redirect("/c/" + slug)).orElse(login))
        .otherwise(login);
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
