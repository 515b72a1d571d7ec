package org.okunai.tiler.label;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import org.okunai.format.Name;

/**
 * What a name is made from. Until a venue is published its names are stand-ins that hold their
 * wording, so that a new translation needs none of the earlier stages again.
 *
 * @param text in the venue's language; empty when the category's name is to serve
 * @param category its code, or empty
 */
public record Wording(String text, String category) {
  /** A stand-in's only key. No language is called this, and no published property either. */
  public static final String KEY = "\0";

  public static Name standIn(String text) {
    return new Wording(text, "").standIn();
  }

  Name standIn() {
    return Name.of(
        KEY, Base64.getEncoder().encodeToString((category + "\n" + text).getBytes(UTF_8)));
  }

  /** From the value under {@link #KEY}. */
  public static Wording decode(String value) {
    String both = new String(Base64.getDecoder().decode(value), UTF_8);
    int split = both.indexOf('\n');
    return new Wording(both.substring(split + 1), both.substring(0, split));
  }
}
