package io.chairtime.store.local;

import io.chairtime.store.SetupException;
import javax.tools.ToolProvider;
import net.openhft.chronicle.map.ChronicleMap;
import net.openhft.chronicle.map.ChronicleMapBuilder;

/**
 * Builds Chronicle Maps. Every map must be built here, so that Chronicle's usage reporting is
 * turned off before the first one starts.
 */
public final class ChronicleMaps {
  static {
    System.setProperty("chronicle.analytics.disable", "true");
    System.setProperty("chronicle.announcer.disable", "true");
    System.setProperty("disable.resource.warning", "true");
  }

  private ChronicleMaps() {}

  public static <K> ChronicleMapBuilder<K, byte[]> map(
      String name, Class<K> keyType, int entries, int averageValueBytes) {
    if (ToolProvider.getSystemJavaCompiler() == null) {
      throw new SetupException("Chairtime needs a JDK; this Java has no compiler.");
    }
    return ChronicleMapBuilder.of(keyType, byte[].class)
        .name(name)
        .entries(entries)
        .averageValueSize(averageValueBytes)
        .actualSegments(entries < 100_000 ? 1 : 16)
        .putReturnsNull(true)
        .removeReturnsNull(true)
        // The node closes its maps itself, after the drain.
        .skipCloseOnExitHook(true);
  }

  /** False when the map has no room, which Chronicle reports by throwing. */
  public static boolean tryPut(ChronicleMap<Long, byte[]> map, long key, byte[] value) {
    try {
      map.put(key, value);
      return true;
    } catch (IllegalStateException | IllegalArgumentException full) {
      return false;
    }
  }
}
