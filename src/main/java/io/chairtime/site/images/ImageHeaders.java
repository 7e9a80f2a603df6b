package io.chairtime.site.images;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.jpeg.JPEG;
import com.twelvemonkeys.imageio.metadata.jpeg.JPEGSegment;
import com.twelvemonkeys.imageio.metadata.jpeg.JPEGSegmentUtil;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import io.chairtime.model.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** Reads what the decoders do not report about an image file. */
final class ImageHeaders {
  static final int UPRIGHT = 1;

  private static final int MAX_CHUNKS = 100_000;

  private record Chunk(String type, ByteBuffer data) {}

  private ImageHeaders() {}

  /** The EXIF orientation, from 1 to 8. A file whose EXIF is damaged counts as upright. */
  static int orientation(ImageFormat format, byte[] file) {
    try {
      byte[] exif = exif(format, file);
      if (exif.length == 0) return UPRIGHT;
      Entry entry =
          new TIFFReader()
              .read(new ByteArrayImageInputStream(exif))
              .getEntryById(TIFF.TAG_ORIENTATION);
      return entry != null && entry.getValue() instanceof Number value ? value.intValue() : UPRIGHT;
    } catch (IOException | RuntimeException damaged) {
      return UPRIGHT;
    }
  }

  /** The picture inside a WebP has its own size, which may exceed the size that the file states. */
  static void checkWebpFrames(byte[] file) {
    for (Chunk chunk : chunks(ImageFormat.WEBP, file)) {
      ByteBuffer data = chunk.data;
      switch (chunk.type) {
        case "VP8 " ->
            ImageFormat.WEBP.requireRoomFor(data.getShort(6) & 0x3fff, data.getShort(8) & 0x3fff);
        case "VP8L" ->
            ImageFormat.WEBP.requireRoomFor(
                (data.getInt(1) & 0x3fff) + 1L, ((data.getInt(1) >> 14) & 0x3fff) + 1L);
        case "ANMF" ->
            throw new Problem(
                Problem.Code.INVALID_REQUEST, "The WebP is animated. Send a still picture.");
        default -> {}
      }
    }
  }

  private static byte[] exif(ImageFormat format, byte[] file) throws IOException {
    if (format == ImageFormat.GIF) return new byte[0];
    if (format == ImageFormat.JPEG) {
      List<JPEGSegment> segments =
          JPEGSegmentUtil.readSegments(new ByteArrayImageInputStream(file), JPEG.APP1, "Exif");
      if (segments.isEmpty()) return new byte[0];
      InputStream data = segments.get(0).data();
      // The segment's name is padded with a second zero.
      data.skipNBytes(1);
      return data.readAllBytes();
    }
    for (Chunk chunk : chunks(format, file)) {
      if (!chunk.type.equalsIgnoreCase("exif")) continue;
      // Some programs put the name of JPEG's segment here too.
      if (chunk.data.get(0) == 'E') chunk.data.position(6);
      byte[] exif = new byte[chunk.data.remaining()];
      chunk.data.get(exif);
      return exif;
    }
    return new byte[0];
  }

  /**
   * A PNG chunk is a length, a type, data and a checksum. A WebP's is a type, a length and data.
   */
  private static List<Chunk> chunks(ImageFormat format, byte[] file) {
    boolean png = format == ImageFormat.PNG;
    ByteOrder order = png ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    ByteBuffer bytes = ByteBuffer.wrap(file).order(order);
    List<Chunk> chunks = new ArrayList<>();
    for (int at = png ? 8 : 12; at + 8 <= file.length; ) {
      int length = bytes.getInt(png ? at : at + 4);
      if (length < 0 || length > file.length - at - 8 || chunks.size() == MAX_CHUNKS)
        throw new IllegalArgumentException("The chunks are damaged");
      String type = new String(file, png ? at + 4 : at, 4, ISO_8859_1);
      chunks.add(new Chunk(type, bytes.slice(at + 8, length).order(order)));
      if (type.equals("IEND")) break;
      at += 8 + length + (png ? 4 : length % 2);
    }
    return chunks;
  }
}
