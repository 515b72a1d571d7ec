package org.okunai.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.okunai.format.settings.Settings;

/** What can drift between the Dockerfile and the checkout, and shows without a Docker engine. */
class DockerfileTest {
  private static final Path ROOT = Path.of(System.getProperty("okunai.root"));

  private static List<String> matches(String regex, String file) throws IOException {
    return Pattern.compile(regex)
        .matcher(Files.readString(ROOT.resolve(file)))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  @Test
  void theBuildContextHasAllThatTheBuildReads() throws IOException {
    List<String> copied = matches("(?m)^COPY (\\w\\S*)", "Dockerfile");
    assertThat(copied).isNotEmpty().allMatch(file -> Files.exists(ROOT.resolve(file)));
    assertThat(matches("(?m)^!(.+)", ".dockerignore"))
        .containsAll(matches("<module>(.+)</module>", "pom.xml"))
        .containsAll(matches("<include>([^/<*]+)", "cli/src/dist/assembly.xml"))
        .containsAll(matches("(?m)^COPY (\\w+)/", "Dockerfile"));
  }

  @Test
  void itsVariablesAreSettings() throws IOException {
    Map<String, String> variables = new TreeMap<>();
    matches("(OKUNAI_\\w+=\\S+)", "Dockerfile").stream()
        .map(pair -> pair.split("=", 2))
        .forEach(pair -> variables.put(pair[0], pair[1]));
    List<String> warnings = new ArrayList<>();
    Settings settings = Settings.defaults().withEnvironment(variables, warnings::add);
    assertThat(warnings).isEmpty();
    assertThat(settings.text("server.host")).isEqualTo("0.0.0.0");
    assertThat(settings.text("input.python"))
        .isEqualTo(matches("-m venv (\\S+)", "Dockerfile").get(0) + "/bin/python");
  }

  @Test
  void neitherImageRunsAsRootAndServingHasNoPython() throws IOException {
    Map<String, String> stages = new TreeMap<>();
    for (String stage : matches("(?ms)^FROM (.*?)(?=^FROM|\\z)", "Dockerfile")) {
      stages.put(stage.lines().findFirst().orElseThrow().replaceFirst(".* AS ", ""), stage);
    }
    assertThat(stages.get("full")).containsPattern("(?m)^USER [1-9]");
    assertThat(stages.get("serve")).startsWith("base ").containsPattern("(?m)^USER [1-9]");
    assertThat(stages.get("base") + stages.get("serve")).doesNotContainIgnoringCase("python");
  }
}
