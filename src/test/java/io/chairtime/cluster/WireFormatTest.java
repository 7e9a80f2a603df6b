package io.chairtime.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.jsontype.NamedType;
import io.chairtime.engine.shop.Command;
import io.chairtime.model.Problem;
import io.chairtime.model.access.AppointmentAccess;
import io.chairtime.releases.Containment;
import io.chairtime.releases.FormatClasses;
import io.chairtime.releases.Release;
import io.chairtime.store.node.ChangeSignal;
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
class WireFormatTest {
  private static final Pattern WAIVED = Pattern.compile("(?<=\"waived\":\\[)[^]]+");
  private static final String ENVELOPE =
      "{'shopId':4,'origin':{'companyId':1,'actor':'client','key':{'id':'00000000-0000-0001-0000-000000000002','fingerprint':-8,'brief':true},'requestId':'r-1','reach':{'WithStylist':{'stylistId':7}},'quiet':true},'command':%s}";

  static Stream<JsonObject> releasedCalls() {
    return Release.all().stream().flatMap(release -> release.objects(Release.FRAMES).stream());
  }

  @ParameterizedTest
  @MethodSource("releasedCalls")
  void aReleasesFramesAreReadAndWrittenAsTheyWere(JsonObject recorded) {
    BusFrame call = frame(recorded.getJsonObject("call"));
    BusFrame answer = frame(recorded.getJsonObject("answer"));
    assertThat(answer.endsCall()).isTrue();
    assertThat(answer.call()).isEqualTo(call.call());

    if (call.kind() == BusFrame.BEAT) {
      assertKeeps(call, WireFormat.write(WireFormat.read(call.body(), ChangeSignal.Signal.class)));
    } else if (call.kind() == BusFrame.COMMAND) {
      WireFormat.Request request = WireFormat.readRequest(call.body());
      // Exactly, since a released node refuses a command with a field that it does not know.
      assertThat(comparable(WireFormat.write(request))).isEqualTo(comparable(call.body()));
      assertKeeps(
          answer,
          answer.kind() == BusFrame.REFUSAL
              ? WireFormat.writeRefusal(WireFormat.readRefusal(answer.body()))
              : WireFormat.write(WireFormat.read(answer.body(), request.command().answerType())));
    } else {
      assertThat(call.kind()).isEqualTo(BusFrame.READ_NOTICES);
    }
  }

  @Test
  void everyCommandAndReachHasAName() {
    assertThat(WireNames.ALL.stream().<Class<?>>map(NamedType::getType))
        .as("add a new one to WireNames")
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(Command.class, AppointmentAccess.class)
                .flatMap(FormatClasses::recordsOf)
                .toList());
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
    assertThatThrownBy(() -> WireFormat.readRequest(request(command)))
        .matches(failure -> Problem.is(failure, Problem.Code.UNAVAILABLE));
  }

  @Test
  void aRefusalFromALaterReleaseKeepsItsWords() {
    Problem problem =
        WireFormat.readRefusal(
            Buffer.buffer("{\"code\":\"NEW\",\"complaint\":\"No.\",\"more\":1}"));

    assertThat(problem.code()).isEqualTo(Problem.Code.UNAVAILABLE);
    assertThat(problem).hasMessage("No.");
  }

  @Test
  void aFrameOfAnotherVersionIsReadFarEnoughToRefuseIt() {
    String sent = "0202" + "0000000000000003" + "00000000000000010000000000000002" + "7b7d";
    BusFrame frame = BusFrame.read(Buffer.buffer(HexFormat.of().parseHex(sent)));

    assertThat(frame)
        .isEqualTo(new BusFrame(2, BusFrame.COMMAND, 3, new UUID(1, 2), Buffer.buffer("{}")));
    assertThat(HexFormat.of().formatHex(frame.write().getBytes())).isEqualTo(sent);
    assertThatThrownBy(() -> new PeerRequestHandler(null, null).apply(frame))
        .hasMessageContaining("release");
  }

  private static BusFrame frame(JsonObject recorded) {
    Buffer bytes =
        Buffer.buffer(HexFormat.of().parseHex(recorded.getString("header")))
            .appendString(recorded.getString("body"));
    BusFrame frame = BusFrame.read(bytes);
    assertThat(frame.version()).isEqualTo(BusFrame.VERSION);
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

  private static void assertKeeps(BusFrame released, Buffer rewritten) {
    Containment.assertContains("frame", rewritten.toString(), released.body().toString());
  }

  private static Buffer request(String command) {
    return Buffer.buffer(ENVELOPE.formatted(command).replace('\'', '"'));
  }
}
