package org.okunai.format;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A GSI category code's meaning.
 *
 * @param group what travellers look for, shared by related codes: {@code toilet}, {@code stairs}
 * @param color a space's floor colour, as {@code #rrggbb}
 * @param priority of its labels, from 0 to 100; higher ones show first
 * @param synonyms other words that search finds it by, in any language
 */
public record Category(
    Name name, String group, @Nullable String color, int priority, List<String> synonyms) {

  /** Whether it is in a group; {@code accessible-toilet} is in {@code toilet} too. */
  public boolean isIn(String wanted) {
    return group.equals(wanted) || group.endsWith("-" + wanted);
  }

  /** The categories file: those that the venue uses, by code. */
  public record Index(Map<String, Category> categories) {}
}
