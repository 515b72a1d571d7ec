package org.okunai.tiler;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.okunai.format.settings.Settings;
import org.okunai.format.store.Hashes;
import org.okunai.tiler.extract.CacheFolder;

/** Results kept between runs in the cache folder, each under a hash of all that it depends on. */
public final class Memo {
  private static final int KEPT = 256;

  /** Makes a result that is not in the cache. */
  public interface Maker {
    byte[] make() throws IOException;
  }

  private final Path folder;
  private final boolean enabled;

  public Memo(Settings settings, String topic, boolean enabled) {
    this.folder = CacheFolder.of(settings).resolve(topic);
    this.enabled = enabled;
  }

  public byte[] get(Supplier<String> key, Maker maker) throws IOException {
    if (!enabled) {
      return maker.make();
    }
    Path file = folder.resolve(key.get());
    Optional<byte[]> kept = read(file);
    if (kept.isPresent()) {
      return kept.get();
    }
    byte[] made = maker.make();
    try {
      Files.createDirectories(folder);
      try (OutputStream out = Files.newOutputStream(file)) {
        out.write(Hashes.of(made).getBytes(UTF_8));
        out.write(made);
      }
      trim();
    } catch (IOException e) {
      // A full or read-only cache only costs time.
    }
    return made;
  }

  /** Each file starts with the hash of the rest, so one that is torn or damaged is made again. */
  private static Optional<byte[]> read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      String hash = new String(in.readNBytes(Hashes.LENGTH), UTF_8);
      return Optional.of(in.readAllBytes()).filter(bytes -> Hashes.of(bytes).equals(hash));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private void trim() throws IOException {
    Map<Path, Long> written = new HashMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      files.forEach(file -> written.put(file, file.toFile().lastModified()));
    }
    for (Map.Entry<Path, Long> old :
        written.entrySet().stream()
            .sorted(Map.Entry.<Path, Long>comparingByValue().reversed())
            .skip(KEPT)
            .toList()) {
      Files.deleteIfExists(old.getKey());
    }
  }
}
