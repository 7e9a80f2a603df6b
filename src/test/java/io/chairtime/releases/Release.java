package io.chairtime.releases;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** The fixtures that one release wrote. A file whose name ends in .gz is compressed. */
public record Release(Path directory) {
  static final Path ALL = Path.of("src/test/resources/releases");

  /** What the recorded nodes were given as --public-url. */
  static final String PUBLIC_URL = "http://book.example.com";

  static final String FACTS = "release.json";
  static final String CALLS = "calls.jsonl";
  static final String EVENTS = "events.jsonl.gz";
  static final String DATABASE = "database.sql.gz";
  static final String SCHEMA = "schema.txt";
  static final String JOURNAL = "journal.gz";
  static final String OPENAPI = "openapi.json.gz";
  static final String COMMANDS = "commands.txt";
  static final String METRICS = "metrics.txt";
  public static final String FRAMES = "frames.jsonl";

  public static List<Release> all() {
    try (Stream<Path> entries = Files.list(ALL)) {
      return entries.filter(Files::isDirectory).sorted().map(Release::new).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public List<JsonObject> objects(String file) {
    return lines(file).stream().map(JsonObject::new).toList();
  }

  List<String> lines(String file) {
    return text(file).lines().toList();
  }

  JsonObject json(String file) {
    return new JsonObject(text(file));
  }

  String text(String file) {
    return new String(bytes(file), UTF_8);
  }

  byte[] bytes(String file) {
    try (InputStream raw = Files.newInputStream(directory.resolve(file));
        InputStream in = file.endsWith(".gz") ? new GZIPInputStream(raw) : raw) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void write(String file, Collection<?> lines) throws IOException {
    write(
        file,
        (String.join("\n", lines.stream().map(Object::toString).toList()) + "\n").getBytes(UTF_8));
  }

  void write(String file, byte[] content) throws IOException {
    try (OutputStream raw = Files.newOutputStream(directory.resolve(file));
        OutputStream out = file.endsWith(".gz") ? new GZIPOutputStream(raw) : raw) {
      out.write(content);
    }
  }

  @Override
  public String toString() {
    return "release " + directory.getFileName();
  }
}
