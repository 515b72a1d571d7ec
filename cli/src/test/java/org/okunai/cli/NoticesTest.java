package org.okunai.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.okunai.format.Json;

/** THIRD-PARTY-NOTICES.md names what the archive ships or installs. */
class NoticesTest {
  private static final Path ROOT = Path.of(System.getProperty("okunai.root"));
  private static final Pattern NOT_SHIPPED =
      Pattern.compile(
          "okunai|surefire|junit|jqwik|assertj|archunit|opentest4j|apiguardian|byte-buddy");

  /** The names in the first column of a section's table. */
  private static List<String> listed(String heading) throws IOException {
    String section =
        Files.readString(ROOT.resolve("THIRD-PARTY-NOTICES.md"))
            .split("## " + heading, -1)[1]
            .split("\n## ", -1)[0];
    return section
        .lines()
        .filter(line -> line.startsWith("| `"))
        .flatMap(line -> matches("`(.+?)`", line.split("\\|", -1)[1]).stream())
        .toList();
  }

  private static List<String> matches(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }

  @Test
  void namesEveryJarAndNoOther() throws IOException {
    List<String> jars =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> Path.of(entry).getFileName().toString())
            .filter(name -> name.endsWith(".jar") && !NOT_SHIPPED.matcher(name).lookingAt())
            .map(name -> name.replaceFirst("-\\d.*", ""))
            .toList();
    List<String> patterns = listed("Java").stream().map(name -> name.replace("*", ".+")).toList();
    assertThat(jars).contains("picocli");
    assertThat(jars.stream().filter(jar -> patterns.stream().noneMatch(jar::matches)))
        .as("jars missing from THIRD-PARTY-NOTICES.md")
        .isEmpty();
    assertThat(patterns).allMatch(pattern -> jars.stream().anyMatch(jar -> jar.matches(pattern)));
  }

  @Test
  void namesEveryNpmPackage() throws IOException {
    for (String manifest : List.of("web-client/package.json", "tiler/geoid/package.json")) {
      JsonNode dependencies =
          Json.MAPPER.readTree(ROOT.resolve(manifest).toFile()).get("dependencies");
      assertThat(listed("npm"))
          .containsAll(dependencies.properties().stream().map(Map.Entry::getKey).toList());
    }
  }

  @Test
  void namesEveryPythonPackageAndNoOther() throws IOException {
    String pins = Files.readString(ROOT.resolve("tiler/src/main/python/requirements.txt"));
    assertThat(listed("Python")).hasSameElementsAs(matches("(?m)^([\\w-]+)==", pins));
  }
}
