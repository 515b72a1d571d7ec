package org.okunai.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.okunai.format.Json;

/** The sample through IfcOpenShell, as it is and with faults put in. */
class CheckCommandTest {
  private static final Path SAMPLE = Path.of(System.getProperty("okunai.root"), "samples/station");

  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int check(Object... arguments) {
    String[] line =
        Stream.concat(Stream.of("check"), Stream.of(arguments).map(Object::toString))
            .toArray(String[]::new);
    return Okunai.run(new PrintWriter(out), new PrintWriter(err), line);
  }

  private void copySample(UnaryOperator<String> change) throws IOException {
    for (String name : List.of("FacilityMaster.csv", "MultiLanguage.csv")) {
      Files.copy(SAMPLE.resolve(name), folder.resolve(name));
    }
    Files.writeString(
        folder.resolve("Sample.ifc"), change.apply(Files.readString(SAMPLE.resolve("Sample.ifc"))));
  }

  private List<String> codes() throws IOException {
    return Json.MAPPER.readTree(out.toString()).findValuesAsText("code");
  }

  @Test
  void theSampleIsClean() {
    assertThat(check(SAMPLE)).isZero();
    assertThat(out.toString().strip()).isEqualTo("Checked sample: 0 errors, 0 warnings.");
  }

  @Test
  void findsFaultsInARealFileAndMarksThemOnThePlan() throws IOException {
    copySample(
        ifc ->
            ifc.replace("'B005'", "'B500'")
                // The ATM moves into the lockers.
                .replace("((-21.,8.5,0.))", "((-5.,8.5,0.))")
                .replaceFirst("IFCZONE\\('[^']+'", "IFCZONE(\\$"));
    Path page = folder.resolve("out/report.html");
    assertThat(check(folder, "--json", "--html", page)).isEqualTo(1);
    assertThat(codes()).containsExactly("id-missing", "space-category", "fixture-overlap");
    JsonNode clash = Json.MAPPER.readTree(out.toString()).at("/findings/2");
    assertThat(clash.get("storeyName").asText()).isEqualTo("1階");
    assertThat(clash.at("/position/0").asDouble()).isCloseTo(-2575, within(0.4));
    assertThat(Files.readString(page)).contains("sample: 1階", "<a id=\"m3\"");
  }

  @Test
  void anUnreadableFacilityDoesNotStopTheOthers() throws IOException {
    copySample(ifc -> ifc);
    Files.writeString(folder.resolve("Broken.ifc"), "not a model");
    Files.writeString(
        folder.resolve("FacilityMaster.csv"), "2,故障駅,Broken,9\n", StandardOpenOption.APPEND);
    assertThat(check(folder, "--json")).isEqualTo(2);
    assertThat(codes()).containsExactly("unreadable");
    assertThat(out.toString()).contains("\"facilities\":[\"sample\"]", "Broken.ifc");
  }

  @Test
  void aMissingInputIsBadUsage() {
    assertThat(check(folder.resolve("nowhere"))).isEqualTo(2);
    assertThat(err.toString()).contains("nowhere").doesNotContain("Exception");
  }

  @Test
  void theReportNeverOverwritesAModel() throws IOException {
    Path model = Files.writeString(folder.resolve("Mine.ifc"), "kept");
    assertThat(check("--html", model, SAMPLE)).isEqualTo(2);
    assertThat(model).hasContent("kept");
  }
}
