package io.chairtime.releases;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.CaseFormat;
import com.google.common.collect.Sets;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Record components and enum constants are stored, sent and shown under their Java names. This test
 * pins those names, so that a rename cannot change a format unnoticed. Classes can be renamed and
 * moved freely: only format-classes.txt knows them.
 *
 * <p>It finds formats by itself. They are every enum, every record that the product mentions as a
 * class literal (reading JSON needs one), and every type that those contain.
 */
class FormatNamesTest {
  private static final Path PINS = Path.of("src/test/resources/format-names.txt");
  private static final Pattern JSON_PATH =
      Pattern.compile("(?:->>?|#>>?|#-)[\\s\"+]*'\\{?([\\w,]+)}?'");

  private final FormatClasses classes = new FormatClasses();
  private final Set<Class<?>> described = new HashSet<>();
  private final SortedSet<String> names = new TreeSet<>();
  private final SortedSet<String> newClasses = new TreeSet<>();

  @Test
  void noStoredOrSentNameChanges() throws IOException {
    List.copyOf(classes.formats.values()).forEach(this::describe);
    candidates().filter(type -> !classes.internal.contains(type)).forEach(this::describe);
    Set<String> pinned = new TreeSet<>(FormatClasses.linesOf(PINS));

    assertThat(Sets.difference(pinned, names))
        .as("Stored data and older nodes use these names. Do not rename, retype or remove them")
        .isEmpty();
    Set<String> added = Sets.difference(names, pinned);
    if (Boolean.getBoolean("formats.pin")) {
      Files.write(FormatClasses.FILE, newClasses, APPEND);
      Files.write(PINS, added, APPEND);
      return;
    }
    assertThat(Sets.union(newClasses, added))
        .as(
            "These names are new. Pin them with: mvn test -Dtest=FormatNamesTest"
                + " -Dformats.pin=true. If a class is never stored, sent or shown, list it in %s"
                + " under the name \"-\" instead",
            FormatClasses.FILE)
        .isEmpty();
  }

  @Test
  void everyJsonPathInSqlUsesPinnedNames() throws IOException {
    Set<String> components =
        FormatClasses.linesOf(PINS).stream()
            .filter(line -> line.contains(":"))
            .map(line -> line.substring(line.indexOf('.') + 1, line.indexOf(':')))
            .collect(toSet());
    List<String> used = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Path.of("src/main"))) {
      for (Path file : files.filter(one -> one.toString().matches(".*\\.(java|sql)")).toList())
        JSON_PATH
            .matcher(Files.readString(file))
            .results()
            .forEach(path -> used.addAll(List.of(path.group(1).split(",", -1))));
    }
    assertThat(used).contains("particulars", "reminderMinutes").isSubsetOf(components);
  }

  private static Stream<Class<?>> candidates() {
    return new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.chairtime")
            .stream()
            .flatMap(
                one ->
                    Stream.concat(
                        Stream.of(one).filter(JavaClass::isEnum),
                        one.getReferencedClassObjects().stream().map(used -> used.getValue())))
            .filter(one -> one.getName().startsWith(FormatClasses.PREFIX))
            .<Class<?>>map(JavaClass::reflect)
            .filter(type -> type.isEnum() || type.isRecord() || type.isSealed());
  }

  /** Gives the type's name in the pins, and notes the names of all that it contains. */
  private String describe(Type type) {
    if (type instanceof ParameterizedType generic) {
      Class<?> raw = (Class<?>) generic.getRawType();
      if (raw.getName().startsWith(FormatClasses.PREFIX)) return describe(raw);
      return Stream.of(generic.getActualTypeArguments())
          .map(this::describe)
          .collect(joining(", ", raw.getSimpleName() + "<", ">"));
    }
    Class<?> plain = (Class<?>) type;
    if (plain.isArray()) return describe(plain.getComponentType()) + "[]";
    if (!plain.getName().startsWith(FormatClasses.PREFIX)) return plain.getSimpleName();
    if (!plain.isEnum() && !plain.isRecord() && !plain.isSealed())
      throw new AssertionError(plain + " is in a format, so it must be a record or an enum.");

    String name = nameOf(plain);
    if (!described.add(plain)) return name;
    if (plain.isEnum()) {
      for (Object constant : plain.getEnumConstants())
        names.add(name + "." + ((Enum<?>) constant).name());
    } else if (plain.isRecord()) {
      for (RecordComponent part : plain.getRecordComponents())
        names.add(name + "." + part.getName() + ": " + describe(part.getGenericType()));
    } else {
      FormatClasses.recordsOf(plain).forEach(kind -> names.add(name + " can be " + describe(kind)));
    }
    return name;
  }

  private String nameOf(Class<?> type) {
    String known = classes.formats.inverse().get(type);
    if (known != null) return known;
    String path = type.getName().substring(FormatClasses.PREFIX.length());
    String simple = path.substring(path.lastIndexOf('.') + 1).replace("$", "");
    String name = CaseFormat.UPPER_CAMEL.to(CaseFormat.LOWER_HYPHEN, simple);
    while (classes.formats.containsKey(name)) name += "-2";
    classes.formats.put(name, type);
    newClasses.add(name + " " + path);
    return name;
  }
}
