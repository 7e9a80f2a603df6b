package io.chairtime.http;

import static io.vertx.core.Future.failedFuture;

import io.chairtime.model.Problem;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.file.AsyncFile;
import io.vertx.core.file.OpenOptions;
import io.vertx.core.http.HttpServerRequest;
import java.nio.file.Path;
import java.util.function.Function;

/**
 * An endpoint whose body is too large for memory, and is saved to a file. None of the body is read
 * until the caller has been authenticated.
 */
public interface UploadEndpoint extends Route.Endpoint {
  int MAX_BYTES = 64 * 1024 * 1024;

  /**
   * Returns a function that writes the request's body to an existing file. Any thread may call that
   * function.
   */
  static Function<Path, Future<?>> of(ApiRequest call) {
    return of(call, MAX_BYTES);
  }

  static Function<Path, Future<?>> of(ApiRequest call, int maxBytes) {
    Context context = Vertx.currentContext();
    return path ->
        Future.<Void>future(
            saved ->
                context.runOnContext(
                    now ->
                        context
                            .owner()
                            .fileSystem()
                            .open(path.toString(), new OpenOptions().setCreate(false))
                            .compose(
                                file ->
                                    copy(call.request(), file, maxBytes).eventually(file::close))
                            .onComplete(saved)));
  }

  private static Future<Void> copy(HttpServerRequest request, AsyncFile file, int maxBytes) {
    Promise<Void> copied = Promise.promise();
    Problem brokeOff = new Problem(Problem.Code.INVALID_REQUEST, "The body broke off.");
    if (request.response().closed()) return failedFuture(brokeOff);
    request
        .exceptionHandler(cause -> copied.tryFail(brokeOff))
        .endHandler(copied::tryComplete)
        .handler(
            chunk -> {
              if (copied.future().isComplete()) return;
              if (file.getWritePos() + chunk.length() > maxBytes)
                copied.tryFail(
                    new Problem(
                        Problem.Code.TOO_LARGE, "A file may have at most " + maxBytes + " bytes."));
              else
                file.write(chunk).onSuccess(written -> request.fetch(1)).onFailure(copied::tryFail);
            })
        .fetch(1);
    return copied.future();
  }
}
