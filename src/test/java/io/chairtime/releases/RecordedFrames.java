package io.chairtime.releases;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.jsontype.NamedType;
import io.chairtime.cluster.WireNames;
import io.chairtime.engine.shop.Command;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.assertj.core.api.SoftAssertions;

/** Pairs the frames that two nodes received into calls and answers, and keeps one of each kind. */
final class RecordedFrames {
  private static final int HEADER_DIGITS = 52;
  private static final String ANSWER = "00";
  private static final String REFUSAL = "01";
  private static final String COMMAND = "02";

  private RecordedFrames() {}

  static Collection<JsonObject> between(Path first, Path second, SoftAssertions complete)
      throws IOException {
    List<List<String>> received = List.of(Files.readAllLines(first), Files.readAllLines(second));
    Map<String, JsonObject> samples = new TreeMap<>();
    Set<String> names = new HashSet<>();
    for (int node = 0; node < 2; node++) {
      for (String call : received.get(node)) {
        if (isAnswer(call)) continue;
        List<String> about = kindOf(call).equals(COMMAND) ? namesIn(call) : List.of();
        for (String answer : received.get(1 - node)) {
          if (!isAnswer(answer) || !numberOf(answer).equals(numberOf(call))) continue;
          names.addAll(about);
          names.addAll(List.of(kindOf(call), kindOf(answer)));
          samples.putIfAbsent(
              kindOf(call) + about + kindOf(answer),
              JsonObject.of("call", readable(call), "answer", readable(answer)));
        }
      }
    }
    complete
        .assertThat(names)
        .as("frames that SampleCompany must cause")
        .contains(ANSWER, REFUSAL, COMMAND, "03", "04")
        .containsAll(
            WireNames.ALL.stream()
                .filter(named -> !Command.Internal.class.isAssignableFrom(named.getType()))
                .map(NamedType::getName)
                .toList());
    return samples.values();
  }

  /** The name of the command, and of its reach if it has one. */
  private static List<String> namesIn(String call) {
    JsonObject request = new JsonObject(readable(call).getString("body"));
    List<String> names = new ArrayList<>(request.getJsonObject("command").fieldNames());
    names.addAll(
        request.getJsonObject("origin").getJsonObject("reach", new JsonObject()).fieldNames());
    return names;
  }

  private static JsonObject readable(String frame) {
    return JsonObject.of(
        "header",
        frame.substring(0, HEADER_DIGITS),
        "body",
        new String(HexFormat.of().parseHex(frame.substring(HEADER_DIGITS)), UTF_8));
  }

  private static boolean isAnswer(String frame) {
    return List.of(ANSWER, REFUSAL).contains(kindOf(frame));
  }

  private static String kindOf(String frame) {
    return frame.substring(2, 4);
  }

  private static String numberOf(String frame) {
    return frame.substring(4, 20);
  }
}
