package org.okunai.format.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.okunai.format.BadInputException;

class SettingsTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private Settings load(String text, Charset charset) throws IOException {
    return Settings.defaults()
        .withFile(Files.write(folder.resolve("my.conf"), text.getBytes(charset)), warnings::add);
  }

  @Test
  void optionsBeatTheEnvironmentWhichBeatsTheFile() throws IOException {
    Settings file = load("server.port = 1\nserver.host = example", UTF_8);
    Settings environment = file.withEnvironment(Map.of("OKUNAI_SERVER_PORT", "2"), warnings::add);
    assertThat(
            Stream.of(Settings.defaults(), file, environment, environment.with("server.port", 3))
                .map(each -> each.text("server.port")))
        .containsExactly("8080", "1", "2", "3");
    assertThat(environment.text("server.host")).isEqualTo("example");
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "windows-31j"})
  void readsWhatEditorsSave(String charset) throws IOException {
    Settings settings =
        load(
            "# 設定\r\n  Tiler.Categories = \"C:\\駅\\表.csv\"  # ours\r\nserver.port＝８０８１\r",
            Charset.forName(charset));
    assertThat(settings.text("tiler.categories")).isEqualTo("C:\\駅\\表.csv");
    assertThat(settings.integer("server.port", 0, 65535)).isEqualTo(8081);
  }

  @Test
  void warnsOfUnknownSettings() throws IOException {
    load("\uFEFF\nserver.prot = 1", UTF_8)
        .withEnvironment(Map.of("OKUNAI_TILER_NOPE", "1", "OKUNAI_JAVA_OPTS", "x"), warnings::add);
    assertThat(warnings).hasSize(2);
    assertThat(warnings.get(0)).contains("my.conf line 2", "server.prot");
    assertThat(warnings.get(1)).contains("OKUNAI_TILER_NOPE");
  }

  @Test
  void refusalsNameTheLine() {
    assertThatThrownBy(() -> load("\n\nserver.port = many", UTF_8).integer("server.port", 0, 65535))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("my.conf line 3", "many", "whole number");
    assertThatThrownBy(() -> load("server.port = 1\nserver.port = 2", UTF_8))
        .hasMessageContainingAll("line 1", "line 2");
    assertThatThrownBy(() -> load("{\"port\": 1}", UTF_8))
        .hasMessageContainingAll("line 1", "name = value");
  }

  @Test
  void readsUnits() {
    assertThat(Settings.defaults().with("tiler.keep-for", "1.5 h").duration("tiler.keep-for"))
        .isEqualTo(Duration.ofMinutes(90));
    assertThat(Settings.defaults().with("tiler.keep-for", "64MB").bytes("tiler.keep-for"))
        .isEqualTo(64L << 20);
  }
}
