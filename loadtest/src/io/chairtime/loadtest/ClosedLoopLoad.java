package io.chairtime.loadtest;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.HdrHistogram.Histogram;

/**
 * Puts a closed-loop HTTP load on a loopback port: each connection sends its next request as soon
 * as it has the last response. It uses one thread and plain sockets, to take as little CPU from the
 * server as it can.
 */
public final class ClosedLoopLoad {
  private static final byte[] SUCCESS = "HTTP/1.1 2".getBytes(UTF_8);
  private static final byte[] LENGTH = "content-length: ".getBytes(UTF_8);
  private static final byte[] END_OF_HEAD = "\r\n\r\n".getBytes(UTF_8);
  private static final long SILENCE_MILLIS = 30_000;

  /** A run's results. Latencies are in nanoseconds. */
  public record Result(long answers, long nanos, Histogram latencies) {}

  private static final class Connection {
    final ByteBuffer out = ByteBuffer.allocateDirect(4096);
    ByteBuffer in = ByteBuffer.allocate(4096);
    long sentNanos;
  }

  private final Consumer<ByteBuffer> requests;
  private final Histogram latencies = new Histogram(TimeUnit.MINUTES.toNanos(1), 3);

  private int waiting;

  private ClosedLoopLoad(Consumer<ByteBuffer> requests) {
    this.requests = requests;
  }

  /** Runs the load. Any response but a success fails it, so no figure ever counts a refusal. */
  @CanIgnoreReturnValue
  public static Result run(int port, int connections, Duration time, Consumer<ByteBuffer> requests)
      throws IOException {
    try (Selector selector = Selector.open()) {
      try {
        for (int i = 0; i < connections; i++) {
          SocketChannel channel =
              SocketChannel.open(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
          channel.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(false);
          channel.register(selector, SelectionKey.OP_READ, new Connection());
        }
        return new ClosedLoopLoad(requests).drive(selector, time);
      } finally {
        for (SelectionKey key : selector.keys()) key.channel().close();
      }
    }
  }

  private Result drive(Selector selector, Duration time) throws IOException {
    long start = System.nanoTime();
    long limit = time.toNanos();
    for (SelectionKey key : selector.keys()) send(key);
    waiting = selector.keys().size();
    Consumer<SelectionKey> onReadable =
        key -> {
          try {
            if (!receive(key)) return;
            if (System.nanoTime() - start < limit) send(key);
            else waiting--;
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    while (waiting > 0) {
      if (selector.select(onReadable, SILENCE_MILLIS) == 0)
        throw new IOException("The target has stopped answering");
    }
    return new Result(latencies.getTotalCount(), System.nanoTime() - start, latencies);
  }

  private void send(SelectionKey key) throws IOException {
    Connection connection = (Connection) key.attachment();
    requests.accept(connection.out.clear());
    connection.out.flip();
    connection.sentNanos = System.nanoTime();
    while (connection.out.hasRemaining()) ((SocketChannel) key.channel()).write(connection.out);
  }

  /** True once a whole answer has come. */
  @SuppressWarnings("ByteBufferBackingArray") // The buffer is the whole of its own array.
  private boolean receive(SelectionKey key) throws IOException {
    Connection connection = (Connection) key.attachment();
    if (((SocketChannel) key.channel()).read(connection.in) < 0)
      throw new IOException("The target closed a connection");
    byte[] bytes = connection.in.array();
    int size = connection.in.position();
    int body = after(END_OF_HEAD, bytes, size);
    if (body < 0) return false;
    int length = 0;
    for (int at = after(LENGTH, bytes, body); at >= 0 && bytes[at] != '\r'; at++)
      length = length * 10 + bytes[at] - '0';
    if (bytes.length < body + length)
      connection.in = ByteBuffer.allocate(body + length).put(bytes, 0, size);
    if (size < body + length) return false;
    latencies.recordValue(System.nanoTime() - connection.sentNanos);
    if (after(SUCCESS, bytes, SUCCESS.length) < 0)
      throw new IOException("A request was refused: " + new String(bytes, 0, size, UTF_8));
    connection.in.clear();
    return true;
  }

  private static int after(byte[] wanted, byte[] bytes, int size) {
    for (int at = 0; at + wanted.length <= size; at++) {
      if (bytes[at] == wanted[0]
          && Arrays.equals(bytes, at, at + wanted.length, wanted, 0, wanted.length))
        return at + wanted.length;
    }
    return -1;
  }
}
