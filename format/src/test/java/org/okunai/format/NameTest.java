package org.okunai.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;

class NameTest {
  @Test
  void fallsBackToEnglishThenToTheVenuesLanguage() {
    Name both = Name.of(Map.of("ja", "改札", "en", "Gate", "ko", "개찰구"));
    assertThat(both.in("ko", "ja")).isEqualTo("개찰구");
    assertThat(both.in("fr", "ja")).isEqualTo("Gate");
    assertThat(Name.of(Map.of("es", "Puerta", "ja", "改札")).in("fr", "ja")).isEqualTo("改札");
    assertThat(Name.NONE.in("fr", "ja")).isEmpty();
  }

  @Test
  void isAPlainSortedObjectInJson() throws IOException {
    Name name = Name.of(Map.of("ja", "改札", "en", "Gate"));
    assertThat(new String(Json.write(name), UTF_8)).isEqualTo("{\"en\":\"Gate\",\"ja\":\"改札\"}");
    assertThat(Json.read(Json.write(name), Name.class)).isEqualTo(name);
  }
}
