package io.chairtime.pages;

import static io.vertx.core.Future.succeededFuture;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import io.chairtime.booking.Words;
import io.chairtime.http.ApiRequest;
import io.chairtime.http.ApiResponse;
import io.chairtime.model.Problem;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Serves the pages' static files, which are read once from the jar into a map. A request can reach
 * only what is in that map.
 */
final class Assets {
  private static final Map<String, String> TYPES =
      Map.of(
          "js",
          "text/javascript",
          "css",
          "text/css",
          "svg",
          "image/svg+xml",
          "html",
          "text/html",
          "json",
          "application/json");

  /** A comment that begins its line. One that follows code might be part of a string. */
  private static final Pattern COMMENT = Pattern.compile("(?m)^ *(?:/\\*(?s:.*?)\\*/|//.*)");

  private final Map<String, StaticText> files = new HashMap<>();

  /** Reads all the files. It blocks, so do not call it on an event loop. */
  Assets() {
    URI shell =
        URI.create(requireNonNull(Assets.class.getResource("/pages/shell.html")).toString());
    try (FileSystem jar =
        shell.getScheme().equals("jar")
            ? FileSystems.newFileSystem(
                Path.of(
                    URI.create(shell.getRawSchemeSpecificPart().replaceFirst("!/pages/.*", ""))))
            : null) {
      Path root = jar == null ? Path.of(shell).resolveSibling("") : jar.getPath("/pages");
      try (Stream<Path> paths = Files.walk(root)) {
        for (Path path : paths.filter(Files::isRegularFile).toList())
          add(root.relativize(path).toString().replace('\\', '/'), read(path));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    PageLibraries.ALL.forEach(library -> add(library.asset(), library.source()));
    Words.ALL.forEach(this::addWords);
  }

  /**
   * Comments are a quarter of a page's weight, so they are left out. Line numbers stay the same.
   */
  private static String read(Path file) throws IOException {
    String text = Files.readString(file);
    if (!file.toString().matches(".*\\.(js|css)")) return text;
    return COMMENT.matcher(text).replaceAll(comment -> comment.group().replaceAll("[^\n]", ""));
  }

  /** The keys that begin with "page.", which are the words of the customers' pages. */
  private void addWords(Words words) {
    Map<String, String> phrases = Maps.filterKeys(words.phrases(), key -> key.startsWith("page."));
    add(
        "words/" + words.locale().getLanguage() + ".json",
        new JsonObject(new TreeMap<String, Object>(phrases)).encode());
  }

  boolean has(String name) {
    return files.containsKey(name);
  }

  String text(String name) {
    return requireNonNull(files.get(name)).text();
  }

  Future<ApiResponse> serve(ApiRequest call, String name) {
    StaticText file = files.get(name);
    if (file == null) throw Problem.notFound("file");
    return succeededFuture(file.answer(call));
  }

  private void add(String name, String text) {
    String type = requireNonNull(TYPES.get(name.replaceFirst(".*\\.", "")), name);
    files.put(name, new StaticText(type, text, Map.of()));
  }
}
