package io.chairtime.cluster;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.jsontype.NamedType;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import io.chairtime.engine.ShopNotHere;
import io.chairtime.engine.shop.Command;
import io.chairtime.model.Problem;
import io.chairtime.model.access.AppointmentAccess;
import io.chairtime.model.access.RequestOrigin;
import io.chairtime.store.node.LeaseLost;
import io.chairtime.store.sql.ContactSerializer;
import io.vertx.core.buffer.Buffer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Encodes the bodies of bus frames as JSON. Commands are named in {@link WireNames}. The names of
 * record components and enum constants are sent as they are, so one may be added, but none renamed
 * or retyped. {@code FormatNamesTest} checks that.
 *
 * <p>Null values are left out. An unknown field in an answer is ignored. An unknown field in a
 * command is refused, because an older node would otherwise do something other than what was asked.
 */
final class WireFormat {
  /** A command on its way to its shop. */
  record Request(long shopId, RequestOrigin origin, Command<?> command) {}

  /**
   * A problem as it is sent. If {@code elsewhere} is true, nothing was done, and another attempt
   * may find the shop's owner.
   */
  private record Refusal(
      Problem.@Nullable Code code, @Nullable String field, String complaint, boolean elsewhere) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.WRAPPER_OBJECT)
  private interface UnderItsName {}

  private static final JsonMapper JSON =
      JsonMapper.builder()
          .addModule(new JavaTimeModule())
          .addModule(ContactSerializer.module())
          .addMixIn(Command.class, UnderItsName.class)
          .addMixIn(AppointmentAccess.class, UnderItsName.class)
          .registerSubtypes(WireNames.ALL.toArray(NamedType[]::new))
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .enable(DeserializationFeature.READ_UNKNOWN_ENUM_VALUES_AS_NULL)
          .defaultPropertyInclusion(
              JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
          .build();

  private static final ObjectReader REQUESTS =
      JSON.readerFor(Request.class)
          .with(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .without(DeserializationFeature.READ_UNKNOWN_ENUM_VALUES_AS_NULL);

  private WireFormat() {}

  static Buffer write(Object value) {
    try {
      return Buffer.buffer(JSON.writeValueAsBytes(value));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Request readRequest(Buffer body) {
    try {
      return REQUESTS.readValue(body.getBytes());
    } catch (IOException unknown) {
      throw notUnderstood();
    }
  }

  static <T> T read(Buffer body, Class<T> type) {
    try {
      return JSON.readValue(body.getBytes(), type);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Buffer writeRefusal(Problem problem) {
    return write(
        new Refusal(problem.code(), problem.field(), problem.complaint(), isElsewhere(problem)));
  }

  static Problem readRefusal(Buffer body) {
    Refusal refusal = read(body, Refusal.class);
    if (refusal.elsewhere) return new ShopNotHere();
    Problem.Code code = Objects.requireNonNullElse(refusal.code, Problem.Code.UNAVAILABLE);
    return new Problem(code, refusal.field, refusal.complaint);
  }

  static boolean isElsewhere(Throwable failure) {
    return failure instanceof ShopNotHere || failure instanceof LeaseLost;
  }

  static Problem notUnderstood() {
    return Problem.unavailable(
        "The shop's node runs a release that does not know this request; nothing was changed.");
  }
}
