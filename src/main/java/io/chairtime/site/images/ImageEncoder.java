package io.chairtime.site.images;

import io.chairtime.store.catalog.ImageRows;
import io.vertx.core.buffer.Buffer;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.color.ColorSpace;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.Raster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.UUID;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * Turns an upload into a small, upright PNG or JPEG. Only its pixels are carried over, so none of
 * its metadata is, such as where a photo was taken. Blocks.
 */
final class ImageEncoder {
  private static final int MAX_SIDE = 512;
  private static final float JPEG_QUALITY = 0.85f;

  static {
    // Otherwise Java looks for a display, and on macOS puts an icon in the Dock.
    System.setProperty("java.awt.headless", "true");
  }

  private ImageEncoder() {}

  /** A drawing, such as a logo, is kept free of JPEG's blur unless it came as a JPEG. */
  static ImageRows.Image encode(byte[] file, boolean drawing) throws IOException {
    ImageFormat format = ImageFormat.of(file);
    BufferedImage small = shrunk(withTrueGreys(ImageDecoder.decode(format, file)));
    boolean png = isSeeThrough(small) || (drawing && format != ImageFormat.JPEG);
    BufferedImage upright =
        turned(
            small,
            ImageHeaders.orientation(format, file),
            png ? BufferedImage.TYPE_INT_ARGB : BufferedImage.TYPE_INT_RGB);
    String ending = png ? "png" : "jpg";
    return new ImageRows.Image(UUID.randomUUID() + "." + ending, write(upright, ending));
  }

  /** Java takes the grey of a see-through image to be linear, and would draw it too light. */
  private static BufferedImage withTrueGreys(BufferedImage image) {
    ColorModel colors = image.getColorModel();
    if (colors.getColorSpace().getType() != ColorSpace.TYPE_GRAY || !colors.hasAlpha())
      return image;
    BufferedImage copy =
        new BufferedImage(image.getWidth(), image.getHeight(), BufferedImage.TYPE_INT_ARGB);
    Raster samples = image.getRaster();
    int most = (1 << colors.getComponentSize(0)) - 1;
    for (int y = 0; y < image.getHeight(); y++) {
      for (int x = 0; x < image.getWidth(); x++) {
        int grey = samples.getSample(x, y, 0) * 255 / most;
        int alpha = samples.getSample(x, y, 1) * 255 / most;
        copy.setRGB(x, y, (alpha << 24) | (grey * 0x010101));
      }
    }
    return copy;
  }

  /** Halves the image at most in each step, because a larger step would skip pixels. */
  private static BufferedImage shrunk(BufferedImage source) {
    double scale = Math.min(1, (double) MAX_SIDE / Math.max(source.getWidth(), source.getHeight()));
    int width = (int) Math.max(1, Math.round(source.getWidth() * scale));
    int height = (int) Math.max(1, Math.round(source.getHeight() * scale));
    BufferedImage image = source;
    do {
      BufferedImage next =
          new BufferedImage(
              Math.max(width, image.getWidth() / 2),
              Math.max(height, image.getHeight() / 2),
              BufferedImage.TYPE_INT_ARGB_PRE);
      Graphics2D canvas = next.createGraphics();
      canvas.setRenderingHint(
          RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
      canvas.drawImage(image, 0, 0, next.getWidth(), next.getHeight(), null);
      canvas.dispose();
      image = next;
    } while (image.getWidth() > width || image.getHeight() > height);
    return image;
  }

  private static boolean isSeeThrough(BufferedImage image) {
    int[] pixels =
        image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    return Arrays.stream(pixels).anyMatch(pixel -> (pixel >>> 24) < 250);
  }

  private static BufferedImage turned(BufferedImage image, int orientation, int type) {
    int width = image.getWidth();
    int height = image.getHeight();
    AffineTransform turn =
        switch (orientation) {
          case 2 -> new AffineTransform(-1, 0, 0, 1, width, 0);
          case 3 -> new AffineTransform(-1, 0, 0, -1, width, height);
          case 4 -> new AffineTransform(1, 0, 0, -1, 0, height);
          case 5 -> new AffineTransform(0, 1, 1, 0, 0, 0);
          case 6 -> new AffineTransform(0, 1, -1, 0, height, 0);
          case 7 -> new AffineTransform(0, -1, -1, 0, height, width);
          case 8 -> new AffineTransform(0, -1, 1, 0, 0, width);
          default -> new AffineTransform();
        };
    boolean sideways = turn.getScaleX() == 0;
    BufferedImage upright =
        new BufferedImage(sideways ? height : width, sideways ? width : height, type);
    Graphics2D canvas = upright.createGraphics();
    canvas.drawImage(image, turn, null);
    canvas.dispose();
    return upright;
  }

  private static Buffer write(BufferedImage image, String ending) throws IOException {
    ImageWriter writer = ImageIO.getImageWritersBySuffix(ending).next();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageWriteParam options = writer.getDefaultWriteParam();
      if (ending.equals("jpg")) {
        options.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
        options.setCompressionQuality(JPEG_QUALITY);
      }
      writer.setOutput(out);
      writer.write(null, new IIOImage(image, null, null), options);
    } finally {
      writer.dispose();
    }
    return Buffer.buffer(bytes.toByteArray());
  }
}
