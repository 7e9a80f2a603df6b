package io.chairtime.site.images;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.twelvemonkeys.imageio.metadata.jpeg.JPEG;
import io.chairtime.model.Problem;

/** The kinds of image that can be uploaded. */
enum ImageFormat {
  JPEG(52_000_000),
  PNG(52_000_000),
  GIF(52_000_000),
  /** Its decoder keeps some 50 bytes for each pixel, and cannot skip any. */
  WEBP(2048 * 2048);

  private static final int MAX_SIDE = 20_000;

  private final int maxPixels;

  ImageFormat(int maxPixels) {
    this.maxPixels = maxPixels;
  }

  /** Tells the format from the first bytes, whatever the file was called or sent as. */
  static ImageFormat of(byte[] file) {
    String start = new String(file, 0, Math.min(file.length, 1024), ISO_8859_1);
    if (start.startsWith("\377\330\377")) return JPEG;
    if (start.startsWith("\211PNG\r\n")) return PNG;
    if (start.startsWith("GIF8")) return GIF;
    if (start.startsWith("RIFF") && start.startsWith("WEBP", 8)) return WEBP;
    throw new Problem(Problem.Code.INVALID_REQUEST, adviceFor(start));
  }

  void requireRoomFor(long width, long height) {
    if (width * height > maxPixels || Math.max(width, height) > MAX_SIDE)
      throw new Problem(
          Problem.Code.TOO_LARGE,
          "The image has %d by %d pixels. A %s may have %d million, and %d on a side. Scale it down."
              .formatted(width, height, this, maxPixels / 1_000_000, MAX_SIDE));
  }

  private static String adviceFor(String start) {
    if (start.isEmpty()) return "The image is empty. Send its bytes as the body.";
    if (start.startsWith("ftyp", 4))
      return "HEIC and AVIF images cannot be read. Export the picture as a JPEG, or send a"
          + " screenshot of it.";
    if (start.startsWith("--")) return "Send the image itself as the body, and not a form.";
    if (start.contains("<svg") || start.startsWith("%PDF"))
      return "SVG and PDF files are not accepted. Export the picture as a PNG.";
    return "The file is not a JPEG, PNG, WebP or GIF image.";
  }
}
