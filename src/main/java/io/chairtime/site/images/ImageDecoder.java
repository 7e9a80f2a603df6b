package io.chairtime.site.images;

import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import io.chairtime.model.Problem;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.event.IIOReadProgressListener;

/** Decodes an untrusted image, within limits on memory and time. Blocks. */
final class ImageDecoder {
  /** Of a larger image, only every second, third or later pixel is kept. */
  private static final int MAX_SIDE_IN_MEMORY = 2048;

  private static final Duration MAX_TIME = Duration.ofSeconds(30);
  private static final Pattern CUT_SHORT = Pattern.compile("(?i)truncated|premature end");

  private ImageDecoder() {}

  static BufferedImage decode(ImageFormat format, byte[] file) {
    ImageReader reader = ImageIO.getImageReadersByFormatName(format.name()).next();
    try {
      if (format == ImageFormat.WEBP) ImageHeaders.checkWebpFrames(file);
      reader.setInput(new ByteArrayImageInputStream(file), false, true);
      int width = reader.getWidth(0);
      int height = reader.getHeight(0);
      format.requireRoomFor(width, height);
      ImageReadParam options = reader.getDefaultReadParam();
      int step = (Math.max(width, height) - 1) / MAX_SIDE_IN_MEMORY + 1;
      if (format != ImageFormat.WEBP) options.setSourceSubsampling(step, step, 0, 0);
      return read(reader, options);
    } catch (Problem refusal) {
      throw refusal;
    } catch (IOException | RuntimeException e) {
      throw damaged();
    } finally {
      reader.dispose();
    }
  }

  private static BufferedImage read(ImageReader reader, ImageReadParam options) throws IOException {
    AtomicBoolean cutShort = new AtomicBoolean();
    Deadline deadline = new Deadline();
    // The JPEG decoder only warns of a missing end, and paints it grey.
    reader.addIIOReadWarningListener(
        (source, warning) -> cutShort.compareAndSet(false, CUT_SHORT.matcher(warning).find()));
    reader.addIIOReadProgressListener(deadline);
    BufferedImage image = reader.read(0, options);
    if (deadline.passed)
      throw new Problem(Problem.Code.TOO_LARGE, "The image takes too long to read. Scale it down.");
    if (cutShort.get()) throw damaged();
    return image;
  }

  private static Problem damaged() {
    return new Problem(
        Problem.Code.INVALID_REQUEST, "The image is damaged or incomplete. Save it again.");
  }

  /** A small progressive JPEG can ask for thousands of passes over all its pixels. */
  private static final class Deadline implements IIOReadProgressListener {
    private final long started = System.nanoTime();
    boolean passed;

    @Override
    public void imageProgress(ImageReader source, float percentageDone) {
      if (System.nanoTime() - started < MAX_TIME.toNanos()) return;
      passed = true;
      source.abort();
    }

    @Override
    public void sequenceStarted(ImageReader source, int minIndex) {}

    @Override
    public void sequenceComplete(ImageReader source) {}

    @Override
    public void imageStarted(ImageReader source, int imageIndex) {}

    @Override
    public void imageComplete(ImageReader source) {}

    @Override
    public void thumbnailStarted(ImageReader source, int imageIndex, int thumbnailIndex) {}

    @Override
    public void thumbnailProgress(ImageReader source, float percentageDone) {}

    @Override
    public void thumbnailComplete(ImageReader source) {}

    @Override
    public void readAborted(ImageReader source) {}
  }
}
