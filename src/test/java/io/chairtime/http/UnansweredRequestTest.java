package io.chairtime.http;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.identity.Caller;
import io.chairtime.identity.Permission;
import io.chairtime.loadtest.ApiClient;
import io.chairtime.model.Problem;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever goes wrong behind the front, the sender hears of it. */
class UnansweredRequestTest {
  private static final Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1));
  private static ApiClient http;

  private static final class Broken implements Api {
    @Override
    public List<Route> routes() {
      return List.of(
          Route.get("/never", Permission.NONE, call -> Promise.<ApiResponse>promise().future()),
          Route.get(
              "/unsendable",
              Permission.NONE,
              call -> succeededFuture(ApiResponse.redirect("a\nb"))),
          Route.get(
              "/unexplained", Permission.NONE, call -> failedFuture(Problem.notFound("word"))));
    }

    @Override
    public Future<Caller> authenticate(ApiRequest call, Route route) {
      return failedFuture(Problem.unauthenticated("All routes are open."));
    }

    @Override
    public ApiResponse explain(Problem problem) {
      if (problem.code() == Problem.Code.NOT_FOUND) throw new IllegalStateException("no words");
      return ApiResponse.refusal(problem, new JsonObject());
    }
  }

  @BeforeAll
  static void start() {
    HttpServerVerticle front =
        new HttpServerVerticle(
            "127.0.0.1",
            0,
            List.of(new Broken()),
            TrustedProxies.of(List.of()),
            new RequestRateLimiter(RequestRateLimiter.UNLIMITED, InstantSource.system()),
            Duration.ZERO,
            refusal -> {});
    vertx.deployVerticle(front).await();
    http = new ApiClient("http://127.0.0.1:" + front.actualPort());
  }

  @AfterAll
  static void stop() {
    vertx.close().await();
  }

  @ParameterizedTest
  @CsvSource({"/never, 503", "/unsendable, 500", "/unexplained, 500"})
  void everyRequestIsAnswered(String path, int status) {
    assertThat(http.get(path).status()).isEqualTo(status);
  }
}
