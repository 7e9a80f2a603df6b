package io.chairtime.events;

import io.chairtime.booking.AvailabilitySearches;
import io.chairtime.identity.Caller;
import io.chairtime.model.Problem;
import io.chairtime.model.access.Role;
import io.chairtime.model.availability.ShopDayView;
import io.chairtime.model.catalog.ServiceChoice;
import io.chairtime.store.node.ChangeSignal;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Streams snapshots of a shop's day. Clients that watch the same view share one read of the day and
 * one frame, and a slow client skips to the latest snapshot. Its state belongs to the context of
 * {@link OpenStreams}.
 */
public final class DayStreams {
  private static final long TICK_MILLIS = 100;

  /** A day is read again this often even with no signal, since time passes and signals get lost. */
  private static final int TICKS_BETWEEN_READS = 50;

  private record Subject(
      long shopId, LocalDate date, @Nullable ServiceChoice choice, boolean forVisitors) {}

  private final OpenStreams openStreams;
  private final AvailabilitySearches searches;
  private final Map<Long, Map<Subject, View>> byShop = new ConcurrentHashMap<>();
  private final Set<Long> changed = ConcurrentHashMap.newKeySet();
  private long ticks;

  public DayStreams(
      OpenStreams openStreams, AvailabilitySearches searches, ChangeSignal changeSignal) {
    this.openStreams = openStreams;
    this.searches = searches;
    changeSignal.onAnySignal(signal -> changed.addAll(signal.shopIds()));
    openStreams.context.setPeriodic(TICK_MILLIS, tick -> refresh());
  }

  /**
   * Reads the day once to validate the request, and returns the function that starts the stream.
   * Frames are shared, so all visitors must pass the same {@code json}, and so must all staff.
   */
  public Future<Consumer<SseSink>> open(
      Caller caller,
      long shopId,
      LocalDate date,
      @Nullable ServiceChoice choice,
      Function<ShopDayView, String> json) {
    Subject subject = new Subject(shopId, date, choice, caller.role() == Role.VISITOR);
    return searches
        .watch(caller, shopId, date, choice)
        .map(
            allowed ->
                openStreams.admit(
                    caller,
                    stream ->
                        new Watcher(
                            stream,
                            byShop
                                .computeIfAbsent(shopId, id -> new HashMap<>())
                                .computeIfAbsent(
                                    subject, key -> new View(subject, caller, json)))));
  }

  private void refresh() {
    ticks++;
    changed.retainAll(byShop.keySet());
    byShop.forEach(
        (shopId, views) -> {
          if (changed.remove(shopId) || (ticks + shopId) % TICKS_BETWEEN_READS == 0)
            List.copyOf(views.values()).forEach(View::look);
        });
  }

  private final class View {
    final Subject subject;
    final Caller caller;
    final Function<ShopDayView, String> json;
    final Set<Watcher> watchers = new HashSet<>();
    @Nullable Buffer latest;
    boolean looking;

    View(Subject subject, Caller caller, Function<ShopDayView, String> json) {
      this.subject = subject;
      this.caller = caller;
      this.json = json;
    }

    void look() {
      if (looking) {
        changed.add(subject.shopId);
        return;
      }
      looking = true;
      searches
          .watch(caller, subject.shopId, subject.date, subject.choice)
          .map(json)
          .onComplete(
              seen -> {
                looking = false;
                if (seen.succeeded()) show(SseStream.frame(null, "day", seen.result()));
                else if (!Problem.is(seen.cause(), Problem.Code.UNAVAILABLE))
                  List.copyOf(watchers).forEach(watcher -> watcher.stream.end());
              });
    }

    private void show(Buffer frame) {
      if (frame.equals(latest)) return;
      latest = frame;
      watchers.forEach(Watcher::drained);
    }
  }

  private final class Watcher implements SseStream.Source {
    final SseStream stream;
    final View view;
    @Nullable Buffer sent;

    Watcher(SseStream stream, View view) {
      this.stream = stream;
      this.view = view;
      view.watchers.add(this);
    }

    @Override
    public void started() {
      if (view.latest == null) view.look();
      else drained();
    }

    @Override
    public void drained() {
      Buffer latest = view.latest;
      if (latest == null || latest.equals(sent) || !stream.hasRoomAfter(0)) return;
      sent = latest;
      stream.send(latest);
    }

    @Override
    public void closed() {
      view.watchers.remove(this);
      if (!view.watchers.isEmpty()) return;
      byShop.computeIfPresent(
          view.subject.shopId,
          (shopId, views) -> {
            views.remove(view.subject);
            return views.isEmpty() ? null : views;
          });
    }
  }
}
