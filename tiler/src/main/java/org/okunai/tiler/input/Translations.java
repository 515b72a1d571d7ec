package org.okunai.tiler.input;

import java.text.Normalizer;
import java.util.List;
import java.util.Map;

/**
 * The rows of MultiLanguage.csv.
 *
 * @param languages its columns, as BCP 47 tags
 * @param rows each row's filled cells by language, under the {@link #key} of its source text
 */
public record Translations(List<String> languages, Map<String, Map<String, String>> rows) {
  public static final Translations NONE = new Translations(List.of(), Map.of());

  /** Widths and spacing differ between an IFC file and its CSV, so texts match in this form. */
  public static String key(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC).strip();
  }

  /** The known translations of {@code text} by language; empty when it has no row. */
  public Map<String, String> find(String text) {
    return rows.getOrDefault(key(text), Map.of());
  }
}
