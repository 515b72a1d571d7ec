package org.okunai.server.search;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.okunai.format.Category;
import org.okunai.format.Feature;
import org.okunai.format.Kind;
import org.okunai.format.Name;
import org.okunai.format.Position;
import org.okunai.format.Storey;
import org.okunai.format.Venue;
import org.okunai.server.cache.Indexes;

/**
 * A venue's places, by every name they have. A venue has a few thousand distinct texts, so a query
 * scores each text once, and a place takes the best of its own.
 */
public final class SearchIndex implements Indexes.Index {
  /** Each word is compared with every text, so only this many count. */
  private static final int WORDS = 8;

  private static final double CATEGORY_WEIGHT = 0.85;
  private static final double OTHER_LANGUAGE_WEIGHT = 0.97;
  private static final double RESTRICTED_WEIGHT = 0.5;

  /** Empty sets leave the results unfiltered; a blank text finds every place that passes. */
  public record Query(
      String text, String language, Set<String> storeys, Set<String> categories, int limit) {}

  /** {@code label} is the name in the query's language. */
  public record Result(
      String id,
      Kind kind,
      Name name,
      String label,
      @Nullable String category,
      String storey,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> storeys,
      Position position) {}

  /** A text that a place is found by; {@code language} is empty when it is of none. */
  private record Term(int phrase, double weight, String language) {}

  private record Place(
      Feature feature,
      @Nullable Category category,
      List<Term> own,
      List<Term> shared,
      double storeysFromMain) {}

  private record Hit(Place place, double score, String label) {}

  private final String venueLanguage;
  private final List<Phrase> phrases = new ArrayList<>();
  private final List<Place> places = new ArrayList<>();

  public SearchIndex(Venue venue, List<Feature> features, Map<String, Category> categories) {
    venueLanguage = venue.language();
    Map<String, Integer> known = new HashMap<>();
    Map<String, List<Term>> categoryTerms = new HashMap<>();
    categories.forEach(
        (code, category) ->
            categoryTerms.put(
                code, terms(known, category.name(), category.synonyms(), CATEGORY_WEIGHT)));
    double main = ordinal(venue, venue.mainStorey());
    for (Feature feature : features) {
      String code = Objects.requireNonNullElse(feature.category(), "");
      if (feature.kind() == Kind.TAG
          || (feature.name().isEmpty() && !categories.containsKey(code))) {
        continue;
      }
      List<String> aliases =
          Stream.of("number", "longName")
              .map(feature.attributes()::get)
              .filter(Objects::nonNull)
              .toList();
      places.add(
          new Place(
              feature,
              categories.get(code),
              terms(known, feature.name(), aliases, 1),
              categoryTerms.getOrDefault(code, List.of()),
              Math.abs(ordinal(venue, feature.storey()) - main)));
    }
  }

  @Override
  public long bytes() {
    return 1500L * places.size() + 300L * phrases.size();
  }

  /** The best first. Typos are allowed for only when nothing matches as typed. */
  public List<Result> search(Query query) {
    List<Place> candidates = places.stream().filter(place -> passes(place, query)).toList();
    List<Hit> hits;
    if (query.text().isBlank()) {
      hits = candidates.stream().map(place -> hit(place, 1, query)).toList();
    } else {
      Phrase typed = Phrase.of(query.text());
      hits = match(candidates, typed, query, false);
      if (hits.isEmpty()) {
        hits = match(candidates, typed, query, true);
      }
    }
    return hits.stream()
        .sorted(
            Comparator.comparingDouble((Hit hit) -> -hit.score())
                .thenComparingInt(hit -> -priority(hit.place()))
                .thenComparingDouble(hit -> hit.place().storeysFromMain())
                // The shorter name has more of itself matched, and 2 comes before 10.
                .thenComparingInt(hit -> hit.label().length())
                .thenComparing(Hit::label)
                .thenComparing(hit -> hit.place().feature().id()))
        .limit(query.limit())
        .map(SearchIndex::result)
        .toList();
  }

  private List<Hit> match(List<Place> candidates, Phrase typed, Query query, boolean typos) {
    if (typed.words().isEmpty()) {
      return List.of();
    }
    int[] whole = phrases.stream().mapToInt(text -> Match.whole(typed, text)).toArray();
    List<int[]> words =
        typed.words().stream().limit(WORDS).map(word -> scores(word, typos)).toList();
    List<Hit> hits = new ArrayList<>();
    for (Place place : candidates) {
      // Each word may be in a different text: "komorebi cafe" is a name and a category.
      double sum = 0;
      for (int[] scores : words) {
        double best = best(place, scores, query.language());
        if (best == 0) {
          sum = 0;
          break;
        }
        sum += best;
      }
      double score = Math.max(best(place, whole, query.language()), sum / words.size());
      if (score > 0) {
        hits.add(hit(place, score, query));
      }
    }
    return hits;
  }

  private int[] scores(String word, boolean typos) {
    return phrases.stream()
        .mapToInt(text -> Math.max(Match.word(word, text), typos ? Match.typo(word, text) : 0))
        .toArray();
  }

  private static double best(Place place, int[] scores, String language) {
    double best = 0;
    for (List<Term> terms : List.of(place.own(), place.shared())) {
      for (Term term : terms) {
        if (scores[term.phrase()] > 0) {
          boolean foreign = !term.language().isEmpty() && !term.language().equals(language);
          best =
              Math.max(
                  best,
                  scores[term.phrase()] * term.weight() * (foreign ? OTHER_LANGUAGE_WEIGHT : 1));
        }
      }
    }
    return best;
  }

  private Hit hit(Place place, double score, Query query) {
    boolean restricted = "true".equals(place.feature().attributes().get("restricted"));
    Category category = place.category();
    Name name =
        place.feature().name().isEmpty() && category != null
            ? category.name()
            : place.feature().name();
    return new Hit(
        place,
        score * (restricted ? RESTRICTED_WEIGHT : 1),
        name.in(query.language(), venueLanguage));
  }

  private static boolean passes(Place place, Query query) {
    Feature feature = place.feature();
    Category category = place.category();
    return (query.storeys().isEmpty() || query.storeys().stream().anyMatch(feature::isOn))
        && (query.categories().isEmpty()
            || query.categories().stream()
                .anyMatch(
                    wanted ->
                        wanted.equalsIgnoreCase(feature.category())
                            || wanted.equals(feature.kind().id())
                            || (category != null && category.isIn(wanted))));
  }

  private List<Term> terms(
      Map<String, Integer> known, Name name, List<String> aliases, double weight) {
    List<Term> terms = new ArrayList<>();
    name.texts()
        .forEach((language, text) -> terms.add(new Term(phrase(known, text), weight, language)));
    aliases.forEach(text -> terms.add(new Term(phrase(known, text), weight, "")));
    return terms;
  }

  private int phrase(Map<String, Integer> known, String text) {
    return known.computeIfAbsent(
        text,
        absent -> {
          phrases.add(Phrase.of(text));
          return phrases.size() - 1;
        });
  }

  private static double ordinal(Venue venue, String storey) {
    return venue.findStorey(storey).map(Storey::ordinal).orElse(0.0);
  }

  private static int priority(Place place) {
    return place.category() == null ? 0 : place.category().priority();
  }

  private static Result result(Hit hit) {
    Feature feature = hit.place().feature();
    return new Result(
        feature.id(),
        feature.kind(),
        feature.name(),
        hit.label(),
        feature.category(),
        feature.storey(),
        feature.storeys(),
        feature.position());
  }
}
