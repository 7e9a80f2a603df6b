package io.chairtime.events;

import static io.vertx.core.Future.succeededFuture;

import com.google.common.base.Suppliers;
import com.google.common.collect.HashMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.SetMultimap;
import io.chairtime.catalog.CompanyEditTransactions;
import io.chairtime.identity.Caller;
import io.chairtime.model.Problem;
import io.chairtime.model.event.Event;
import io.chairtime.store.booking.EventRows;
import io.chairtime.store.node.ChangeSignal;
import io.chairtime.store.sql.Database;
import io.chairtime.store.sql.UnreadableRowFilter;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Streams each company's events as server-sent events. A company's {@code Feed} reads each new
 * event from Postgres and builds its frame once, for all its readers on this node. A reader that is
 * behind reads from Postgres by itself, at its own pace, until it has caught up. Its state belongs
 * to the context of {@link OpenStreams}.
 */
public final class EventStreams {
  private static final Logger log = LoggerFactory.getLogger(EventStreams.class);
  private static final long POLL_MILLIS = 500;
  private static final int LIVE_BATCH = 500;
  private static final int MAX_BACKLOG_BATCH = 100;

  private final OpenStreams openStreams;
  private final Database database;
  private final Function<Event, String> json;
  private final Map<Long, Feed> feeds = new ConcurrentHashMap<>();
  private Future<?> polling = succeededFuture();

  public EventStreams(
      OpenStreams openStreams,
      Database database,
      ChangeSignal changeSignal,
      Function<Event, String> json) {
    this.openStreams = openStreams;
    this.database = database;
    this.json = json;
    changeSignal.onAnySignal(
        signal ->
            signal.companyIds().stream()
                .map(feeds::get)
                .filter(Objects::nonNull)
                .forEach(feed -> openStreams.context.runOnContext(now -> feed.read())));
    openStreams.context.setPeriodic(POLL_MILLIS, tick -> poll());
  }

  /**
   * Validates a request, and returns the function that starts the stream. The stream begins after
   * {@code afterId}, or with the next new event if that is null.
   */
  public Future<Consumer<SseSink>> open(
      Caller caller, @Nullable Long shopId, @Nullable Long afterId) {
    long companyId = caller.companyId();
    Set<Long> shopIds = shopId == null ? caller.shopIds() : Set.of(shopId);
    return database
        .read(
            sql ->
                (shopId == null
                        ? succeededFuture()
                        : CompanyEditTransactions.shop(sql, caller, shopId))
                    .compose(known -> EventRows.lastIds(sql, List.of(companyId))))
        .map(last -> last.getOrDefault(companyId, 0L))
        .map(
            lastId ->
                openStreams.admit(caller, stream -> new Reader(stream, shopIds, afterId, lastId)));
  }

  /** Returns the stored events after an id, for an API that polls. */
  public Future<List<Event.Numbered>> after(Caller caller, long shopId, long afterId, int most) {
    return database.read(
        sql ->
            CompanyEditTransactions.shop(sql, caller, shopId)
                .compose(
                    known ->
                        EventRows.between(
                            sql,
                            caller.companyId(),
                            Set.of(shopId),
                            afterId,
                            Long.MAX_VALUE,
                            most)));
  }

  /** Checks Postgres for new events, in case a change signal was lost. */
  private void poll() {
    if (feeds.isEmpty() || !polling.isComplete()) return;
    polling =
        database
            .read(sql -> EventRows.lastIds(sql, List.copyOf(feeds.keySet())))
            .onSuccess(
                last ->
                    last.forEach(
                        (companyId, id) -> {
                          Feed feed = feeds.get(companyId);
                          if (feed != null && feed.lastId < id) feed.read();
                        }));
  }

  /** Empty if the event cannot be written out, so that the stream goes on without it. */
  private Buffer frameOf(Event.Numbered next) {
    return UnreadableRowFilter.skipIfBad(
            "event",
            next.id(),
            () -> SseStream.frame(next.id(), next.event().type().label(), json.apply(next.event())))
        .orElseGet(Buffer::buffer);
  }

  private static void report(Throwable failure) {
    if (!(failure instanceof Problem)) log.error("Cannot read events", failure);
  }

  private final class Feed {
    final long companyId;

    /** The readers by shop id. One that reads all shops is under {@link Event#EVERY_SHOP}. */
    final SetMultimap<Long, Reader> readers = HashMultimap.create();

    long lastId;
    boolean reading;
    boolean again;

    Feed(long companyId, long lastId) {
      this.companyId = companyId;
      this.lastId = lastId;
    }

    void read() {
      again = reading;
      if (reading || readers.isEmpty()) return;
      reading = true;
      database
          .read(sql -> EventRows.between(sql, companyId, null, lastId, Long.MAX_VALUE, LIVE_BATCH))
          .onFailure(EventStreams::report)
          .onComplete(
              read -> {
                reading = false;
                if (read.failed()) return;
                deliver(read.result());
                if (again || read.result().size() == LIVE_BATCH) read();
              });
    }

    private void deliver(List<Event.Numbered> events) {
      Set<Reader> served = new HashSet<>();
      for (Event.Numbered next : events) {
        long shopId = next.event().shopId();
        Supplier<Buffer> frame = Suppliers.memoize(() -> frameOf(next));
        Iterable<Reader> concerned =
            shopId == Event.EVERY_SHOP
                ? readers.values()
                : Iterables.concat(readers.get(shopId), readers.get(Event.EVERY_SHOP));
        for (Reader reader : concerned) {
          if (!reader.live) continue;
          reader.live = reader.take(next, frame);
          served.add(reader);
        }
        lastId = next.id();
      }
      served.forEach(Reader::flush);
    }
  }

  private final class Reader implements SseStream.Source {
    final SseStream stream;
    final @Nullable Set<Long> shopIds;
    final Feed feed;
    final List<Buffer> frames = new ArrayList<>(1);
    final long openedAtId;
    final boolean resumes;
    int frameBytes;

    /**
     * Every event up to this id has been sent, or is not for this reader. While the reader is live,
     * the same holds up to the feed's {@code lastId}.
     */
    long cursor;

    long sentId;
    boolean live;

    /** Follows the number of events that fit into the stream, so that few are read twice. */
    int backlogBatch = MAX_BACKLOG_BATCH;

    Reader(SseStream stream, @Nullable Set<Long> shopIds, @Nullable Long afterId, long lastId) {
      this.stream = stream;
      this.shopIds = shopIds;
      this.openedAtId = lastId;
      this.resumes = afterId != null;
      this.cursor = Objects.requireNonNullElse(afterId, lastId);
      this.sentId = cursor;
      this.feed =
          feeds.computeIfAbsent(
              stream.caller.companyId(), companyId -> new Feed(companyId, lastId));
      for (long key : keys()) feed.readers.put(key, this);
    }

    @Override
    public void started() {
      // Send an id with no event, so that a client that is disconnected before its first event can
      // resume without missing any.
      if (!resumes) stream.send(Buffer.buffer("id: " + cursor + "\n\n"));
      if (cursor > openedAtId) reset(openedAtId);
      feed.read();
      drained();
    }

    @Override
    public void drained() {
      live = cursor >= feed.lastId;
      if (live || stream.isEnded()) return;
      long lastId = feed.lastId;
      int batch = backlogBatch;
      database
          .read(
              sql ->
                  EventRows.between(sql, feed.companyId, shopIds, cursor, lastId, batch)
                      // Check this after the read, so that a purge in between is noticed.
                      .compose(
                          events ->
                              EventRows.keepsAllAfter(sql, feed.companyId, cursor)
                                  .map(
                                      whole ->
                                          whole
                                              ? Optional.of(events)
                                              : Optional.<List<Event.Numbered>>empty())))
          .onFailure(EventStreams::report)
          .onFailure(failure -> stream.end())
          .onSuccess(
              backlog -> {
                if (backlog.isEmpty()) reset(lastId);
                else if (!takeAll(backlog.get())) return;
                else if (backlog.get().size() < batch) cursor = lastId;
                drained();
              });
    }

    @Override
    public void closed() {
      for (long key : keys()) feed.readers.remove(key, this);
      if (feed.readers.isEmpty()) feeds.remove(feed.companyId, feed);
    }

    /**
     * Moves the client's last event id past other shops' events. Otherwise the id of a quiet shop's
     * reader would become older than the events that are kept.
     */
    @Override
    public Buffer heartbeat() {
      if (!live || feed.lastId <= sentId) return SseStream.HEARTBEAT;
      sentId = feed.lastId;
      return Buffer.buffer("id: " + sentId + "\n\n");
    }

    /**
     * Queues an event's frame. Returns false if the stream is full, and the reader then resumes
     * from this event once the stream has drained.
     */
    boolean take(Event.Numbered next, Supplier<Buffer> frame) {
      if (next.id() <= cursor) return true;
      cursor = next.id() - 1;
      if (next.event().isWithin(stream.caller.grant().reach())) {
        if (!stream.hasRoomAfter(frameBytes)) return false;
        frames.add(frame.get());
        frameBytes += frame.get().length();
        sentId = next.id();
      }
      cursor = next.id();
      return true;
    }

    void flush() {
      if (frames.isEmpty()) return;
      Buffer all = frames.size() == 1 ? frames.get(0) : Buffer.buffer(frameBytes);
      if (frames.size() > 1) frames.forEach(all::appendBuffer);
      frames.clear();
      frameBytes = 0;
      stream.send(all);
    }

    private boolean takeAll(List<Event.Numbered> backlog) {
      int taken = 0;
      for (Event.Numbered next : backlog) {
        if (!take(next, Suppliers.memoize(() -> frameOf(next)))) break;
        taken++;
      }
      flush();
      boolean all = taken == backlog.size();
      backlogBatch = all ? Math.min(MAX_BACKLOG_BATCH, 2 * backlogBatch) : taken + 1;
      return all;
    }

    private void reset(long lastId) {
      cursor = lastId;
      sentId = lastId;
      stream.send(SseStream.frame(lastId, "reset", "{\"type\":\"reset\"}"));
    }

    private Set<Long> keys() {
      return shopIds == null ? Set.of(Event.EVERY_SHOP) : shopIds;
    }
  }
}
