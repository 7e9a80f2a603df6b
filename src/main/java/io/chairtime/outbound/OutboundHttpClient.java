package io.chairtime.outbound;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import java.io.IOException;
import java.util.function.Function;

/**
 * Sends HTTP POSTs to other systems, with a timeout and a limit on how much of the response is
 * read. It follows no redirects. Thread-safe.
 */
public final class OutboundHttpClient {
  public static final long TIMEOUT_MILLIS = 15_000;
  private static final int MAX_ANSWER_BYTES = 4096;

  /** A status, and the start of the body. */
  public record Answer(int status, String body) {
    public boolean isSuccess() {
      return status / 100 == 2;
    }
  }

  private final Vertx vertx;
  private final HttpClient client;

  public OutboundHttpClient(Vertx vertx) {
    this.vertx = vertx;
    // The callers limit their own concurrency. With a small pool, one URL that hangs would block
    // the others on the same host.
    this.client =
        vertx.createHttpClient(
            new HttpClientOptions().setConnectTimeout(5000).setKeepAliveTimeout(4),
            new PoolOptions().setHttp1MaxSize(4096));
  }

  public static RequestOptions to(String url) {
    return new RequestOptions()
        .setMethod(HttpMethod.POST)
        .setAbsoluteURI(url)
        .setFollowRedirects(false)
        .putHeader("user-agent", "Chairtime");
  }

  public Future<Answer> postJson(RequestOptions options, String json) {
    return post(
        options.putHeader("content-type", "application/json"), request -> request.send(json));
  }

  public Future<Answer> post(
      RequestOptions options, Function<HttpClientRequest, Future<HttpClientResponse>> send) {
    return client
        .request(options.setConnectTimeout(TIMEOUT_MILLIS))
        .compose(
            request -> {
              Promise<Answer> answer = Promise.promise();
              long timer =
                  vertx.setTimer(
                      TIMEOUT_MILLIS,
                      late -> {
                        answer.tryFail(
                            new IOException(
                                "No answer within " + TIMEOUT_MILLIS / 1000 + " seconds."));
                        request.reset();
                      });
              request.exceptionHandler(answer::tryFail);
              send.apply(request).onComplete(response -> read(response, answer), answer::tryFail);
              return answer.future().andThen(ended -> vertx.cancelTimer(timer));
            });
  }

  private static void read(HttpClientResponse response, Promise<Answer> answer) {
    Buffer body = Buffer.buffer();
    Runnable finish = () -> answer.tryComplete(new Answer(response.statusCode(), body.toString()));
    response
        .exceptionHandler(brokenOff -> finish.run())
        .endHandler(ended -> finish.run())
        .handler(
            chunk -> {
              body.appendBuffer(
                  chunk, 0, Math.min(chunk.length(), MAX_ANSWER_BYTES - body.length()));
              if (body.length() < MAX_ANSWER_BYTES) return;
              finish.run();
              response.request().reset();
            });
  }
}
