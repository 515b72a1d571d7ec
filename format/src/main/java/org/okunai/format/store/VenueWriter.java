package org.okunai.format.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.okunai.format.Json;
import org.okunai.format.Venue;

/**
 * Publishes one version of a venue. Nothing that readers see changes until {@link #commit}, and
 * closing without one removes what was added. Files may be added from many threads.
 */
public final class VenueWriter implements AutoCloseable {
  private final VenueFolder folder;
  private final FolderLock lock;
  private final Map<String, Long> wireBytes = new ConcurrentHashMap<>();
  private final List<Path> created = new ArrayList<>();
  private boolean committed;
  private boolean closed;

  private VenueWriter(VenueFolder folder, FolderLock lock) {
    this.folder = folder;
    this.lock = lock;
  }

  /** Waits for any other writer of this venue to finish. */
  public static VenueWriter open(Path store, String id) throws IOException {
    if (!VenueFolder.isVenueId(id)) {
      throw new IllegalArgumentException("not a venue id: " + id);
    }
    Path path = store.resolve(id);
    return new VenueWriter(new VenueFolder(path), FolderLock.await(path));
  }

  public VenueFolder folder() {
    return folder;
  }

  /** Stores a file with its compressed copies, and returns its reference, {@code files/<name>}. */
  public String add(byte[] content, String extension, Compression compression) throws IOException {
    String name = Hashes.of(content) + "." + extension;
    Path file = folder.file(name);
    if (wireBytes.putIfAbsent(name, 0L) == null) {
      Path brotli = file.resolveSibling(name + ".br");
      Path gzip = file.resolveSibling(name + ".gz");
      if (!Files.exists(brotli) || !Files.exists(gzip) || !holds(file, content)) {
        create(brotli, compression.brotli(content));
        create(gzip, compression.gzip(content));
        create(file, content);
      }
      wireBytes.put(name, Math.min(content.length, Files.size(brotli)));
    }
    return VenueFolder.FILES + "/" + name;
  }

  public String addJson(Object document, String extension, Compression compression)
      throws IOException {
    return add(Json.write(document), extension, compression);
  }

  /** The bytes that a client with brotli downloads for the added files of one extension. */
  public long wireBytes(String extension) {
    return wireBytes.entrySet().stream()
        .filter(file -> file.getKey().endsWith(extension))
        .mapToLong(Map.Entry::getValue)
        .sum();
  }

  /**
   * Makes the added files the current version.
   *
   * @param draft its {@code version} and {@code manifest} are filled in here
   */
  public Venue commit(Venue draft, Retention retention) throws IOException {
    List<String> names = wireBytes.keySet().stream().sorted().toList();
    String manifest =
        addJson(
            new VenueFolder.Manifest(names, draft.isPrivate()),
            Retention.MANIFEST,
            Compression.QUICK);
    Venue venue =
        draft.withVersion(Hashes.of(Json.write(draft.withVersion("", manifest))), manifest);
    byte[] json = Json.write(venue);
    Path file = folder.path().resolve(VenueFolder.VENUE_FILE);
    if (!holds(file, json)) {
      // Versions are ordered by this time, which keeps the clock out of every file's bytes.
      Files.setLastModifiedTime(folder.file(manifest), FileTime.from(Instant.now()));
      syncFolder(folder.path().resolve(VenueFolder.FILES));
      replace(file, json);
    }
    committed = true;
    syncFolder(folder.path());
    retention.sweep(folder, VenueFolder.fileName(manifest));
    return venue;
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    try (lock) {
      if (!committed) {
        for (Path file : created) {
          Files.deleteIfExists(file);
        }
        deleteIfEmpty(folder.path().resolve(VenueFolder.FILES));
      }
    }
    deleteIfEmpty(folder.path());
  }

  // One at a time, so that a thread still at work after another failed leaves nothing behind.
  private synchronized void create(Path file, byte[] content) throws IOException {
    if (closed) {
      throw new IOException("the run has already failed");
    }
    Files.createDirectories(file.getParent());
    if (!Files.exists(file)) {
      created.add(file);
    }
    replace(file, content);
  }

  private static boolean holds(Path file, byte[] content) throws IOException {
    return Files.isRegularFile(file)
        && Files.size(file) == content.length
        && Arrays.equals(Files.readAllBytes(file), content);
  }

  private static void replace(Path file, byte[] content) throws IOException {
    Path partial = file.resolveSibling(file.getFileName() + ".partial");
    try {
      Files.deleteIfExists(partial);
      try (FileChannel channel =
          FileChannel.open(partial, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        for (ByteBuffer bytes = ByteBuffer.wrap(content); bytes.hasRemaining(); ) {
          channel.write(bytes);
        }
        channel.force(false);
      }
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private static void syncFolder(Path path) {
    try (FileChannel channel = FileChannel.open(path, StandardOpenOption.READ)) {
      channel.force(true);
    } catch (IOException e) {
      // Windows and some network file systems cannot sync a folder.
    }
  }

  private static void deleteIfEmpty(Path path) throws IOException {
    try {
      if (!Files.isSymbolicLink(path)) {
        Files.deleteIfExists(path);
      }
    } catch (DirectoryNotEmptyException e) {
      // It holds a published version, or another writer has come in.
    }
  }
}
