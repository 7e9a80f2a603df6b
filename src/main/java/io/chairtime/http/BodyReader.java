package io.chairtime.http;

import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Problem;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import org.jspecify.annotations.Nullable;

/**
 * Reads request bodies into memory, with a size limit for each body and another for all of them
 * together. Only the event loop of one {@link HttpServerVerticle} may use it.
 */
final class BodyReader {
  private static final int MAX_BYTES = 256 * 1024;
  private static final long MAX_BYTES_BUFFERED = 64L * 1024 * 1024;

  /**
   * A client reads an error response only after it has finished sending. So up to this much of a
   * refused body is read and dropped before the request is cut off.
   */
  private static final long MAX_BYTES_DISCARDED = 128L * 1024 * 1024;

  private long bytesBuffered;

  /** Drops what is left of an upload that has been refused. */
  static void discard(HttpServerRequest request) {
    request
        .handler(
            chunk -> {
              if (request.bytesRead() > MAX_BYTES_DISCARDED) Http2Streams.resetOrClose(request);
            })
        .resume();
  }

  /** Reads the whole body. An upload is paused instead, since its endpoint reads it. */
  Future<Buffer> read(HttpServerRequest request, boolean upload) {
    if (upload) {
      request.pause();
      return succeededFuture(Buffer.buffer(0));
    }
    Reading reading = new Reading(request);
    request.handler(reading::add).endHandler(reading::end).exceptionHandler(reading::abort);
    String length = request.getHeader(HttpHeaders.CONTENT_LENGTH);
    if (length != null && (length.length() > 9 || Integer.parseInt(length.strip()) > MAX_BYTES))
      reading.refuse(tooLarge());
    return reading.result.future();
  }

  private static Problem tooLarge() {
    return new Problem(
        Problem.Code.TOO_LARGE, "The body may have at most " + MAX_BYTES + " bytes.");
  }

  private final class Reading {
    final Promise<Buffer> result = Promise.promise();
    private final HttpServerRequest request;
    private @Nullable Buffer body;
    private long bytesSeen;

    Reading(HttpServerRequest request) {
      this.request = request;
    }

    void add(Buffer chunk) {
      bytesSeen += chunk.length();
      if (result.future().isComplete()) {
        if (bytesSeen > MAX_BYTES_DISCARDED) Http2Streams.resetOrClose(request);
      } else if (bytesSeen > MAX_BYTES) {
        refuse(tooLarge());
      } else if (bytesBuffered > MAX_BYTES_BUFFERED) {
        refuse(Problem.unavailable("This node is reading too many bodies."));
      } else {
        body = body == null ? chunk : body.appendBuffer(chunk);
        bytesBuffered += chunk.length();
      }
    }

    void end(@Nullable Void ended) {
      result.tryComplete(releaseBuffer());
    }

    void abort(Throwable cause) {
      refuse(new Problem(Problem.Code.INVALID_REQUEST, "The body broke off."));
    }

    void refuse(Problem problem) {
      releaseBuffer();
      result.tryFail(problem);
    }

    private Buffer releaseBuffer() {
      Buffer whole = body == null ? Buffer.buffer(0) : body;
      bytesBuffered -= whole.length();
      body = null;
      return whole;
    }
  }
}
