package io.chairtime.releases;

import com.google.common.collect.BiMap;
import com.google.common.collect.HashBiMap;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Reads format-classes.txt, which says which Java class stands behind each format's name. */
public final class FormatClasses {
  static final Path FILE = Path.of("src/test/resources/format-classes.txt");
  static final String PREFIX = "io.chairtime.";
  private static final String NOT_A_FORMAT = "-";

  final BiMap<String, Class<?>> formats = HashBiMap.create();
  final Set<Class<?>> internal = new HashSet<>();

  FormatClasses() {
    for (String line : linesOf(FILE)) {
      String[] nameAndClass = line.split(" ", 2);
      Class<?> type = load(nameAndClass[1]);
      if (nameAndClass[0].equals(NOT_A_FORMAT)) internal.add(type);
      else formats.put(nameAndClass[0], type);
    }
  }

  public static Class<?> named(String name) {
    return Objects.requireNonNull(new FormatClasses().formats.get(name), name);
  }

  /** The records that implement a sealed interface, at any depth. */
  public static Stream<Class<?>> recordsOf(Class<?> sealed) {
    if (sealed.isRecord()) return Stream.of(sealed);
    return Stream.of(sealed.getPermittedSubclasses()).flatMap(FormatClasses::recordsOf);
  }

  /** Leaves out comments and blank lines. */
  static List<String> linesOf(Path file) {
    try {
      return Files.readAllLines(file).stream()
          .filter(line -> !line.isBlank() && !line.startsWith("#"))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Class<?> load(String name) {
    try {
      return Class.forName(PREFIX + name, false, FormatClasses.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new AssertionError(name + " has moved. Write its new class name in " + FILE, e);
    }
  }
}
