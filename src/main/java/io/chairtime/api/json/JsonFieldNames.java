package io.chairtime.api.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.SerializedString;
import com.google.common.base.CaseFormat;
import io.chairtime.http.StreamedJson;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The field names of streamed JSON responses, with methods to write each field. A name is encoded
 * once, instead of once for every response.
 */
public enum JsonFieldNames {
  ID,
  STATUS,
  SHOP_ID,
  SERVICE_ID,
  STYLIST_IDS,
  RESOURCE_IDS,
  START,
  END,
  ALL_DAY,
  QUANTITY,
  CAPACITY,
  DEAD_MINUTES,
  PRICE,
  TAX,
  DEPOSIT,
  CURRENCY,
  ORDER_ID,
  EXPIRES_AT,
  CUSTOMER,
  TRACKING_URL,
  CREATED_AT,
  SERIES_ID,
  WAITLIST_ID,
  ATTENDANCE_CONFIRMED_AT,
  ARRIVED_AT,
  PAID_AT,
  PAYMENT_STATUS,
  PAID_ONLINE,
  REFUNDED,
  REFUND_DUE,
  REFUNDABLE,
  TRASHED,
  CANCEL_REASON,
  CANCEL_NOTE,
  FREED_AT,
  PAYMENT_METHOD,
  TIP,
  STEPS,
  UNDOES,
  PARTNER_ID,
  USER_EXTERNAL_ID,
  NAME,
  EMAIL,
  PHONE,
  LANGUAGE,
  NOTES,
  GUEST_NAME,
  METADATA,
  CUSTOM_FIELDS;

  @SuppressWarnings("ImmutableEnumChecker") // It changes only to cache its own bytes.
  private final SerializedString encoded =
      new SerializedString(CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.LOWER_CAMEL, name()));

  public void text(JsonGenerator json, @Nullable String value) throws IOException {
    json.writeFieldName(encoded);
    json.writeString(value);
  }

  void id(JsonGenerator json, long id) throws IOException {
    text(json, Long.toString(id));
  }

  public void ids(JsonGenerator json, List<Long> ids) throws IOException {
    json.writeFieldName(encoded);
    json.writeStartArray();
    for (long id : ids) json.writeString(Long.toString(id));
    json.writeEndArray();
  }

  void texts(JsonGenerator json, List<String> values) throws IOException {
    json.writeFieldName(encoded);
    json.writeStartArray();
    for (String value : values) json.writeString(value);
    json.writeEndArray();
  }

  public void number(JsonGenerator json, int value) throws IOException {
    json.writeFieldName(encoded);
    json.writeNumber(value);
  }

  void flag(JsonGenerator json, boolean value) throws IOException {
    json.writeFieldName(encoded);
    json.writeBoolean(value);
  }

  void object(JsonGenerator json, @Nullable StreamedJson value) throws IOException {
    json.writeFieldName(encoded);
    if (value == null) json.writeNull();
    else value.writeTo(json);
  }

  void map(JsonGenerator json, Map<String, ?> entries) throws IOException {
    json.writeFieldName(encoded);
    json.writeStartObject();
    for (Map.Entry<String, ?> entry : entries.entrySet())
      json.writeObjectField(entry.getKey(), entry.getValue());
    json.writeEndObject();
  }
}
