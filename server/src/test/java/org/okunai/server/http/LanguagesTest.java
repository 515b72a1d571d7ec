package org.okunai.server.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LanguagesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "zh-TW | zh-Hant",
        "zh-HK, en | zh-Hant",
        "zh-CN | zh-Hans",
        "zh | zh-Hans",
        "zh-Hans-TW | zh-Hans",
        "zh_hant_CN | zh-Hant",
        "ko-KR | ko",
        "pt | pt-BR",
        "de, ko;q=0.2 | ko",
        "en;q=0.1, ko | ko",
        "ko;q=0, de | en",
        "* | ja",
        ";;, | ja"
      })
  void choosesAsABrowserMeans(String header, String language) {
    List<String> offered = List.of("ja", "en", "ko", "zh-Hans", "zh-Hant", "pt-BR");
    assertThat(Languages.choose(Languages.accepted(header), offered, "ja")).isEqualTo(language);
  }
}
