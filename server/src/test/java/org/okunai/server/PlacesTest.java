package org.okunai.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.sebasbaumh.mapbox.vectortile.adapt.jts.MvtReader;
import io.github.sebasbaumh.mapbox.vectortile.adapt.jts.TagKeyValueMapConverter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.okunai.format.Json;
import org.okunai.format.Position;

/** Search, features, tags and plan tiles, over HTTP. */
class PlacesTest {
  private static final String VENUE = "/v1/venues/test/";

  @TempDir static Path store;
  static Client client;

  @BeforeAll
  static void start() throws IOException {
    new TestVenue("test").publish(store);
    client = new Client(store);
  }

  @AfterAll
  static void stop() {
    client.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"といれ", "ﾄｲﾚ", "toilet", "restroom", "화장실", "TOILTE"})
  void findsToilets(String text) {
    assertThat(ids("q=" + Client.encode(text))).containsExactly("toilet");
  }

  @Test
  void filtersSearch() {
    assertThat(ids("category=toilet,B003")).containsExactly("toilet", "cafe$");
    assertThat(ids("category=toilet,B003&limit=1")).containsExactly("toilet");
    assertThat(ids("q=platform&storey=1F")).isEmpty();
    assertThat(ids("q=stairs&storey=1F")).containsExactly("stairs");
    assertThat(ids("q=central+gate")).containsExactly("gate");
    for (String query :
        List.of("", "q=+", "q=a&limit=0", "q=a&limit=x", "q=a&storey=9F", "q=" + "a".repeat(201))) {
      assertThat(client.get(VENUE + "search?" + query).status()).as(query).isEqualTo(400);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "'' | '' | 中央改札",
        "'' | fr, ja;q=0.8, en;q=0.5 | 中央改札",
        "'' | de | Central Gate",
        "en | ja | Central Gate",
        "ko | ja | Central Gate"
      })
  void labelsInTheLanguageAskedFor(String lang, String header, String label) {
    Client.Reply reply =
        client.get(VENUE + "search?q=gate&lang=" + lang, "Accept-Language", header);
    assertThat(reply.json().at("/results/0/label").asText()).isEqualTo(label);
    assertThat(reply.header("vary")).contains("Accept-Language", "Accept-Encoding");
  }

  @Test
  void givesAFeatureWithItsProperties() {
    for (String id : List.of("cafe$", "cafe%24")) {
      JsonNode feature = client.get(VENUE + "features/" + id).json();
      assertThat(feature.at("/name/ja").asText()).isEqualTo("カフェ木漏れ日");
      assertThat(feature.at("/propertySets/Pset/Finish").asText()).isEqualTo("tile");
    }
    assertThat(client.get(VENUE + "features/roof").json().path("kind").asText())
        .isEqualTo("overhead");
    assertThat(client.get(VENUE + "features/none").status()).isEqualTo(404);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        TestVenue.UCODE,
        "00001b00-00000003-00000000-0000abcd",
        "urn:ucode:_" + TestVenue.UCODE
      })
  void findsATag(String ucode) throws IOException {
    JsonNode tag = client.get("/v1/tags/" + ucode).json();
    assertThat(tag.path("venue").asText()).isEqualTo("test");
    assertThat(tag.path("storey").asText()).isEqualTo(TestVenue.GROUND);
    assertThat(Json.MAPPER.treeToValue(tag.path("position"), Position.class))
        .isEqualTo(TestVenue.centre(20, 0));
    assertThat(URI.create("/v1/tags/x").resolve(tag.path("url").asText()))
        .hasPath(VENUE + "venue.json");
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 18, 20})
  void planTilesPutASpaceWhereItIs(int zoom) throws IOException {
    Position centre = TestVenue.centre(10, 0);
    double x = (centre.longitude() + 180) / 360 * (1 << zoom);
    double y =
        (1 - Math.log(Math.tan(Math.PI / 4 + Math.toRadians(centre.latitude()) / 2)) / Math.PI)
            / 2
            * (1 << zoom);
    byte[] bytes =
        client.get(VENUE + "plan/" + zoom + "/" + (int) x + "/" + (int) y + ".mvt").body();
    GeometryFactory factory = new GeometryFactory();
    var tile =
        MvtReader.loadMvt(new ByteArrayInputStream(bytes), factory, new TagKeyValueMapConverter());
    Geometry point = factory.createPoint(new Coordinate(x % 1 * 4096, y % 1 * 4096));

    assertThat(tile.getLayer("plan").getGeometries())
        .allMatch(
            shape ->
                shape.isValid()
                    && new Envelope(-64, 4160, -64, 4160).contains(shape.getEnvelopeInternal()))
        .filteredOn(shape -> shape.contains(point))
        .extracting(Geometry::getUserData)
        .containsExactly(
            Map.of(
                "id",
                "cafe$",
                "kind",
                "space",
                "storey",
                TestVenue.GROUND,
                "ordinal",
                0.0,
                "category",
                "B003",
                "group",
                "food",
                "color",
                "#ffeedd",
                "name",
                "カフェ木漏れ日",
                "name:ja",
                "カフェ木漏れ日",
                "name:en",
                "Café Komorebi"));
    assertThat(tile.getLayer("labels").getGeometries())
        .anyMatch(label -> label.distance(point) < 1);
  }

  @Test
  void aVenueWithoutANetworkHasNoRoutes() {
    Client.Reply reply = client.get(VENUE + "route?from=gate&to=shop");
    assertThat(reply.status()).isEqualTo(404);
    assertThat(reply.json().path("type").asText()).isEqualTo("urn:okunai:no-route");
    assertThat(client.get(VENUE + "route?from=gate").json().path("detail").asText())
        .isEqualTo("Give to.");
  }

  @Test
  void planTilesElsewhereAreEmpty() {
    assertThat(client.get(VENUE + "plan/18/1/1.mvt").status()).isEqualTo(204);
    assertThat(client.get(VENUE + "plan/2/4/1.mvt").status()).isEqualTo(400);
  }

  @Test
  void styleShowsOneFloorAndNamesNoOtherServer() {
    Client.Reply style = client.get(VENUE + "style.json?storey=B1F&lang=en");
    assertThat(style.json().findValues("filter"))
        .isNotEmpty()
        .allMatch(filter -> filter.toString().endsWith("[\"get\",\"ordinal\"],-1.0]]"));
    assertThat(
            Pattern.compile("https?://[^\"]*")
                .matcher(style.text())
                .results()
                .map(match -> match.group()))
        .containsExactly(client.server.url() + "v1/venues/test/plan.json");
  }

  private static List<String> ids(String query) {
    return client.get(VENUE + "search?" + query).json().required("results").findValuesAsText("id");
  }
}
