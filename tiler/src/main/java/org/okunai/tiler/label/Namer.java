package org.okunai.tiler.label;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.okunai.format.Category;
import org.okunai.format.Name;
import org.okunai.tiler.input.Translations;
import org.okunai.tiler.storeys.Texts;

/** Turns the source's texts into names in every known language, and notes what is missing. */
public final class Namer {
  private static final List<String> USUAL_ORDER =
      List.of("ja", "en", "ko", "zh-Hans", "zh-Hant", "fr", "es");

  private final String language;
  private final Translations translations;
  private final Set<String> languages = ConcurrentHashMap.newKeySet();
  private final Set<String> untranslated = ConcurrentHashMap.newKeySet();

  public Namer(String language, Translations translations) {
    this.language = language;
    this.translations = translations;
    languages.add(language);
  }

  public Name of(String text) {
    return of(Optional.of(text), Optional.empty());
  }

  /** With no text, the category's name. So too for a text that only repeats that name. */
  Name of(Optional<String> text, Optional<Category> category) {
    Map<String, String> general =
        category.map(known -> (Map<String, String>) known.name().texts()).orElse(Map.of());
    Map<String, String> texts = new TreeMap<>();
    if (text.isEmpty()
        || general.values().stream()
            .anyMatch(word -> Texts.fold(word).equals(Texts.fold(text.get())))) {
      texts.putAll(general);
    }
    // The operator's own wording wins, for a category's name too.
    text.or(() -> Optional.ofNullable(general.get(language)))
        .ifPresent(
            source -> {
              texts.putAll(translations.find(source));
              texts.put(language, source);
            });
    boolean complete = texts.keySet().containsAll(translations.languages()) && texts.size() > 1;
    if (!complete
        && text.filter(source -> source.codePoints().anyMatch(Character::isLetter)).isPresent()) {
      untranslated.add(text.get());
    }
    languages.addAll(texts.keySet());
    return Name.of(texts);
  }

  /** Every language of the names made so far, the venue's own first. */
  public List<String> languages() {
    return languages.stream()
        .sorted(
            Comparator.<String, Boolean>comparing(tag -> !tag.equals(language))
                .thenComparing(
                    tag ->
                        USUAL_ORDER.contains(tag) ? USUAL_ORDER.indexOf(tag) : USUAL_ORDER.size())
                .thenComparing(Comparator.naturalOrder()))
        .toList();
  }

  /**
   * The published texts that lack a language of MultiLanguage.csv, or have no translation at all.
   */
  public List<String> untranslated() {
    return untranslated.stream().sorted().toList();
  }
}
