package io.chairtime.releases;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.chairtime.cli.Main;
import io.chairtime.testing.TestCluster;
import io.chairtime.testing.TestNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** Every route, field, command, flag, variable and metric of a release is still there. */
class ReleasedInterfaceTest {
  private static final String REQUIRED = " is required";

  @ParameterizedTest
  @MethodSource("io.chairtime.releases.Release#all")
  void theOpenApiDocumentOnlyGrows(Release release) {
    Set<String> released = promisesOf(release.text(Release.OPENAPI));
    Set<String> today =
        promisesOf(TestNode.shared().anonymous().raw().get("/openapi.json").expect(200).body());

    assertThat(released).hasSizeGreaterThan(1000);
    assertThat(released.stream().filter(line -> !today.contains(line) && !isDemand(line)))
        .as("gone")
        .isEmpty();
    assertThat(
            today.stream()
                .filter(line -> isDemand(line) && !released.contains(line))
                .filter(line -> released.contains(line.substring(0, line.lastIndexOf('/')))))
        .as("newly required of a request that already existed")
        .isEmpty();
  }

  @ParameterizedTest
  @MethodSource("io.chairtime.releases.Release#all")
  void everyCommandFlagAndVariableIsStillThere(Release release) {
    List<String> today = new ArrayList<>();
    describe(new CommandLine(new Main()), today::add);
    assertThat(today).containsAll(release.lines(Release.COMMANDS));
  }

  @Test
  void everyMetricIsStillThere() {
    try (TestCluster cluster = new TestCluster(1)) {
      List<String> today = RecordRelease.metricNames(cluster.nodes.get(0).metrics());
      for (Release release : Release.all())
        assertThat(today).as("%s", release).containsAll(release.lines(Release.METRICS));
    }
  }

  private static void describe(CommandLine command, Consumer<String> lines) {
    String name = command.getCommandSpec().qualifiedName();
    lines.accept(name);
    for (CommandLine.Model.OptionSpec option : command.getCommandSpec().options()) {
      for (String flag : option.names())
        lines.accept(name + " " + flag + " " + Main.variablesOf(option.longestName()));
    }
    command.getSubcommands().values().forEach(inner -> describe(inner, lines));
  }

  /** Whether the line asks something of the client, so that dropping it breaks nothing. */
  private static boolean isDemand(String line) {
    return line.endsWith(REQUIRED) && line.contains(" request");
  }

  /** A line for each operation, parameter, status, field, type and enum value. */
  private static Set<String> promisesOf(String openApi) {
    Document document = new Document(Containment.parse(openApi), new TreeSet<>());
    document
        .root
        .path("paths")
        .properties()
        .forEach(
            path ->
                path.getValue().properties().stream()
                    .filter(entry -> entry.getValue().has("responses"))
                    .forEach(
                        entry ->
                            document.operation(
                                // A route answers with or without a last slash.
                                entry.getKey() + " " + path.getKey().replaceFirst("/$", ""),
                                path.getValue(),
                                entry.getValue())));
    document.schema("event", document.root.at("/components/schemas/Event"));
    document.schema("day", document.root.at("/components/schemas/DaySnapshot"));
    return document.lines;
  }

  private record Document(JsonNode root, Set<String> lines) {
    void operation(String name, JsonNode path, JsonNode operation) {
      lines.add(name + " request");
      for (JsonNode owner : List.of(path, operation)) {
        for (JsonNode reference : owner.path("parameters")) {
          JsonNode parameter = resolve(reference);
          String at =
              name
                  + " request/"
                  + parameter.path("in").asText()
                  + ":"
                  + parameter.path("name").asText();
          schema(at, parameter.path("schema"));
          if (parameter.path("required").asBoolean()) lines.add(at + REQUIRED);
        }
      }
      content(name + " request", operation.path("requestBody"));
      operation
          .path("responses")
          .properties()
          .forEach(status -> content(name + " answer " + status.getKey(), status.getValue()));
    }

    void content(String at, JsonNode holder) {
      lines.add(at);
      resolve(holder)
          .path("content")
          .properties()
          .forEach(type -> schema(at + " " + type.getKey(), type.getValue().path("schema")));
    }

    void schema(String at, JsonNode reference) {
      JsonNode schema = resolve(reference);
      lines.add(at);
      JsonNode type = schema.path("type");
      if (type.isTextual()) lines.add(at + ": " + type.asText());
      type.forEach(one -> lines.add(at + ": " + one.asText()));
      schema.path("enum").forEach(value -> lines.add(at + " = " + value));
      schema.path("required").forEach(field -> lines.add(at + "/" + field.asText() + REQUIRED));
      schema
          .path("properties")
          .properties()
          .forEach(field -> schema(at + "/" + field.getKey(), field.getValue()));
      for (String inner : List.of("items", "additionalProperties")) {
        if (schema.path(inner).isObject()) schema(at + "/*", schema.get(inner));
      }
      for (String group : List.of("allOf", "oneOf", "anyOf"))
        schema.path(group).forEach(part -> schema(at, part));
    }

    JsonNode resolve(JsonNode node) {
      return node.has("$ref") ? resolve(root.at(node.get("$ref").asText().substring(1))) : node;
    }
  }
}
