package io.chairtime.cli.demo;

import io.chairtime.store.catalog.ImageRows;
import io.vertx.core.buffer.Buffer;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Area;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Draws the sample chain's logo and portraits from simple shapes, on a square of 100 units. */
final class SamplePictures {
  static final String BRAND_COLOR = "#7a2e4d";

  private static final int PIXELS = 160;
  private static final List<Integer> BACKGROUNDS =
      List.of(0xdcebe6, 0xf6e3d3, 0xe3e0f3, 0xf7edc8, 0xd9e7f5);
  private static final List<Integer> SKINS =
      List.of(0xc68b5e, 0xb57a4e, 0x8a5a3c, 0xe8b992, 0xf0cfae, 0x7a4b30, 0xf3d3bb);
  private static final List<Integer> HAIRS =
      List.of(0x2b2118, 0x1c1a1f, 0x33261d, 0x8a4524, 0x24201f, 0x3b2430);
  private static final List<Integer> SHIRTS = List.of(0x7a2e4d, 0x33415c, 0xb5533c, 0x2e2e33);

  static {
    // Otherwise Java looks for a display.
    System.setProperty("java.awt.headless", "true");
  }

  private SamplePictures() {}

  /** A pair of scissors. */
  static ImageRows.Image logo() {
    return png(
        canvas -> {
          canvas.setColor(Color.decode(BRAND_COLOR));
          canvas.fillRoundRect(0, 0, 100, 100, 44, 44);
          canvas.setColor(Color.WHITE);
          canvas.setStroke(pen(5));
          canvas.drawOval(25, 60, 18, 18);
          canvas.drawOval(57, 60, 18, 18);
          canvas.drawLine(39, 61, 66, 22);
          canvas.drawLine(61, 61, 34, 22);
        });
  }

  static ImageRows.Image portrait(SampleTeam.Member member, int number) {
    boolean barber = member.trade() == SampleTeam.Trade.BARBER;
    Color skin = pick(SKINS, number);
    Color hair = pick(HAIRS, number);
    return png(
        canvas -> {
          canvas.setColor(pick(BACKGROUNDS, number));
          canvas.fillRect(0, 0, 100, 100);
          canvas.setColor(hair);
          if (!barber && number % 3 == 0) canvas.fillOval(40, 6, 20, 20);
          else if (!barber && number % 3 == 1) canvas.fillRoundRect(25, 18, 50, 64, 46, 46);
          else if (!barber) canvas.fillOval(19, 10, 62, 58);
          canvas.setColor(pick(SHIRTS, number));
          canvas.fillOval(16, 75, 68, 60);
          canvas.setColor(skin);
          canvas.fillRoundRect(43, 58, 14, 25, 14, 14);
          canvas.fillOval(31, 23, 38, 46);
          canvas.setColor(hair);
          canvas.fill(
              crescent(new Ellipse2D.Double(29, 17, 42, 40), new Ellipse2D.Double(31, 31, 38, 40)));
          if (barber && number % 4 != 2)
            canvas.fill(
                crescent(
                    new Ellipse2D.Double(31, 28, 38, 44), new Ellipse2D.Double(30, 16, 40, 46)));
          canvas.setColor(new Color(0x241a14));
          canvas.fillOval(40, 43, 4, 4);
          canvas.fillOval(56, 43, 4, 4);
          canvas.setStroke(pen(1.6f));
          canvas.drawArc(44, 49, 12, 8, 205, 130);
        });
  }

  private static Area crescent(Ellipse2D whole, Ellipse2D without) {
    Area area = new Area(whole);
    area.subtract(new Area(without));
    return area;
  }

  private static BasicStroke pen(float width) {
    return new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
  }

  private static Color pick(List<Integer> colors, int number) {
    return new Color(colors.get(number % colors.size()));
  }

  private static ImageRows.Image png(Consumer<Graphics2D> drawing) {
    BufferedImage image = new BufferedImage(PIXELS, PIXELS, BufferedImage.TYPE_INT_ARGB);
    Graphics2D canvas = image.createGraphics();
    canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    canvas.scale(PIXELS / 100.0, PIXELS / 100.0);
    drawing.accept(canvas);
    canvas.dispose();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new ImageRows.Image(UUID.randomUUID() + ".png", Buffer.buffer(bytes.toByteArray()));
  }
}
