package io.chairtime.model.site;

/**
 * A brand colour and the colours that go with it, each as {@code #rrggbb}. Text in them has the
 * contrast that WCAG asks for at level AA.
 *
 * @param color for filled buttons and headers
 * @param onColor for text on {@code color}
 * @param textColor for text on white or on {@code tint}
 * @param tint a pale background
 */
public record BrandColors(String color, String onColor, String textColor, String tint) {
  static final String DEFAULT_COLOR = "#0b635c";

  private static final double MIN_CONTRAST = 4.5;
  private static final int WHITE = 0xffffff;
  private static final int BLACK = 0x000000;
  private static final int TINT_PERCENT_WHITE = 90;

  public static BrandColors of(String color) {
    int rgb = Integer.parseInt(color.substring(1), 16);
    int tint = mix(rgb, WHITE, TINT_PERCENT_WHITE);
    // What is readable on the tint is also readable on white, which is lighter.
    int text = rgb;
    for (int percent = 1; contrast(text, tint) < MIN_CONTRAST; percent++)
      text = mix(rgb, BLACK, percent);
    // A colour that is too light for white text is always light enough for black.
    int onColor = contrast(rgb, WHITE) >= MIN_CONTRAST ? WHITE : BLACK;
    return new BrandColors(hex(rgb), hex(onColor), hex(text), hex(tint));
  }

  private static int mix(int rgb, int other, int percentOther) {
    int mixed = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      int sum =
          ((rgb >> shift) & 0xff) * (100 - percentOther) + ((other >> shift) & 0xff) * percentOther;
      mixed |= ((sum + 50) / 100) << shift;
    }
    return mixed;
  }

  private static double contrast(int darker, int lighter) {
    return (luminance(lighter) + 0.05) / (luminance(darker) + 0.05);
  }

  private static double luminance(int rgb) {
    return 0.2126 * linear(rgb >> 16) + 0.7152 * linear(rgb >> 8) + 0.0722 * linear(rgb);
  }

  private static double linear(int channel) {
    double value = (channel & 0xff) / 255.0;
    return value <= 0.04045 ? value / 12.92 : Math.pow((value + 0.055) / 1.055, 2.4);
  }

  private static String hex(int rgb) {
    return "#%06x".formatted(rgb);
  }
}
