package org.okunai.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.aayushatharva.brotli4j.decoder.Decoder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.okunai.format.Venue;

class FilesTest {
  @TempDir static Path store;
  static Client client;
  static Venue venue;
  static String url;
  static byte[] bytes;

  @BeforeAll
  static void start() throws IOException {
    venue = new TestVenue("test").publish(store);
    client = new Client(store);
    url = "/v1/venues/test/" + venue.features();
    bytes = Files.readAllBytes(store.resolve("test").resolve(venue.features()));
  }

  @AfterAll
  static void stop() {
    client.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "gzip, deflate, br, zstd | br",
        "gzip | gzip",
        "GZIP;q=0.9, br;q=0.1 | gzip",
        "br;q=0, * | gzip",
        "* | br",
        "identity |",
        "deflate |",
        "br;q=0.2, identity |",
        "br;q=nonsense |"
      })
  void choosesTheEncoding(String accepted, String chosen) throws IOException {
    Client.Reply reply = client.get(url, "Accept-Encoding", accepted);
    assertThat(reply.header("content-encoding")).isEqualTo(chosen);
    assertThat(reply.header("vary")).isEqualTo("Accept-Encoding");
    byte[] plain =
        chosen == null
            ? reply.body()
            : chosen.equals("br")
                ? Decoder.decompress(reply.body()).getDecompressedData()
                : new GZIPInputStream(new ByteArrayInputStream(reply.body())).readAllBytes();
    assertThat(plain).isEqualTo(bytes);
  }

  @Test
  void eachEncodingHasItsOwnEtag() {
    String brotli = client.get(url, "Accept-Encoding", "br").header("etag");
    assertThat(
            List.of(
                brotli,
                client.get(url, "Accept-Encoding", "gzip").header("etag"),
                client.get(url).header("etag")))
        .doesNotHaveDuplicates();
    Client.Reply same =
        client.get(url, "Accept-Encoding", "br", "If-None-Match", "\"x\", W/" + brotli);
    assertThat(same.status()).isEqualTo(304);
    assertThat(same.body()).isEmpty();
    assertThat(same.header("etag")).isEqualTo(brotli);
    assertThat(same.header("cache-control")).contains("immutable");
    assertThat(client.get(url, "If-None-Match", brotli).status()).isEqualTo(200);
    assertThat(client.get(url, "If-Match", brotli).status()).isEqualTo(412);
  }

  @Test
  void headHasTheHeadersOfGetAndNoBody() throws IOException {
    String reply = client.raw("HEAD " + url + " HTTP/1.1\r\nHost: a\r\nConnection: close\r\n\r\n");
    assertThat(reply)
        .contains("content-length: " + bytes.length, client.get(url).header("etag"))
        .endsWith("\r\n\r\n");
  }

  @Test
  void servesRanges() {
    int size = bytes.length;
    Client.Reply middle = client.get(url, "Range", "bytes=10-19");
    assertThat(middle.status()).isEqualTo(206);
    assertThat(middle.header("content-range")).isEqualTo("bytes 10-19/" + size);
    assertThat(middle.body()).isEqualTo(Arrays.copyOfRange(bytes, 10, 20));
    assertThat(client.get(url, "Range", "bytes=-5").body())
        .isEqualTo(Arrays.copyOfRange(bytes, size - 5, size));
    assertThat(client.get(url, "Range", "bytes=5-99999999999").body()).hasSize(size - 5);
    assertThat(client.get(url, "Range", "bytes=5-", "If-Range", middle.header("etag")).status())
        .isEqualTo(206);
    assertThat(client.get(url, "Range", "bytes=5-", "If-Range", "\"old\"").body()).isEqualTo(bytes);
    for (String ignored : List.of("bytes=0-1,4-5", "bytes=9-2", "bytes=-", "lines=1-2")) {
      assertThat(client.get(url, "Range", ignored).body()).isEqualTo(bytes);
    }
    Client.Reply past = client.get(url, "Range", "bytes=" + size + "-");
    assertThat(past.status()).isEqualTo(416);
    assertThat(past.header("content-range")).isEqualTo("bytes */" + size);
  }

  @Test
  void onlyHashedFilesAreImmutable() throws IOException {
    assertThat(client.get(url + "?v=cesium").header("cache-control"))
        .isEqualTo("public, max-age=31536000, immutable");
    for (String path : List.of("", "/test/venue.json", "/test/tileset.json")) {
      assertThat(client.get("/v1/venues" + path).header("cache-control")).isEqualTo("no-cache");
    }
    assertThat(client.get("/v1/venues/test/venue.json").body())
        .isEqualTo(Files.readAllBytes(store.resolve("test/venue.json")));
    assertThat(
            client.get("/v1/venues/test/" + venue.storeys().get(0).plan()).header("content-type"))
        .isEqualTo("application/geo+json");
  }

  @Test
  void stableTilesetsLeadToTheirTiles() {
    for (String path :
        List.of("tileset.json", "storeys/" + Client.encode(TestVenue.GROUND) + "/tileset.json")) {
      URI tileset = URI.create("/v1/venues/test/" + path);
      List<String> tiles = client.get(tileset.toString()).json().findValuesAsText("uri");
      assertThat(tiles).hasSize(path.startsWith("storeys") ? 2 : 4);
      for (String tile : tiles) {
        assertThat(client.get(tileset.resolve(tile).toString()).header("content-type"))
            .isEqualTo("model/gltf-binary");
      }
    }
  }

  @Test
  void errorsAreProblemsWithCorsAndNoEncoding() {
    Client.Reply reply =
        client.get("/v1/venues/test/files/0123456789abcdef.glb", "Accept-Encoding", "br");
    assertThat(reply.status()).isEqualTo(404);
    assertThat(reply.header("content-type")).isEqualTo("application/problem+json");
    assertThat(reply.header("access-control-allow-origin")).isEqualTo("*");
    assertThat(reply.header("content-encoding")).isNull();
    assertThat(reply.header("cache-control")).isEqualTo("no-store");
    assertThat(reply.json().path("title").asText()).isEqualTo("Not Found");
  }

  @ParameterizedTest
  @CsvSource({
    "'139,35,140,36', 1", "'139.7003,35.69005,139.7004,35.69006', 1", "'140,35,141,36', 0",
        "'139,36,140,37', 0",
    "'130,30,-170,40', 1", "'170,30,-170,40', 0", "'-180,-90,180,90', 1", "'499,35,500,36', 1"
  })
  void boxNarrowsTheCatalogue(String box, int count) {
    assertThat(client.get("/v1/venues?bbox=" + box).json().required("venues")).hasSize(count);
  }

  @Test
  void catalogueUrlIsRelativeToIt() {
    String relative = client.get("/v1/venues").json().at("/venues/0/url").asText();
    assertThat(
            client
                .get(URI.create("/v1/venues").resolve(relative).toString())
                .json()
                .path("id")
                .asText())
        .isEqualTo("test");
  }

  @Test
  void speaksHttp2InTheClear() throws Exception {
    HttpClient http = HttpClient.newBuilder().version(HttpClient.Version.HTTP_2).build();
    for (int i = 0; i < 2; i++) {
      HttpResponse<byte[]> response =
          http.send(
              HttpRequest.newBuilder(URI.create(client.server.url()).resolve(url)).build(),
              HttpResponse.BodyHandlers.ofByteArray());
      assertThat(response.version()).isEqualTo(HttpClient.Version.HTTP_2);
      assertThat(response.body()).isEqualTo(bytes);
    }
    HttpRequest post =
        HttpRequest.newBuilder(URI.create(client.server.url()))
            .POST(HttpRequest.BodyPublishers.ofString("x"))
            .build();
    assertThat(http.send(post, HttpResponse.BodyHandlers.ofString()).body())
        .contains("\"status\":405");
  }
}
