package io.chairtime.model.site;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BrandColorsTest {
  @Test
  void textIsReadableWithAnyColour() {
    IntStream greys = IntStream.range(0, 256).map(level -> level * 0x010101);
    IntStream corners = IntStream.of(0xff0000, 0x00ff00, 0x0000ff, 0xffff00, 0x00ffff, 0xff00ff);
    IntStream others = new Random(1).ints(10_000, 0, 1 << 24);

    assertThat(
            Stream.of(greys, corners, others)
                .flatMap(IntStream::boxed)
                .map(rgb -> BrandColors.of("#%06x".formatted(rgb)))
                .filter(
                    brand ->
                        contrast(brand.onColor(), brand.color()) < 4.5
                            || contrast(brand.textColor(), "#ffffff") < 4.5
                            || contrast(brand.textColor(), brand.tint()) < 4.5))
        .isEmpty();
  }

  @Test
  void aColourIsChangedNoMoreThanItMustBe() {
    assertThat(BrandColors.of("#1a237e"))
        .isEqualTo(new BrandColors("#1a237e", "#ffffff", "#1a237e", "#e8e9f2"));
    BrandColors yellow = BrandColors.of("#ffff00");
    assertThat(List.of(yellow.color(), yellow.onColor())).containsExactly("#ffff00", "#000000");
    assertThat(yellow.textColor()).matches("#(?<red>..)\\k<red>00");
    assertThat(contrast(yellow.textColor(), yellow.tint())).isLessThan(4.8);
  }

  /** WCAG's contrast ratio. */
  private static double contrast(String a, String b) {
    double ratio = (luminance(a) + 0.05) / (luminance(b) + 0.05);
    return Math.max(ratio, 1 / ratio);
  }

  private static double luminance(String colour) {
    double[] weights = {0.2126, 0.7152, 0.0722};
    double sum = 0;
    for (int i = 0; i < 3; i++) {
      double value = Integer.parseInt(colour.substring(1 + 2 * i, 3 + 2 * i), 16) / 255.0;
      sum +=
          weights[i] * (value <= 0.03928 ? value / 12.92 : Math.pow((value + 0.055) / 1.055, 2.4));
    }
    return sum;
  }
}
