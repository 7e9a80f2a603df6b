package io.chairtime.store.journal;

import io.chairtime.store.SetupException;
import io.chairtime.store.booking.HoldChange;
import io.chairtime.store.local.ChronicleMaps;
import io.chairtime.store.local.DataDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import net.openhft.chronicle.map.ChronicleMap;
import net.openhft.chronicle.map.ChronicleMapBuilder;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A memory-mapped file of the hold changes that Postgres does not have yet. The operating system
 * has an entry by the time {@link #append} returns, so the entry survives {@code kill -9}, but not
 * a power cut. Thread-safe.
 */
public final class HoldJournal implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(HoldJournal.class);

  /** Room for a hold and its receipt. */
  private static final int AVERAGE_ENTRY_BYTES = 768;

  /**
   * A change, its position in the journal, and the time when this process appended or replayed it.
   */
  public record Entry(long sequence, HoldChange change, long sinceNanos) {
    Entry(long sequence, HoldChange change) {
      this(sequence, change, System.nanoTime());
    }
  }

  private final @Nullable Path file;
  private final ChronicleMap<Long, byte[]> entries;
  private final int capacity;
  private final AtomicInteger depth;
  private final AtomicLong lastSequence = new AtomicLong();

  private HoldJournal(@Nullable Path file, ChronicleMap<Long, byte[]> entries, int capacity) {
    this.file = file;
    this.entries = entries;
    this.capacity = capacity;
    this.depth = new AtomicInteger(entries.size());
    entries.keySet().forEach(sequence -> lastSequence.accumulateAndGet(sequence, Math::max));
  }

  /** Blocks. A journal left with entries keeps its old size until it is next closed empty. */
  public static HoldJournal open(DataDirectory directory, int capacity) {
    Path file = directory.resolve("journal");
    ChronicleMapBuilder<Long, byte[]> builder = builder(capacity);
    try {
      if (!Files.exists(file)) {
        // Made under another name, so that a crash here leaves no file without a header.
        Path draft = directory.resolve("journal.new");
        Files.deleteIfExists(draft);
        builder.createPersistedTo(draft.toFile()).close();
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        return new HoldJournal(file, builder.createPersistedTo(file.toFile()), capacity);
      }
      // A clean stop deletes the file, so this one may have locks held and an entry half written.
      ChronicleMap<Long, byte[]> recovered =
          builder.recoverPersistedTo(
              file.toFile(), false, damage -> log.debug("Repaired: {}", damage.message()));
      return new HoldJournal(file, recovered, capacity);
    } catch (IOException | RuntimeException e) {
      if (e instanceof SetupException known) throw known;
      throw new SetupException(
          "Cannot open " + file + " (removing it loses only the holds not yet in Postgres)", e);
    }
  }

  /** Blocks. A journal with no file, for holds that are to be thrown away. */
  public static HoldJournal inMemory(int capacity) {
    return new HoldJournal(null, builder(capacity).create(), capacity);
  }

  private static ChronicleMapBuilder<Long, byte[]> builder(int capacity) {
    return ChronicleMaps.map("journal", Long.class, capacity, AVERAGE_ENTRY_BYTES)
        .actualChunkSize(192);
  }

  /** Everything in the journal, oldest first. */
  List<Entry> replay() {
    List<Entry> found = new ArrayList<>();
    entries.forEach((sequence, bytes) -> found.add(new Entry(sequence, JournalFormat.read(bytes))));
    found.sort(Comparator.comparingLong(Entry::sequence));
    return found;
  }

  /** Null when the journal is full. */
  @Nullable Entry append(HoldChange change, byte[] packedHolds) {
    if (depth.incrementAndGet() <= capacity) {
      Entry entry = new Entry(lastSequence.incrementAndGet(), change);
      if (ChronicleMaps.tryPut(entries, entry.sequence, JournalFormat.write(change, packedHolds)))
        return entry;
    }
    depth.decrementAndGet();
    return null;
  }

  void remove(Entry entry) {
    entries.remove(entry.sequence);
    depth.decrementAndGet();
  }

  public int depth() {
    return depth.get();
  }

  public int capacity() {
    return capacity;
  }

  @Override
  public void close() throws IOException {
    boolean empty = entries.isEmpty();
    entries.close();
    if (empty && file != null) Files.delete(file);
  }
}
