package io.chairtime.pages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.hash.Hashing;
import com.google.common.io.Resources;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;

/** The JavaScript libraries that the pages import, which come from the jars in pom.xml. */
final class PageLibraries {
  private static final String PREACT = "/META-INF/resources/webjars/preact/10.28.0/";
  private static final String HTM = "/META-INF/resources/_static/htm/3.1.1/";

  /**
   * @param name what a page imports
   * @param asset its address under /assets
   */
  record Library(String name, String asset, String resource) {
    /** Blocks while it reads the jar. The source map is not served, so its comment is removed. */
    String source() {
      try {
        return Resources.toString(
                requireNonNull(Library.class.getResource(resource), resource), UTF_8)
            .replaceFirst("//# sourceMappingURL=.*", "");
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  static final List<Library> ALL =
      List.of(
          new Library("preact", "lib/preact.js", PREACT + "dist/preact.module.js"),
          new Library("preact/hooks", "lib/hooks.js", PREACT + "hooks/dist/hooks.module.js"),
          new Library("htm", "lib/htm.js", HTM + "dist/htm.module.js"));

  private PageLibraries() {}

  /** The element that tells a browser where each library is. It has to be inline. */
  static String importMapElement() {
    return "<script type=\"importmap\">" + importMap() + "</script>";
  }

  /** The source with which a Content Security Policy allows the import map. */
  static String importMapHash() {
    byte[] hash = Hashing.sha256().hashString(importMap(), UTF_8).asBytes();
    return "'sha256-" + Base64.getEncoder().encodeToString(hash) + "'";
  }

  private static String importMap() {
    JsonObject imports = new JsonObject();
    ALL.forEach(library -> imports.put(library.name, "/assets/" + library.asset));
    return JsonObject.of("imports", imports).encode();
  }
}
