package io.chairtime.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chairtime.http.TextValueFormats;
import io.chairtime.store.SetupException;
import io.chairtime.transfer.ImportsAndExports;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;

/**
 * The {@code export} command, which saves one kind of record as a CSV file that can be imported
 * again.
 */
@CommandLine.Command(
    name = "export",
    description = "Write a CSV file, through a running node.",
    sortOptions = false)
final class ExportCommand implements Runnable {
  @CommandLine.Parameters(
      index = "0",
      paramLabel = "KIND",
      description = "shops, stylists, services, customers or appointments.")
  ImportsAndExports.Kind kind = ImportsAndExports.Kind.SHOPS;

  @CommandLine.Parameters(
      index = "1",
      paramLabel = "FILE",
      description = "The file, which must not exist yet.")
  Path file = Path.of("");

  @Mixin NodeClient node = new NodeClient();

  @Override
  public void run() {
    if (Files.exists(file)) throw new SetupException(file + " exists already.");
    node.run(
        (http, request) -> {
          HttpResponse<InputStream> answer =
              http.send(
                  request.apply("/v1/exports/" + TextValueFormats.write(kind)).build(),
                  BodyHandlers.ofInputStream());
          try (InputStream body = answer.body()) {
            if (answer.statusCode() != 200)
              throw new SetupException(
                  new JsonObject(new String(body.readAllBytes(), UTF_8)).getString("detail"));
            return "Wrote " + Files.copy(body, file) + " bytes to " + file + ".";
          } catch (IOException broken) {
            Files.deleteIfExists(file);
            throw new SetupException(file + " could not be written: " + broken);
          }
        });
  }
}
