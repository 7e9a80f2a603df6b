package io.chairtime.loadtest.compare;

import static io.chairtime.http.JsonTypes.ID;
import static io.chairtime.http.JsonTypes.TEXT;
import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.http.Api;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.http.HttpServerVerticle;
import io.chairtime.http.JsonFields;
import io.chairtime.http.JsonTypes;
import io.chairtime.http.RequestRateLimiter;
import io.chairtime.http.Route;
import io.chairtime.http.TrustedProxies;
import io.chairtime.identity.Caller;
import io.chairtime.identity.Permission;
import io.chairtime.model.Contact;
import io.chairtime.model.Problem;
import io.chairtime.model.availability.SlotRefusal;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.node.Node;
import io.chairtime.node.NodeSettings;
import io.chairtime.store.sql.DatabaseUrl;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.json.JsonObject;
import io.vertx.pgclient.PgBuilder;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Redis;
import io.vertx.redis.client.RedisConnection;
import io.vertx.redis.client.Request;
import io.vertx.sqlclient.PoolOptions;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A server process to compare Chairtime with: Chairtime's own HTTP server in front of Redis,
 * Postgres or nothing. A baseline does the least that prevents a double booking. It checks no
 * token, hours or catalogue, and sends a short response.
 */
public final class Baseline implements Api {
  private static final int MINUTES = 30;

  /** A bitmap for each stylist-day, and a record of the hold that expires. */
  private static final String CLAIM_SCRIPT =
      """
      if redis.call('BITFIELD', KEYS[1], 'GET', 'u30', ARGV[1])[1] ~= 0 then return 0 end
      redis.call('BITFIELD', KEYS[1], 'SET', 'u30', ARGV[1], 1073741823)
      redis.call('SET', KEYS[2], ARGV[2], 'EX', 1800)
      return 1
      """;

  /** The same exclusion constraint as Chairtime's own, which is the fastest that we know. */
  static final String TABLE =
      """
      create table claims (
        id bigint primary key, shop_id bigint not null, service_id bigint not null,
        stylist_id bigint not null, starts bigint not null, ends bigint not null,
        customer_name text, customer_email text,
        exclude using gist (box(point(stylist_id::float8, starts::float8),
                                point(stylist_id::float8 + 0.5, ends::float8 - 0.5)) with &&))
      """;

  private record Wanted(
      long id,
      long shopId,
      long serviceId,
      long stylistId,
      Instant start,
      @Nullable Contact customer) {}

  private final Function<Wanted, Future<Boolean>> store;
  private final AtomicLong lastId = new AtomicLong();

  private Baseline(Function<Wanted, Future<Boolean>> store) {
    this.store = store;
  }

  /**
   * Takes a port, then "floor", "redis" and its port, or "postgres" and a number of connections.
   */
  public static void main(String[] arguments) {
    Vertx vertx = Node.newVertx(NodeSettings.defaultEventLoops());
    for (int loop = 0; loop < NodeSettings.defaultEventLoops(); loop++) {
      Baseline baseline =
          new Baseline(
              switch (arguments[1]) {
                case "redis" -> redis(vertx, Integer.parseInt(arguments[2]));
                case "postgres" ->
                    postgres(
                        vertx,
                        Math.max(
                            1, Integer.parseInt(arguments[2]) / NodeSettings.defaultEventLoops()));
                default -> wanted -> succeededFuture(true);
              });
      baseline.lastId.set((long) loop << 40);
      vertx
          .deployVerticle(
              new HttpServerVerticle(
                  "127.0.0.1",
                  Integer.parseInt(arguments[0]),
                  List.of(baseline),
                  TrustedProxies.of(List.of()),
                  new RequestRateLimiter(RequestRateLimiter.UNLIMITED, InstantSource.system()),
                  HttpServerVerticle.ANSWER_TIME,
                  refusal -> {}))
          .await();
    }
  }

  @Override
  public List<Route> routes() {
    return List.of(
        Route.post("/v1/holds", Permission.NONE, this::claim),
        Route.post("/v1/appointments", Permission.NONE, this::claim),
        Route.get(
            "/health/ready", Permission.NONE, call -> succeededFuture(ApiResponse.ok(Map.of()))));
  }

  @Override
  public Future<Caller> authenticate(ApiRequest call, Route route) {
    return failedFuture(new Problem(Problem.Code.UNAUTHENTICATED, "A baseline knows no one."));
  }

  @Override
  public ApiResponse explain(Problem problem) {
    return ApiResponse.refusal(problem, JsonObject.of("detail", problem.getMessage()));
  }

  private Future<ApiResponse> claim(ApiRequest call) {
    JsonFields body = call.json();
    Contact customer =
        body.optional(
            "customer",
            JsonTypes.object(
                fields ->
                    new Contact(
                        fields.required("name", TEXT), fields.required("email", TEXT), null)));
    Wanted wanted =
        new Wanted(
            lastId.incrementAndGet(),
            body.required("shopId", ID),
            body.required("serviceId", ID),
            body.required("stylistId", ID),
            body.required("start", JsonTypes.INSTANT),
            customer);
    return store
        .apply(wanted)
        .map(
            won -> {
              if (!won) throw SlotRefusal.SLOT_TAKEN.problem();
              return ApiResponse.created(
                  JsonObject.of("id", Long.toString(wanted.id), "status", "held"));
            });
  }

  /** One pipelined connection, and the script called by its hash. */
  private static Function<Wanted, Future<Boolean>> redis(Vertx vertx, int port) {
    RedisConnection redis =
        Redis.createClient(vertx, "redis://127.0.0.1:" + port).connect().await();
    String script =
        redis.send(Request.cmd(Command.SCRIPT).arg("LOAD").arg(CLAIM_SCRIPT)).await().toString();
    return wanted -> {
      long minute = EpochMinutes.floor(wanted.start);
      Request claim =
          Request.cmd(Command.EVALSHA)
              .arg(script)
              .arg(2)
              .arg("day:" + wanted.stylistId + ":" + minute / EpochMinutes.PER_DAY)
              .arg("hold:" + wanted.id)
              .arg(minute % EpochMinutes.PER_DAY)
              .arg(wanted.shopId + " " + wanted.serviceId + " " + wanted.stylistId + " " + minute);
      return redis.send(claim).map(answer -> answer.toInteger() == 1);
    };
  }

  /** One prepared insert that commits by itself, on pipelined connections. */
  private static Function<Wanted, Future<Boolean>> postgres(Vertx vertx, int connections) {
    PgConnectOptions options =
        DatabaseUrl.parse(System.getenv("BASELINE_DATABASE_URL")).connectOptions();
    SqlClient client =
        PgBuilder.client()
            .connectingTo(options)
            .with(new PoolOptions().setMaxSize(connections))
            .using(vertx)
            .build();
    return wanted -> {
      long start = EpochMinutes.floor(wanted.start);
      Contact customer = wanted.customer;
      return client
          .preparedQuery("insert into claims values ($1, $2, $3, $4, $5, $6, $7, $8)")
          .execute(
              Tuple.of(
                  wanted.id,
                  wanted.shopId,
                  wanted.serviceId,
                  wanted.stylistId,
                  start,
                  start + MINUTES,
                  customer == null ? null : customer.name(),
                  customer == null ? null : customer.email()))
          .map(rows -> rows.rowCount() == 1);
    };
  }
}
