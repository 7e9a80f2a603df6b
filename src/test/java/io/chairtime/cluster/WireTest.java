package io.chairtime.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.chairtime.engine.Command;
import io.chairtime.model.Contact;
import io.chairtime.model.IdempotencyKey;
import io.chairtime.model.Origin;
import io.chairtime.model.Problem;
import io.chairtime.model.Status;
import io.chairtime.model.Wish;
import io.vertx.core.buffer.Buffer;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What one release sends, the next must read. A failure here breaks a rolling upgrade. */
class WireTest {
  private static final Instant START = Instant.parse("2027-03-01T10:00:00Z");
  private static final LocalDate DATE = LocalDate.parse("2027-03-01");
  private static final Wish WISH = new Wish(5, START, 7L);
  private static final Contact ANN = new Contact("Ann", "ann@example.com", null);
  private static final Origin ORIGIN =
      new Origin(1, "client", new IdempotencyKey(new UUID(1, 2), -8, true), "r-1");
  private static final String ENVELOPE =
      "{'shopId':4,'origin':{'companyId':1,'actor':'client','key':{'id':'00000000-0000-0001-0000-000000000002','fingerprint':-8,'brief':true},'requestId':'r-1'},'command':%s}";
  private static final String WISH_JSON =
      "{'serviceId':5,'start':1803895200.000000000,'stylistId':7}";
  private static final String ANN_JSON = "{'name':'Ann','email':'ann@example.com'}";

  private static Map<Command<?>, String> commands() {
    Map<Command<?>, String> sent = new HashMap<>();
    sent.put(new Command.Hold(WISH, 9L), "{'Hold':{'wish':" + WISH_JSON + ",'orderId':9}}");
    sent.put(new Command.Release(9), "{'Release':{'holdId':9}}");
    sent.put(new Command.OpenOrder(), "{'OpenOrder':{}}");
    sent.put(
        new Command.Submit(9, ANN, List.of(10L)),
        "{'Submit':{'orderId':9,'customer':" + ANN_JSON + ",'holdIds':[10]}}");
    sent.put(new Command.Book(WISH, null), "{'Book':{'wish':" + WISH_JSON + "}}");
    sent.put(
        new Command.Reschedule(9, START, 7L, 5L),
        "{'Reschedule':{'id':9,'start':1803895200.000000000,'stylistId':7,'serviceId':5}}");
    sent.put(new Command.Step(9, Status.NO_SHOW), "{'Step':{'id':9,'next':'NO_SHOW'}}");
    sent.put(new Command.FindAppointment(9), "{'FindAppointment':{'id':9}}");
    sent.put(new Command.FindOrder(9), "{'FindOrder':{'id':9}}");
    sent.put(
        new Command.ScanDay(7, DATE, 30),
        "{'ScanDay':{'stylistId':7,'date':[2027,3,1],'minutes':30}}");
    sent.put(
        new Command.ScanRange(5, DATE, DATE, 7L, 9L),
        "{'ScanRange':{'serviceId':5,'from':[2027,3,1],'to':[2027,3,1],'stylistId':7,'movingId':9}}");
    sent.put(new Command.Describe(), "{'Describe':{}}");
    return sent;
  }

  @Test
  void everyCommandIsWrittenAndReadAsItAlwaysWas() {
    commands()
        .forEach(
            (command, json) -> {
              Wire.Request request = new Wire.Request(4, ORIGIN, command);
              assertThat(Wire.write(request).toString()).isEqualTo(request(json).toString());
              assertThat(Wire.readRequest(request(json))).isEqualTo(request);
            });
    assertThat(Wire.recordsOf(Command.class).filter(type -> type != Command.Mirror.class))
        .as("all that travel are pinned")
        .allMatch(type -> commands().keySet().stream().anyMatch(type::isInstance));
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
