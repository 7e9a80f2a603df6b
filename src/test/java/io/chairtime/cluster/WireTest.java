package io.chairtime.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.jsontype.NamedType;
import io.chairtime.engine.Command;
import io.chairtime.model.Problem;
import io.chairtime.model.Reach;
import io.chairtime.releases.Containment;
import io.chairtime.releases.FormatClasses;
import io.chairtime.releases.Release;
import io.chairtime.store.Pulse;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.util.HexFormat;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What one release sends, the next must read. A failure here breaks a rolling upgrade. */
class WireTest {
  private static final Pattern WAIVED = Pattern.compile("(?<=\"waived\":\\[)[^]]+");
  private static final String ENVELOPE =
      "{'shopId':4,'origin':{'companyId':1,'actor':'client','key':{'id':'00000000-0000-0001-0000-000000000002','fingerprint':-8,'brief':true},'requestId':'r-1','reach':{'WithStylist':{'stylistId':7}},'quiet':true},'command':%s}";

  static Stream<JsonObject> releasedCalls() {
    return Release.all().stream().flatMap(release -> release.objects(Release.FRAMES).stream());
  }

  @ParameterizedTest
  @MethodSource("releasedCalls")
  void aReleasesFramesAreReadAndWrittenAsTheyWere(JsonObject recorded) {
    Frame call = frame(recorded.getJsonObject("call"));
    Frame answer = frame(recorded.getJsonObject("answer"));
    assertThat(answer.endsCall()).isTrue();
    assertThat(answer.call()).isEqualTo(call.call());

    if (call.kind() == Frame.BEAT) {
      assertKeeps(call, Wire.write(Wire.read(call.body(), Pulse.Beat.class)));
    } else if (call.kind() == Frame.COMMAND) {
      Wire.Request request = Wire.readRequest(call.body());
      // Exactly, since a released node refuses a command with a field that it does not know.
      assertThat(comparable(Wire.write(request))).isEqualTo(comparable(call.body()));
      assertKeeps(
          answer,
          answer.kind() == Frame.REFUSAL
              ? Wire.writeRefusal(Wire.readRefusal(answer.body()))
              : Wire.write(Wire.read(answer.body(), request.command().answerType())));
    } else {
      assertThat(call.kind()).isEqualTo(Frame.READ_NOTICES);
    }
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

  private static Frame frame(JsonObject recorded) {
    Buffer bytes =
        Buffer.buffer(HexFormat.of().parseHex(recorded.getString("header")))
            .appendString(recorded.getString("body"));
    Frame frame = Frame.read(bytes);
    assertThat(frame.version()).isEqualTo(Frame.VERSION);
    assertThat(frame.write()).isEqualTo(bytes);
    return frame;
  }

  /** Sorts the waived rules, which are a set and so have no fixed order. */
  private static JsonObject comparable(Buffer request) {
    return new JsonObject(
        WAIVED
            .matcher(request.toString())
            .replaceAll(
                rules ->
                    Stream.of(rules.group().split(",")).sorted().collect(Collectors.joining(","))));
  }

  private static void assertKeeps(Frame released, Buffer rewritten) {
    Containment.assertContains("frame", rewritten.toString(), released.body().toString());
  }

  private static Buffer request(String command) {
    return Buffer.buffer(ENVELOPE.formatted(command).replace('\'', '"'));
  }
}
