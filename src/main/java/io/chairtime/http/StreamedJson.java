package io.chairtime.http;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializable;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import java.io.IOException;

/** A JSON value that writes itself. It can stand wherever a {@code JsonObject} can in a reply. */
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
