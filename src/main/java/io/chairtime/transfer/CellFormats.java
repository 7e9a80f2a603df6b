package io.chairtime.transfer;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * How a file writes what can be written in more than one way. What is null is found from the file.
 */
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
