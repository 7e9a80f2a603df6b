package io.chairtime.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.jsontype.NamedType;
import io.chairtime.engine.Command;
import io.chairtime.model.IdempotencyKey;
import io.chairtime.model.Origin;
import io.chairtime.model.Problem;
import io.chairtime.model.Reach;
import io.chairtime.releases.FormatClasses;
import io.vertx.core.buffer.Buffer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What one release sends, the next must read. A failure here breaks a rolling upgrade. */
class WireTest {
  private static final Origin ORIGIN =
      new Origin(
          1,
          "client",
          new IdempotencyKey(new UUID(1, 2), -8, true),
          "r-1",
          new Reach.WithStylist(7),
          true);
  private static final String ENVELOPE =
      "{'shopId':4,'origin':{'companyId':1,'actor':'client','key':{'id':'00000000-0000-0001-0000-000000000002','fingerprint':-8,'brief':true},'requestId':'r-1','reach':{'WithStylist':{'stylistId':7}},'quiet':true},'command':%s}";

  @Test
  void everyCommandIsReadAndWrittenAsItAlwaysWas() throws IOException {
    List<Class<?>> pinned = new ArrayList<>();
    for (String json : Files.readAllLines(Path.of("src/test/resources/wire-commands.jsonl"))) {
      Wire.Request request = Wire.readRequest(request(json));

      assertThat(request.origin()).isEqualTo(ORIGIN);
      assertThat(Wire.write(request).toString()).isEqualTo(request(json).toString());
      pinned.add(request.command().getClass());
    }
    assertThat(
            FormatClasses.recordsOf(Command.class)
                .filter(type -> !Command.Chore.class.isAssignableFrom(type)))
        .containsExactlyInAnyOrderElementsOf(pinned);
  }

  @Test
  void everyCommandAndReachHasAName() {
    assertThat(WireNames.ALL.stream().<Class<?>>map(NamedType::getType))
        .as("add a new one to WireNames")
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(Command.class, Reach.class).flatMap(FormatClasses::recordsOf).toList());
    assertThat(WireNames.ALL).extracting(NamedType::getName).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'Teleport':{}}",
        "{'Release':{'holdId':9,'quietly':true}}",
        "{'Step':{'id':9,'next':'LATER'}}"
      })
  void aCommandFromALaterReleaseIsRefusedAndNotGuessedAt(String command) {
    assertThatThrownBy(() -> Wire.readRequest(request(command)))
        .matches(failure -> Problem.is(failure, Problem.Code.UNAVAILABLE));
  }

  @Test
  void aRefusalFromALaterReleaseKeepsItsWords() {
    Problem problem =
        Wire.readRefusal(Buffer.buffer("{\"code\":\"NEW\",\"complaint\":\"No.\",\"more\":1}"));

    assertThat(problem.code()).isEqualTo(Problem.Code.UNAVAILABLE);
    assertThat(problem).hasMessage("No.");
  }

  @Test
  void aFrameOfAnotherVersionIsReadFarEnoughToRefuseIt() {
    String sent = "0202" + "0000000000000003" + "00000000000000010000000000000002" + "7b7d";
    Frame frame = Frame.read(Buffer.buffer(HexFormat.of().parseHex(sent)));

    assertThat(frame)
        .isEqualTo(new Frame(2, Frame.COMMAND, 3, new UUID(1, 2), Buffer.buffer("{}")));
    assertThat(HexFormat.of().formatHex(frame.write().getBytes())).isEqualTo(sent);
    assertThatThrownBy(() -> new Reception(null, null).apply(frame))
        .hasMessageContaining("release");
  }

  private static Buffer request(String command) {
    return Buffer.buffer(ENVELOPE.formatted(command).replace('\'', '"'));
  }
}
