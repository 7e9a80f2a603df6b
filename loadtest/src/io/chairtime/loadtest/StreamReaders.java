package io.chairtime.loadtest;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.util.concurrent.Uninterruptibles;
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
import java.util.ArrayList;
import java.util.List;

/** Reads many event streams from a loopback port, on one thread with plain sockets. */
final class StreamReaders implements AutoCloseable {
  /** Called on the reading thread for each event that a reader gets. */
  interface Listener {
    void heard(int reader, long eventId, long nanos);
  }

  private static final int ID = UTF_8.encode("id: ").getInt();
  private static final int DATA = UTF_8.encode("data").getInt();

  private final Selector selector = Selector.open();
  private final List<SocketChannel> channels = new ArrayList<>();
  private final ByteBuffer bytes = ByteBuffer.allocateDirect(64 * 1024);
  private final Thread thread = new Thread(this::read, "audience");
  private final Listener listener;
  private final int port;
  private final String token;
  private volatile boolean closed;

  StreamReaders(int port, String token, Listener listener) throws IOException {
    this.port = port;
    this.token = token;
    this.listener = listener;
    thread.start();
  }

  /** Readers are numbered in the order in which they join, from 0. */
  void join(String query) throws IOException {
    Scanner scanner = new Scanner(channels.size());
    SocketChannel channel = connect(SocketChannel.open(), query);
    channel.configureBlocking(false).register(selector, SelectionKey.OP_READ, scanner);
  }

  /** Opens a stream that is never read. */
  void stall(String query) throws IOException {
    connect(SocketChannel.open().setOption(StandardSocketOptions.SO_RCVBUF, 4096), query);
  }

  @Override
  public void close() throws IOException {
    closed = true;
    Uninterruptibles.joinUninterruptibly(thread);
    for (SocketChannel channel : channels) channel.close();
    selector.close();
  }

  @CanIgnoreReturnValue
  private SocketChannel connect(SocketChannel channel, String query) throws IOException {
    channels.add(channel);
    channel.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
    channel.write(
        UTF_8.encode(
            "GET /v1/events"
                + query
                + " HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer "
                + token
                + "\r\n\r\n"));
    return channel;
  }

  private void read() {
    try {
      while (!closed) selector.select(this::readFrom, 50);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A stream that ends early is noticed because its events are missing. */
  private void readFrom(SelectionKey key) {
    try {
      if (((SocketChannel) key.channel()).read(bytes.clear()) < 0) key.cancel();
    } catch (IOException reset) {
      key.cancel();
    }
    Scanner scanner = (Scanner) key.attachment();
    for (bytes.flip(); bytes.hasRemaining(); ) scanner.take(bytes.get());
  }

  /**
   * Finds the events in a stream's raw bytes. No HTTP header or chunk line begins with "id: " or
   * "data".
   */
  private final class Scanner {
    private final int reader;
    private int column;
    private int head;
    private long id;

    Scanner(int reader) {
      this.reader = reader;
    }

    void take(byte next) {
      if (next == '\n') {
        if (head == DATA) listener.heard(reader, id, System.nanoTime());
        column = 0;
        head = 0;
      } else if (column++ < 4) {
        head = head << 8 | next;
        if (head == ID) id = 0;
      } else if (head == ID) {
        id = id * 10 + next - '0';
      }
    }
  }
}
