package io.chairtime.site.images;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.Resources;
import com.google.common.primitives.Bytes;
import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

/** Every sample picture has four quarters: red and green above, blue and grey below. */
class ImagesTest {
  private static final String LOGO = "/v1/company/logo";
  private static final Map<Character, Color> COLOURS =
      Map.of(
          'R', new Color(200, 30, 30),
          'G', new Color(30, 160, 60),
          'B', new Color(40, 60, 200),
          'Y', new Color(100, 100, 100));

  private final TestNode node = TestNode.shared();
  private final Salon salon = node.aShop("{}");
  private final Client owner = salon.client();

  @Test
  void aPhotoIsScaledDownAndServedUntilItIsReplacedOrItsStylistGoes() throws IOException {
    String sam = salon.aStylist();
    String shop = "/v1/public/shops/" + salon.id();
    owner.visitor().get(shop).expect(200);
    String first = photo(sam, picture("png", 2400, 600));

    HttpResponse<InputStream> served = node.anonymous().raw().open(first);
    BufferedImage image = ImageIO.read(served.body());
    assertThat(List.of(image.getWidth(), image.getHeight())).containsExactly(512, 128);
    assertThat(quarters(image)).isEqualTo("RGBY");
    assertThat(served.headers().map())
        .containsEntry("content-type", List.of("image/jpeg"))
        .containsEntry("x-content-type-options", List.of("nosniff"))
        .containsEntry("cache-control", List.of("public, max-age=31536000, immutable"));
    assertThat(owner.visitor().get(shop).body()).contains(first);
    assertThat(owner.patch("/v1/stylists/" + sam, JsonObject.of("about", "Fades.")).body())
        .contains(first);

    String second = photo(sam, picture("gif", 64, 32));
    node.anonymous().get(first).expect(404);
    node.aCompany().put("/v1/stylists/" + sam + "/photo", picture("png", 40, 20)).expect(404);
    assertThat(quarters(read(second))).isEqualTo("RGBY");
    owner.delete("/v1/stylists/" + sam).expect(204);
    node.anonymous().get(second).expect(404);
  }

  @Test
  void aLogoGoesWhenItIsRemovedOrItsCompanyIsDeleted() throws IOException {
    String first = logo(picture("png", 40, 20));
    assertThat(owner.get("/v1/company").json().getString("logoUrl"))
        .isEqualTo(first)
        .endsWith(".png");
    assertThat(node.anonymous().get("/v1/public/pages/" + salon.shop().getString("slug")).body())
        .contains(first);
    owner.delete(LOGO).expect(204);
    node.anonymous().get(first).expect(404);
    assertThat(owner.get("/v1/company").json().getString("logoUrl")).isNull();

    String second = logo(picture("png", 40, 20));
    owner.delete("/v1/company").expect(204);
    node.anonymous().get(second).expect(404);
  }

  @Test
  void whatPhonesAndDesignersSaveKeepsItsColours() throws IOException {
    for (String name :
        List.of("cmyk.jpg", "progressive.jpg", "lossy.webp", "lossless.webp", "16-bit.png"))
      assertThat(quarters(read(logo(sample(name))))).as(name).isEqualTo("RGBY");
    for (String name : List.of("alpha.png", "alpha-palette.png", "alpha.webp"))
      assertThat(quarters(read(logo(sample(name))))).as(name).isEqualTo("-GBY");
    assertThat(quarters(read(logo(sample("alpha-grey.png"))))).matches("-..Y");
  }

  @Test
  void aPictureIsTurnedUprightAndLosesItsMetadata() throws IOException {
    List<String> upright = List.of("RGBY", "GRYB", "YBGR", "BYRG", "RBGY", "BRYG", "YGBR", "GYRB");
    byte[] jpeg = picture("jpg", 64, 32);
    for (int orientation = 1; orientation <= 8; orientation++) {
      byte[] exif = Bytes.concat(text("Exif\0\0"), exif(orientation));
      byte[] segment = ByteBuffer.allocate(4).putInt(0xffe10000 + exif.length + 2).array();
      String url = logo(spliced(jpeg, 2, Bytes.concat(segment, exif)));

      BufferedImage image = read(url);
      assertThat(quarters(image)).as("%d", orientation).isEqualTo(upright.get(orientation - 1));
      assertThat(image.getWidth()).isEqualTo(orientation < 5 ? 64 : 32);
      assertThat(new String(bytesAt(url), ISO_8859_1)).doesNotContain("Exif", "Sample Street");
    }
    byte[] png = spliced(picture("png", 64, 32), 33, pngChunk("eXIf", exif(6)));
    assertThat(quarters(read(logo(png)))).isEqualTo("BRYG");
  }

  @Test
  void whatCannotBeUsedIsRefusedWithWhatToDo() throws IOException {
    byte[] jpeg = picture("jpg", 400, 400);
    byte[] png = picture("png", 400, 400);
    assertRefused(text("<svg xmlns='http://www.w3.org/2000/svg'/>"), "as a PNG");
    assertRefused(text("\0\0\0\030ftypheic\0\0\0\0mif1heic"), "as a JPEG");
    assertRefused(text("--boundary\r\nContent-Disposition: form-data"), "not a form");
    assertRefused(text("<html>"), "not a JPEG, PNG");
    assertRefused(new byte[0], "empty");
    assertRefused(text("GIF89a<script>"), "damaged");
    assertRefused(Arrays.copyOf(jpeg, jpeg.length * 2 / 3), "incomplete");
    assertRefused(Arrays.copyOf(png, png.length / 2), "incomplete");
    assertRefused(Arrays.copyOf(sample("lossy.webp"), 40), "incomplete");
    assertThat(owner.get("/v1/company").json().getString("logoUrl")).isNull();
  }

  @Test
  void tooManyBytesOrPixelsAreRefusedBeforeDecoding() throws IOException {
    byte[] size = ByteBuffer.allocate(13).putInt(19_000).putInt(19_000).put(text("\10\2")).array();
    byte[] png = picture("png", 40, 20);
    System.arraycopy(pngChunk("IHDR", size), 0, png, 8, 25);
    assertThat(owner.put(LOGO, png).expect(413).body()).contains("19000 by 19000 pixels");

    // Its canvas stays small, and only the picture inside it grows.
    byte[] webp = sample("alpha.webp");
    int frame = Bytes.indexOf(webp, text("VP8 ")) + 8;
    ByteBuffer.wrap(webp).order(ByteOrder.LITTLE_ENDIAN).putInt(frame + 6, (16_000 << 16) | 16_000);
    assertThat(owner.put(LOGO, webp).expect(413).body()).contains("16000 by 16000 pixels");

    Answer tooLong = owner.put(LOGO, new byte[Images.MAX_BYTES + 1]);
    assertThat(tooLong.expect(413).body()).contains(Images.MAX_BYTES + " bytes");
  }

  private void assertRefused(byte[] file, String advice) {
    assertThat(owner.put(LOGO, file).expect(400).body()).contains(advice);
  }

  private String logo(byte[] file) {
    return owner.put(LOGO, file).expect(200).json().getString("logoUrl");
  }

  private String photo(String stylist, byte[] file) {
    return owner
        .put("/v1/stylists/" + stylist + "/photo", file)
        .expect(200)
        .json()
        .getString("photoUrl");
  }

  private byte[] bytesAt(String url) throws IOException {
    try (InputStream body = node.anonymous().raw().open(url).body()) {
      return body.readAllBytes();
    }
  }

  private BufferedImage read(String url) throws IOException {
    return ImageIO.read(new ByteArrayInputStream(bytesAt(url)));
  }

  /**
   * A letter for the colour of each quarter: "-" if it is see-through, and "?" for no known one.
   */
  private static String quarters(BufferedImage image) {
    StringBuilder letters = new StringBuilder();
    for (int quarter = 0; quarter < 4; quarter++) {
      int x = image.getWidth() * (1 + quarter % 2 * 2) / 4;
      int y = image.getHeight() * (1 + quarter / 2 * 2) / 4;
      Color seen = new Color(image.getRGB(x, y), true);
      letters.append(
          seen.getAlpha() == 0
              ? '-'
              : COLOURS.entrySet().stream()
                  .filter(known -> isClose(known.getValue(), seen))
                  .map(Map.Entry::getKey)
                  .findFirst()
                  .orElse('?'));
    }
    return letters.toString();
  }

  private static boolean isClose(Color a, Color b) {
    return Math.abs(a.getRed() - b.getRed()) <= 12
        && Math.abs(a.getGreen() - b.getGreen()) <= 12
        && Math.abs(a.getBlue() - b.getBlue()) <= 12;
  }

  private static byte[] picture(String format, int width, int height) throws IOException {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = image.createGraphics();
    for (int quarter = 0; quarter < 4; quarter++) {
      canvas.setColor(COLOURS.get("RGBY".charAt(quarter)));
      canvas.fillRect(quarter % 2 * width / 2, quarter / 2 * height / 2, width / 2, height / 2);
    }
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    ImageIO.write(image, format, file);
    return file.toByteArray();
  }

  private static byte[] sample(String name) throws IOException {
    return Resources.toByteArray(Resources.getResource("images/" + name));
  }

  /** A TIFF header, one directory with just the orientation, and something private. */
  private static byte[] exif(int orientation) {
    return text(
        "MM\0*\0\0\0\10\0\1\1\22\0\3\0\0\0\1\0"
            + (char) orientation
            + "\0\0\0\0\0\0 1 Sample Street");
  }

  private static byte[] pngChunk(String type, byte[] data) {
    byte[] body = Bytes.concat(text(type), data);
    CRC32 sum = new CRC32();
    sum.update(body);
    return ByteBuffer.allocate(body.length + 8)
        .putInt(data.length)
        .put(body)
        .putInt((int) sum.getValue())
        .array();
  }

  private static byte[] spliced(byte[] file, int at, byte[] part) {
    return Bytes.concat(Arrays.copyOf(file, at), part, Arrays.copyOfRange(file, at, file.length));
  }

  private static byte[] text(String text) {
    return text.getBytes(ISO_8859_1);
  }
}
