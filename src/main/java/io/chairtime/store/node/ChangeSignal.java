package io.chairtime.store.node;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/**
 * Word that there is something new to look at. It only saves time: whoever listens also looks now
 * and then unasked, so a lost beat loses nothing. Thread-safe.
 */
public final class ChangeSignal {
  /** The companies that have new events, and the watched shops whose days have changed. */
  public record Signal(Set<Long> companyIds, Set<Long> shopIds) {}

  private final List<Consumer<Signal>> here = new CopyOnWriteArrayList<>();
  private final List<Consumer<Signal>> everywhere = new CopyOnWriteArrayList<>();

  /** Listens to this node's own beats. It is called on any thread, and must be quick. */
  public void onOwnBeat(Consumer<Signal> listener) {
    here.add(listener);
  }

  /** Listens to those of the other nodes too. */
  public void onAnyBeat(Consumer<Signal> listener) {
    here.add(listener);
    everywhere.add(listener);
  }

  public void eventsCommitted(Set<Long> companyIds) {
    beat(new Signal(companyIds, Set.of()));
  }

  public void daysChanged(long shopId) {
    beat(new Signal(Set.of(), Set.of(shopId)));
  }

  /** For a beat from another node. */
  public void heard(Signal beat) {
    everywhere.forEach(listener -> listener.accept(beat));
  }

  private void beat(Signal beat) {
    here.forEach(listener -> listener.accept(beat));
  }
}
