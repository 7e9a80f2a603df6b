package io.chairtime.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chairtime.model.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.LineNumberReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** Detects a file's character encoding. */
final class EncodingDetection {
  static final Charset WESTERN = Charset.forName("windows-1252");

  /** Matches what text in another code page looks like when it is read as windows-1252. */
  private static final Pattern GARBLED =
      Pattern.compile(
          "[\\p{L}&&[^\\p{ASCII}]]{4}|\\p{Ll}[\\p{Lu}&&[^\\p{ASCII}]]\\p{Ll}|\\p{L}[^\\p{L}\\p{ASCII}’‘´–—\\u00a0·…]\\p{L}|[\\uFFFD³¹ƒ‚]|Ã[\\u0080-\\u00bf]");

  private EncodingDetection() {}

  static Charset of(Path file) throws IOException {
    byte[] head;
    try (InputStream in = Files.newInputStream(file)) {
      head = in.readNBytes(4);
    }
    String mark = HexFormat.of().formatHex(head);
    if (mark.startsWith("504b03") || mark.startsWith("d0cf11e0"))
      throw Problem.invalid("file", "is a workbook or an archive. Save it as CSV.");
    if (mark.equals("fffe0000")) return Charset.forName("UTF-32LE");
    if (mark.equals("0000feff")) return Charset.forName("UTF-32BE");
    if (mark.matches("fffe.*|..00..00")) return StandardCharsets.UTF_16LE;
    if (mark.matches("feff.*|00..00..")) return StandardCharsets.UTF_16BE;
    if (mark.startsWith("efbbbf") || isUtf8(file)) return UTF_8;
    requireWestern(file);
    return WESTERN;
  }

  private static boolean isUtf8(Path file) throws IOException {
    try (Reader text = Files.newBufferedReader(file, UTF_8)) {
      text.transferTo(Writer.nullWriter());
      return true;
    } catch (CharacterCodingException other) {
      return false;
    }
  }

  private static void requireWestern(Path file) throws IOException {
    try (LineNumberReader text =
        new LineNumberReader(new InputStreamReader(Files.newInputStream(file), WESTERN))) {
      for (String line = text.readLine(); line != null; line = text.readLine()) {
        if (GARBLED.matcher(line).find())
          throw Problem.invalid(
              "encoding",
              "is needed: line "
                  + text.getLineNumber()
                  + " is neither UTF-8 nor Western European. Name the code page, such as"
                  + " windows-1251.");
      }
    }
  }
}
