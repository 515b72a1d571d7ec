package org.okunai.server.http;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The bytes from {@code start} up to, but not including, {@code end}. */
record ByteRange(int start, int end) {
  private static final Pattern RANGE = Pattern.compile("(?i)bytes=(\\d{0,18})-(\\d{0,18})");

  /** Empty for a header to ignore: a malformed one, or several ranges. */
  static Optional<ByteRange> parse(String header, int length) {
    Matcher matcher = RANGE.matcher(header.strip());
    if (!matcher.matches() || (matcher.group(1).isEmpty() && matcher.group(2).isEmpty())) {
      return Optional.empty();
    }
    long start;
    long end = length;
    if (matcher.group(1).isEmpty()) {
      start = Math.max(0, length - Long.parseLong(matcher.group(2)));
    } else {
      start = Long.parseLong(matcher.group(1));
      if (!matcher.group(2).isEmpty()) {
        end = Long.parseLong(matcher.group(2)) + 1;
        if (end <= start) {
          return Optional.empty();
        }
      }
    }
    if (start >= length) {
      throw new Problem(
          416,
          "The range starts past the end of " + length + " bytes.",
          Map.of("content-range", "bytes */" + length));
    }
    return Optional.of(new ByteRange((int) start, (int) Math.min(end, length)));
  }
}
