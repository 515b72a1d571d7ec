package org.okunai.format.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.okunai.format.BadInputException;

/** Decodes a text file however an editor or a spreadsheet saved it. */
public final class SavedText {
  private static final Charset SHIFT_JIS = Charset.forName("windows-31j");

  private SavedText() {}

  /** Reads UTF-8, UTF-16 or Shift_JIS, with or without a byte order mark, to lines ending in LF. */
  public static String read(Path file) {
    try {
      return decode(file, Files.readAllBytes(file));
    } catch (NoSuchFileException e) {
      throw new BadInputException(file, "there is no such file", "Check the path.");
    } catch (IOException e) {
      throw new BadInputException(
          file,
          "it cannot be read (" + e.getMessage() + ")",
          "Check that it is a file you may read.");
    }
  }

  public static String decode(Object file, byte[] bytes) {
    for (Charset charset : candidates(bytes)) {
      Optional<String> text = strictly(charset, bytes).filter(decoded -> decoded.indexOf(0) < 0);
      if (text.isPresent()) {
        return text.get().replaceFirst("^\uFEFF+", "").replaceAll("\r*\n|\r", "\n");
      }
    }
    throw new BadInputException(
        file, "it is not text in UTF-8, UTF-16 or Shift_JIS", "Save it as UTF-8.");
  }

  private static List<Charset> candidates(byte[] bytes) {
    int mark = bytes.length < 2 ? 0 : ((bytes[0] & 0xff) << 8) | (bytes[1] & 0xff);
    if (mark == 0xfffe || mark == 0xfeff) {
      return List.of(StandardCharsets.UTF_16);
    }
    // Without a mark, UTF-16 shows in the zero halves of its commas and line ends.
    int[] zeros = new int[2];
    for (int i = 0; i < bytes.length; i++) {
      if (bytes[i] == 0) {
        zeros[i % 2]++;
      }
    }
    if (zeros[0] + zeros[1] > 0) {
      return List.of(zeros[1] >= zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE);
    }
    return List.of(UTF_8, SHIFT_JIS);
  }

  private static Optional<String> strictly(Charset charset, byte[] bytes) {
    try {
      return Optional.of(charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }
}
