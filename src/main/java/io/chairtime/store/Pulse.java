package io.chairtime.store;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/**
 * Word that there is something new to look at. It only saves time: whoever listens also looks now
 * and then unasked, so a lost beat loses nothing. Thread-safe.
 */
public final class Pulse {
  /** The companies that have new events, and the watched shops whose days have changed. */
  public record Beat(Set<Long> companyIds, Set<Long> shopIds) {}

  private final List<Consumer<Beat>> here = new CopyOnWriteArrayList<>();
  private final List<Consumer<Beat>> everywhere = new CopyOnWriteArrayList<>();

  /** Listens to this node's own beats. It is called on any thread, and must be quick. */
  public void onOwnBeat(Consumer<Beat> listener) {
    here.add(listener);
  }

  /** Listens to those of the other nodes too. */
  public void onAnyBeat(Consumer<Beat> listener) {
    here.add(listener);
    everywhere.add(listener);
  }

  public void eventsCommitted(Set<Long> companyIds) {
    beat(new Beat(companyIds, Set.of()));
  }

  public void daysChanged(long shopId) {
    beat(new Beat(Set.of(), Set.of(shopId)));
  }

  /** For a beat from another node. */
  public void heard(Beat beat) {
    everywhere.forEach(listener -> listener.accept(beat));
  }

  private void beat(Beat beat) {
    here.forEach(listener -> listener.accept(beat));
  }
}
