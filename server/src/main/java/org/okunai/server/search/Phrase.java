package org.okunai.server.search;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * A text as search compares it: blind to width, case, accents, punctuation, and hiragana or
 * katakana.
 *
 * @param joined its words with nothing between them
 */
record Phrase(List<String> words, String joined) {
  // Latin, Greek and Cyrillic accents only: the marks of kana and Thai make different letters.
  private static final Pattern IGNORED = Pattern.compile("[\\u0300-\\u036f\\ufe00-\\ufe0f'’ʼ]");
  private static final Pattern WORD =
      Pattern.compile("\\p{Nd}+|\\p{IsLatin}+|[\\p{L}\\p{M}&&[^\\p{IsLatin}]]+");
  private static final Map<Character, String> LETTERS =
      Map.of('ß', "ss", 'æ', "ae", 'œ', "oe", 'ø', "o", 'ł', "l", 'đ', "d", 'ı', "i", 'ς', "σ");
  private static final int KATAKANA_OFFSET = 'ァ' - 'ぁ';

  static Phrase of(String text) {
    // A voicing mark typed on its own would otherwise become a space and a mark.
    String marked = text.replace('゛', '\u3099').replace('゜', '\u309a');
    String bare =
        IGNORED
            .matcher(Normalizer.normalize(marked, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT))
            .replaceAll("");
    StringBuilder folded = new StringBuilder();
    for (int i = 0; i < bare.length(); i++) {
      char letter = bare.charAt(i);
      if (letter >= 'ァ' && letter <= 'ヶ') {
        folded.append((char) (letter - KATAKANA_OFFSET));
      } else {
        folded.append(LETTERS.getOrDefault(letter, String.valueOf(letter)));
      }
    }
    List<String> words =
        WORD.matcher(Normalizer.normalize(folded, Normalizer.Form.NFC))
            .results()
            .map(MatchResult::group)
            .toList();
    return new Phrase(words, String.join("", words));
  }
}
