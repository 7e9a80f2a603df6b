package io.chairtime.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chairtime.http.TextValueFormats;
import io.chairtime.store.SetupException;
import io.chairtime.transfer.ImportsAndExports;
import io.vertx.core.json.JsonObject;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code import} command, which uploads a CSV file to a node and prints the progress. */
@CommandLine.Command(
    name = "import",
    description = "Add the rows of a CSV file, through a running node.",
    sortOptions = false)
final class ImportCommand implements Callable<Integer> {
  @CommandLine.Parameters(
      index = "0",
      paramLabel = "KIND",
      description = "shops, stylists, services, customers or appointments.")
  ImportsAndExports.Kind kind = ImportsAndExports.Kind.SHOPS;

  @CommandLine.Parameters(index = "1", paramLabel = "FILE", description = "The file.")
  Path file = Path.of("");

  @Option(names = "--dry-run", description = "Only report what would happen.")
  boolean dryRun;

  @Option(names = "--date-order", paramLabel = "dmy|mdy", description = "How to read 03/04/2027.")
  @Nullable String dateOrder;

  @Option(names = "--decimal-mark", paramLabel = "point|comma", description = "How to read 1,250.")
  @Nullable String decimalMark;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Such as windows-1250 (default: found from the file).")
  @Nullable String encoding;

  @Option(
      names = "--outside-hours",
      description = "Take appointments outside their stylist's hours too.")
  boolean outsideHours;

  @Mixin NodeClient node = new NodeClient();

  private JsonObject latest = new JsonObject();
  private long shownPercent;

  @Override
  public Integer call() {
    if (!Files.isRegularFile(file) || !Files.isReadable(file))
      throw new SetupException(file + " is not a file that can be read.");
    String path =
        "/v1/imports/"
            + TextValueFormats.write(kind)
            + "?dryRun="
            + dryRun
            + "&outsideHours="
            + outsideHours
            + parameter("dateOrder", dateOrder)
            + parameter("decimalMark", decimalMark)
            + parameter("encoding", encoding);
    node.run(
        (http, request) -> {
          try (Stream<String> lines =
              http.send(
                      request
                          .apply(path)
                          .header("Accept", "application/x-ndjson")
                          .POST(HttpRequest.BodyPublishers.ofFile(file))
                          .build(),
                      BodyHandlers.ofLines())
                  .body()) {
            lines.map(JsonObject::new).forEach(this::follow);
          }
          return summary();
        });
    return latest.getInteger("refused") == 0 ? 0 : 1;
  }

  private void follow(JsonObject line) {
    latest = line;
    if (line.containsKey("detail"))
      throw new SetupException(
          line.getString("detail")
              .replaceFirst("^dateOrder", "--date-order")
              .replaceFirst("^decimalMark", "--decimal-mark")
              .replaceFirst("^encoding", "--encoding"));
    long done = line.getLong("added") + line.getLong("known") + line.getLong("refused");
    if (line.containsKey("faults") || done * 100 / line.getLong("rows") < shownPercent + 5) return;
    shownPercent = done * 100 / line.getLong("rows");
    System.err.println(shownPercent + "%: " + done + " of " + line.getLong("rows") + " rows");
  }

  private String summary() {
    List<String> lines = new ArrayList<>();
    for (Object fault : latest.getJsonArray("faults"))
      lines.add(
          "Line "
              + ((JsonObject) fault).getLong("line")
              + ": "
              + ((JsonObject) fault).getString("detail"));
    latest.getJsonArray("notes").forEach(note -> lines.add(note.toString()));
    lines.add(
        "%d rows: %d %s, %d already there, %d refused."
            .formatted(
                latest.getInteger("rows"),
                latest.getInteger("added"),
                dryRun ? "would be added" : "added",
                latest.getInteger("known"),
                latest.getInteger("refused")));
    // Remove control characters, so that text from the file cannot control the terminal.
    return lines.stream()
        .map(line -> line.replaceAll("\\p{Cc}", " "))
        .collect(Collectors.joining("\n"));
  }

  private static String parameter(String name, @Nullable String value) {
    return value == null ? "" : "&" + name + "=" + URLEncoder.encode(value, UTF_8);
  }
}
