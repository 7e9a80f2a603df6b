package io.chairtime.http;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializable;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import java.io.IOException;

/**
 * A JSON value that writes itself straight to the output, with no tree in between. A response can
 * use it wherever it can use a {@code JsonObject}.
 */
public interface StreamedJson extends JsonSerializable {
  void writeTo(JsonGenerator json) throws IOException;

  @Override
  default void serialize(JsonGenerator json, SerializerProvider provider) throws IOException {
    writeTo(json);
  }

  @Override
  default void serializeWithType(
      JsonGenerator json, SerializerProvider provider, TypeSerializer type) throws IOException {
    writeTo(json);
  }
}
