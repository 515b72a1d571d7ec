package org.okunai.tiler.storeys;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.okunai.tiler.input.Translations;

/** Tells real names from what exporters and surveyors write when there is none. */
public final class Texts {
  private static final Pattern PLACEHOLDER =
      Pattern.compile(
          "[\\p{Punct}\\s−―‐ー・]*|不明|なし|無し|名称なし|名称不明|未設定|未定|該当なし|unknown|unnamed|undefined|notdefined|none|null|n/a|no name|default|(default|project|building) (site|building|project|name|number)");

  private Texts() {}

  public static Optional<String> real(Optional<String> text) {
    return text.filter(value -> !PLACEHOLDER.matcher(fold(value)).matches());
  }

  /** Without differences of width or case. */
  public static String fold(String text) {
    return Translations.key(text).toLowerCase(Locale.ROOT);
  }
}
