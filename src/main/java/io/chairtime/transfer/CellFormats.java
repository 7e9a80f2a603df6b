package io.chairtime.transfer;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** A file's encoding, date order and decimal mark. Whichever is null is detected from the file. */
public record CellFormats(
    @Nullable Charset encoding, @Nullable DateOrder dateOrder, @Nullable DecimalMark decimalMark) {
  public enum DateOrder {
    DMY,
    MDY
  }

  public enum DecimalMark {
    POINT,
    COMMA
  }
}
