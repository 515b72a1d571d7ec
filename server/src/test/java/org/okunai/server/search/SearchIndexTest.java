package org.okunai.server.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.okunai.format.Category;
import org.okunai.format.Feature;
import org.okunai.format.Kind;
import org.okunai.format.Name;
import org.okunai.server.TestVenue;

class SearchIndexTest {
  static SearchIndex index;

  @BeforeAll
  static void build(@TempDir Path store) throws IOException {
    Category toilet =
        new Category(
            Name.of("en", "Toilets"),
            "toilet",
            null,
            75,
            List.of("restroom", "トイレ", "toilet", "WC"));
    Category cafe = new Category(Name.of("en", "Café"), "food", null, 50, List.of());
    List<Feature> places = new ArrayList<>();
    Stream.of(
            "Platform 12",
            "Platform 21",
            "Platform 1",
            "Platform 2",
            "Toilet corridor",
            "Business centre",
            "Bus stop",
            "Gift shop",
            "Lift",
            "Coin lockers",
            "Große Straße",
            "みどりの窓口",
            "東口エレベーター",
            "バス",
            "ハス",
            "Exit A1",
            "Exit A10",
            "Exit B1",
            "에스컬레이터")
        .forEach(name -> places.add(place(name, null, Map.of())));
    places.add(place("Women’s toilets", "T", Map.of()));
    places.add(place("Men’s toilets", "T", Map.of()));
    places.add(place("Staff", "T", Map.of("restricted", "true")));
    places.add(place("Komorebi", "C", Map.of("number", "204")));
    index =
        new SearchIndex(
            new TestVenue("test").publish(store), places, Map.of("T", toilet, "C", cafe));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "platform 1 | Platform 1, Platform 12",
        "ＰＬＡＴＦＯＲＭ２ | Platform 2, Platform 21",
        "plat | Platform 1, Platform 2, Platform 12, Platform 21",
        "platfrom 21 | Platform 21",
        "platform 13 |",
        "toilet | Men’s toilets, Women’s toilets, Toilet corridor, Staff",
        "men's | Men’s toilets, Women’s toilets",
        "bus | Bus stop, Business centre",
        "lift | Lift",
        "lfit | Lift",
        "coinlocker | Coin lockers",
        "lockers coin | Coin lockers",
        "ocker | Coin lockers",
        "grosse strasse | Große Straße",
        "cafe komorebi | Komorebi",
        "204 | Komorebi",
        "ﾐﾄﾞﾘ | みどりの窓口",
        "窓口 | みどりの窓口",
        "えれべーたー | 東口エレベーター",
        "エレベータ | 東口エレベーター",
        "エレペーター | 東口エレベーター",
        "ばす | バス",
        "は゛す | バス",
        "a1 | Exit A1, Exit A10",
        "에스칼레이터 | 에스컬레이터",
        "?! |",
        "zebra |"
      })
  void ranks(String text, String names) {
    assertThat(index.search(new SearchIndex.Query(text, "en", Set.of(), Set.of(), 10)))
        .extracting(SearchIndex.Result::label)
        .containsExactly(names == null ? new String[0] : names.split(", "));
  }

  @Test
  void oneEditAgreesWithListingEveryEdit() {
    Random random = new Random(7);
    for (int i = 0; i < 20_000; i++) {
      String word = word(random);
      String other = word(random);
      assertThat(Match.withinOneEdit(word, "x" + other + "y", 1, other.length() + 1))
          .as("%s %s", word, other)
          .isEqualTo(edits(word).contains(other));
    }
  }

  private static Set<String> edits(String word) {
    Set<String> edits = new HashSet<>(Set.of(word));
    for (int at = 0; at <= word.length(); at++) {
      String head = word.substring(0, at);
      String tail = word.substring(at);
      for (String letter : List.of("", "a", "b", "c")) {
        edits.add(head + letter + tail);
        edits.add(head + letter + tail.substring(Math.min(1, tail.length())));
      }
      if (tail.length() > 1) {
        edits.add(head + tail.charAt(1) + tail.charAt(0) + tail.substring(2));
      }
    }
    return edits;
  }

  private static String word(Random random) {
    return random
        .ints(random.nextInt(5), 'a', 'd')
        .mapToObj(Character::toString)
        .collect(Collectors.joining());
  }

  private static Feature place(String name, String category, Map<String, String> attributes) {
    return new Feature(
        name,
        "IfcSpace",
        Kind.SPACE,
        Name.of("en", name),
        category,
        false,
        TestVenue.GROUND,
        List.of(),
        TestVenue.ORIGIN,
        List.of(),
        attributes,
        Map.of());
  }
}
