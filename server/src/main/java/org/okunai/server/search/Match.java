package org.okunai.server.search;

/** How well a query fits one text, from 0 for not at all to 100. */
final class Match {
  private static final int SAME = 100;
  private static final int START = 75;
  private static final int WORD = 70;
  private static final int WORD_START = 55;
  private static final int INSIDE = 40;
  private static final int ACROSS_WORDS = 30;
  private static final int TYPO_OF_ALL = 26;
  private static final int TYPO_OF_WORD = 22;
  private static final int TYPO_INSIDE = 15;

  private static final int FIRST_CJK = 0x2e80;

  private Match() {}

  /** The whole query against the whole text. */
  static int whole(Phrase query, Phrase text) {
    if (text.joined().equals(query.joined())) {
      return SAME;
    }
    if (!text.joined().startsWith(query.joined())) {
      return 0;
    }
    // "Platform 1" starts "Platform 12", and "bus" starts "Business", but less than "Bus stop".
    int length = 0;
    for (String word : text.words()) {
      length += word.length();
      if (length == query.joined().length()) {
        return START;
      }
    }
    return WORD_START + 5;
  }

  /** One word of the query against the text. */
  static int word(String word, Phrase text) {
    if (!text.joined().contains(word)) {
      return 0;
    }
    // The 1 of "Platform 1" is not in "Platform 21", and its "a" not in every word with an a.
    boolean startOnly = Character.isDigit(word.charAt(0)) || (word.length() == 1 && !isCjk(word));
    int best = startOnly ? 0 : ACROSS_WORDS;
    for (String candidate : text.words()) {
      if (candidate.startsWith(word)) {
        best = Math.max(best, candidate.length() == word.length() ? WORD : WORD_START);
      } else if (!startOnly && candidate.contains(word)) {
        best = Math.max(best, INSIDE);
      }
    }
    return best;
  }

  /** The same, allowing one letter wrong, missing, extra or swapped. Numbers must be right. */
  static int typo(String word, Phrase text) {
    boolean cjk = isCjk(word);
    if (word.length() < (cjk ? 3 : 4) || Character.isDigit(word.charAt(0))) {
      return 0;
    }
    int best = 0;
    for (String candidate : text.words()) {
      if (withinOneEdit(word, candidate, 0, candidate.length())) {
        return text.words().size() == 1 ? TYPO_OF_ALL : TYPO_OF_WORD;
      }
      // CJK has no spaces, so its words can start anywhere.
      for (int start = 0; start < (cjk ? candidate.length() : 1) && word.length() > 3; start++) {
        for (int end = start + word.length() - 1; end <= start + word.length() + 1; end++) {
          if (end <= candidate.length() && withinOneEdit(word, candidate, start, end)) {
            best = TYPO_INSIDE;
          }
        }
      }
    }
    return best;
  }

  /** Whether {@code word} is at most one edit from that stretch of {@code text}. */
  static boolean withinOneEdit(String word, String text, int start, int end) {
    int length = end - start;
    if (Math.abs(word.length() - length) > 1) {
      return false;
    }
    int shorter = Math.min(word.length(), length);
    int head = 0;
    while (head < shorter && word.charAt(head) == text.charAt(start + head)) {
      head++;
    }
    int tail = 0;
    while (head + tail < shorter
        && word.charAt(word.length() - 1 - tail) == text.charAt(end - 1 - tail)) {
      tail++;
    }
    int differing = Math.max(word.length(), length) - head - tail;
    return differing <= 1
        || (differing == 2
            && word.length() == length
            && word.charAt(head) == text.charAt(start + head + 1)
            && word.charAt(head + 1) == text.charAt(start + head));
  }

  private static boolean isCjk(String word) {
    return word.charAt(0) >= FIRST_CJK;
  }
}
