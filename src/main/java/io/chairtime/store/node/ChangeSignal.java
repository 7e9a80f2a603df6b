package io.chairtime.store.node;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/**
 * Tells listeners that there are new events, or that a watched shop's days have changed. It only
 * reduces delay: every listener also polls, so a lost signal loses no data. Thread-safe.
 */
public final class ChangeSignal {
  /** The companies that have new events, and the watched shops whose days have changed. */
  public record Signal(Set<Long> companyIds, Set<Long> shopIds) {}

  private final List<Consumer<Signal>> ownSignalListeners = new CopyOnWriteArrayList<>();
  private final List<Consumer<Signal>> remoteSignalListeners = new CopyOnWriteArrayList<>();

  /**
   * Listens to the signals that this node sends. The listener may be called on any thread, and must
   * be quick.
   */
  public void onLocalSignal(Consumer<Signal> listener) {
    ownSignalListeners.add(listener);
  }

  /** Listens to signals from this node and from the other nodes. */
  public void onAnySignal(Consumer<Signal> listener) {
    ownSignalListeners.add(listener);
    remoteSignalListeners.add(listener);
  }

  public void eventsCommitted(Set<Long> companyIds) {
    send(new Signal(companyIds, Set.of()));
  }

  public void daysChanged(long shopId) {
    send(new Signal(Set.of(), Set.of(shopId)));
  }

  /** Delivers a signal that came from another node. */
  public void receive(Signal signal) {
    remoteSignalListeners.forEach(listener -> listener.accept(signal));
  }

  private void send(Signal signal) {
    ownSignalListeners.forEach(listener -> listener.accept(signal));
  }
}
