package org.okunai.format.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.aayushatharva.brotli4j.decoder.Decoder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.okunai.format.Name;
import org.okunai.format.Position;
import org.okunai.format.Venue;

class VenueWriterTest {
  @TempDir Path store;

  private static Venue draft(String file) {
    return new Venue(
        Venue.FORMAT,
        "v",
        "",
        Name.of("en", "V"),
        "en",
        List.of("en"),
        false,
        new Venue.Placement("options", null, new Position(139, 35, 40), true, 37),
        List.of(139.0, 35.0, 139.1, 35.1),
        file,
        List.of(),
        "s",
        List.of(),
        new Venue.Site(null, null, null, null, null, null, null),
        List.of(),
        file,
        file,
        file,
        null,
        "");
  }

  private Venue publish(String content, Retention retention) throws IOException {
    try (VenueWriter writer = VenueWriter.open(store, "v")) {
      return writer.commit(
          draft(writer.add(content.getBytes(UTF_8), "json", Compression.QUICK)), retention);
    }
  }

  private VenueFolder folder() {
    return new VenueFolder(store.resolve("v"));
  }

  private List<Path> everything() throws IOException {
    try (Stream<Path> files = Files.walk(store)) {
      return files.sorted().toList();
    }
  }

  @Test
  void publishesFilesWithCompressedCopiesAndNothingElse() throws IOException {
    Venue venue = publish("one", Retention.CURRENT_ONLY);
    assertThat(folder().readVenue()).isEqualTo(venue);
    assertThat(Decoder.decompress(folder().read(venue.tileset() + ".br")).getDecompressedData())
        .asString(UTF_8)
        .isEqualTo("one");
    assertThat(
            new GZIPInputStream(new ByteArrayInputStream(folder().read(venue.tileset() + ".gz"))))
        .hasContent("one");
    assertThat(folder().path().toFile().list()).containsExactlyInAnyOrder("venue.json", "files");
    assertThat(publish("one", Retention.CURRENT_ONLY).version()).isEqualTo(venue.version());
    assertThat(publish("two", Retention.CURRENT_ONLY).version()).isNotEqualTo(venue.version());
  }

  @Test
  void keepsTheLastVersionsAndThoseJustReplaced() throws IOException {
    List<Path> files = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      files.add(folder().file(publish("v" + i, new Retention(1, Duration.ofHours(1))).tileset()));
    }
    assertThat(files).allMatch(Files::exists);
    publish("last", new Retention(3, Duration.ZERO));
    assertThat(files.stream().map(Files::exists)).containsExactly(false, false, true, true);
  }

  @Test
  void aRunThatFailsLeavesTheStoreAsItWas() throws IOException {
    publish("one", Retention.CURRENT_ONLY);
    List<Path> before = everything();
    for (String id : List.of("v", "new")) {
      try (VenueWriter writer = VenueWriter.open(store, id)) {
        writer.add("one".getBytes(UTF_8), "json", Compression.QUICK);
        writer.add("two".getBytes(UTF_8), "json", Compression.QUICK);
      }
    }
    assertThat(everything()).isEqualTo(before);
  }

  @Test
  void mendsADamagedFileAndSweepsWhatAKilledRunLeft() throws IOException {
    Path file = folder().file(publish("one", Retention.CURRENT_ONLY).tileset());
    Files.writeString(file, "bad");
    Path leftover = Files.writeString(file.resolveSibling("0123456789abcdef.glb.partial"), "half");
    publish("one", Retention.CURRENT_ONLY);
    assertThat(file).hasContent("one");
    assertThat(leftover).doesNotExist();
  }

  @Test
  void writersTakeTurns() throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(4);
    for (Future<Venue> run :
        threads.invokeAll(
            IntStream.range(0, 16)
                .<Callable<Venue>>mapToObj(i -> () -> publish("v" + i, Retention.CURRENT_ONLY))
                .toList())) {
      assertThat(run.get().version()).isNotEmpty();
    }
    threads.shutdown();
    assertThat(folder().read(folder().readVenue().tileset())).asString(UTF_8).startsWith("v");
  }

  @Test
  void refusesANewerFormatAndNamesThatLeaveTheFolder() {
    assertThatThrownBy(() -> VenueFolder.parse("{\"format\": 2}".getBytes(UTF_8)))
        .hasMessageContainingAll("format 2", "Upgrade");
    assertThatThrownBy(() -> folder().read("files/../venue.json"))
        .isInstanceOf(NoSuchFileException.class);
  }
}
