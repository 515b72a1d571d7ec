package org.okunai.format.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Which replaced versions keep their files, for clients that are still loading them.
 *
 * @param versions the newest this many stay, the current one among them
 * @param grace so does any that was replaced less than this long ago
 */
public record Retention(int versions, Duration grace) {
  public static final Retention CURRENT_ONLY = new Retention(1, Duration.ZERO);
  static final String MANIFEST = "manifest.json";

  private record Version(String manifest, FileTime published) {}

  /** Deletes every file that no kept version lists. The caller holds the folder's lock. */
  void sweep(VenueFolder folder, String currentManifest) throws IOException {
    List<Path> files;
    try (Stream<Path> listing = Files.list(folder.path().resolve(VenueFolder.FILES))) {
      files = listing.toList();
    }
    Set<String> kept = new HashSet<>();
    for (String manifest : keptManifests(files, currentManifest)) {
      try {
        kept.addAll(folder.read(manifest, VenueFolder.Manifest.class).files());
        kept.add(manifest);
      } catch (IOException e) {
        if (manifest.equals(currentManifest)) {
          throw e;
        }
        // No client can use a version whose manifest is damaged, so it goes.
      }
    }
    for (Path file : files) {
      String name = file.getFileName().toString();
      if (VenueFolder.isFileName(name) && !kept.contains(name.replaceFirst("\\.(br|gz)$", ""))) {
        Files.deleteIfExists(file);
      }
    }
  }

  private List<String> keptManifests(List<Path> files, String current) throws IOException {
    List<Version> older = new ArrayList<>();
    for (Path file : files) {
      String name = file.getFileName().toString();
      if (name.endsWith("." + MANIFEST) && !name.equals(current)) {
        older.add(new Version(name, Files.getLastModifiedTime(file)));
      }
    }
    older.sort(Comparator.comparing(Version::published).reversed());
    List<String> kept = new ArrayList<>(List.of(current));
    Instant now = Instant.now();
    Instant replaced = now;
    for (Version version : older) {
      if (kept.size() < versions || replaced.plus(grace).isAfter(now)) {
        kept.add(version.manifest());
      }
      replaced = version.published().toInstant();
    }
    return kept;
  }
}
