package io.chairtime.pages;

import java.net.URI;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Lists the modules that a page imports as it starts. A browser can then fetch them all at once,
 * rather than one level of imports after another.
 */
final class ModulePreloads {
  /** Matches a static import or re-export at the start of a line, as the formatter writes them. */
  private static final Pattern IMPORT =
      Pattern.compile(
          "^(?:import|export)\\s(?:[\\w$\\s,{}*]*\\sfrom\\s)?[\"']([^\"']+)[\"']",
          Pattern.MULTILINE);

  private ModulePreloads() {}

  /** The link elements for all that {@code entry} needs. They must follow the import map. */
  static String elements(Assets assets, String entry) {
    Set<String> found = new LinkedHashSet<>();
    visit(assets, entry, found);
    return found.stream()
        .skip(1)
        .map(name -> "<link rel=\"modulepreload\" href=\"/assets/" + name + "\" />")
        .collect(Collectors.joining());
  }

  private static void visit(Assets assets, String name, Set<String> found) {
    if (!assets.has(name) || !found.add(name)) return;
    IMPORT
        .matcher(assets.text(name))
        .results()
        .forEach(imported -> visit(assets, resolve(name, imported.group(1)), found));
  }

  private static String resolve(String importer, String specifier) {
    return PageLibraries.ALL.stream()
        .filter(library -> library.name().equals(specifier))
        .map(PageLibraries.Library::asset)
        .findFirst()
        .orElseGet(() -> URI.create(importer).resolve(specifier).getPath());
  }
}
