package org.okunai.server.catalogue;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.okunai.format.BadInputException;
import org.okunai.format.Venue;
import org.okunai.format.store.VenueFolder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The last good version of each venue in a store. It polls, because a shared or mounted store sends
 * no events. One thread refreshes it and any may read it.
 */
public final class Catalogue {
  private static final Logger LOG = LoggerFactory.getLogger(Catalogue.class);

  /** A copy in progress mends itself with no change to venue.json, so faults are tried again. */
  private static final int POLLS_BETWEEN_TRIES = 3;

  private record Stamp(FileTime modified, long size, @Nullable Object file) {}

  private final Path store;
  private final Set<String> privateIds;
  private final Consumer<Published> retired;
  private final Map<String, Published> venues = new ConcurrentHashMap<>();
  private final Map<String, String> faults = new ConcurrentHashMap<>();
  private final Map<String, Stamp> stamps = new HashMap<>();
  private volatile boolean readable = true;
  private long polls;

  /** {@code retired} hears of each version that is replaced or removed. */
  public Catalogue(Path store, Set<String> privateIds, Consumer<Published> retired) {
    this.store = store;
    this.privateIds = privateIds;
    this.retired = retired;
    if (!Files.isDirectory(store) || !Files.isReadable(store)) {
      throw new BadInputException(
          store,
          "it is not a folder that can be read",
          "Give the folder that okunai tile --out wrote.");
    }
    if (Files.exists(store.resolve(VenueFolder.VENUE_FILE))) {
      throw new BadInputException(
          store, "this is one venue, not a store", "Give the folder above it.");
    }
    refresh();
    if (venues.isEmpty()) {
      LOG.warn("{} has no venue yet. Any that okunai tile adds will be served.", store);
    }
    for (String id : privateIds) {
      if (!venues.containsKey(id)) {
        LOG.warn("server.private-venues names {}, which is not in the store", id);
      }
    }
  }

  public @Nullable Published find(String id) {
    return venues.get(id);
  }

  /** In the order of their ids. */
  public List<Published> all() {
    return venues.values().stream().sorted(Comparator.comparing(Published::id)).toList();
  }

  public int size() {
    return venues.size();
  }

  /** How many folders hold a version that cannot be served. */
  public int faultCount() {
    return faults.size();
  }

  /** Whether the store could be listed at the last look. */
  public boolean isReadable() {
    return readable;
  }

  public void refresh() {
    Set<String> ids;
    try (Stream<Path> folders = Files.list(store)) {
      ids =
          folders
              .map(folder -> folder.getFileName().toString())
              .filter(name -> !name.startsWith("."))
              .collect(Collectors.toCollection(TreeSet::new));
    } catch (IOException | UncheckedIOException e) {
      if (readable) {
        LOG.error("Cannot read the store, so its venues stay as they were: {}", e.toString());
      }
      readable = false;
      return;
    }
    readable = true;
    ids.addAll(stamps.keySet());
    ids.addAll(faults.keySet());
    ids.forEach(this::refresh);
    polls++;
  }

  private void refresh(String id) {
    try {
      Path folder = store.resolve(id);
      Optional<Stamp> stamp = stamp(folder);
      if (stamp.isEmpty()) {
        remove(id);
      } else if (!stamp.get().equals(stamps.put(id, stamp.get()))
          || (faults.containsKey(id) && polls % POLLS_BETWEEN_TRIES == 0)) {
        load(id, new VenueFolder(folder));
        faults.remove(id);
      }
    } catch (IOException | RuntimeException e) {
      String fault = describe(e);
      if (!fault.equals(faults.put(id, fault))) {
        LOG.warn(
            "Cannot serve what is in {}: {}.{}",
            store.resolve(id),
            fault,
            venues.containsKey(id) ? " Its last good version stays up." : "");
      }
    }
  }

  private static String describe(Exception e) {
    if (e instanceof JsonProcessingException json) {
      return "its JSON is damaged (" + json.getOriginalMessage() + "). Tile it again";
    }
    return e instanceof IOException && !(e instanceof FileSystemException)
        ? String.valueOf(e.getMessage()).replaceFirst("\\.$", "")
        : e.toString();
  }

  /** Empty when there is no venue there. */
  private static Optional<Stamp> stamp(Path folder) throws IOException {
    try {
      BasicFileAttributes outer = attributes(folder);
      if (!outer.isDirectory() && !outer.isSymbolicLink()) {
        return Optional.empty();
      }
      BasicFileAttributes file =
          outer.isSymbolicLink() ? outer : attributes(folder.resolve(VenueFolder.VENUE_FILE));
      if (!file.isRegularFile()) {
        throw new IOException("links are not followed. Copy or mount the venue there");
      }
      return Optional.of(new Stamp(file.lastModifiedTime(), file.size(), file.fileKey()));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
  }

  private static BasicFileAttributes attributes(Path path) throws IOException {
    return Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
  }

  private void load(String id, VenueFolder folder) throws IOException {
    byte[] json;
    try (InputStream in =
        Files.newInputStream(
            folder.path().resolve(VenueFolder.VENUE_FILE), LinkOption.NOFOLLOW_LINKS)) {
      json = in.readAllBytes();
    }
    Published old = venues.get(id);
    if (old != null && Arrays.equals(old.json(), json)) {
      return;
    }
    Venue venue = VenueFolder.parse(json);
    Published published =
        new Published(venue, json, folder, venue.isPrivate() || privateIds.contains(id));
    VenueCheck.whole(published);
    if (old != null) {
      VenueCheck.intact(published);
    }
    venues.put(id, published);
    if (old != null) {
      retired.accept(old);
    }
    if (polls > 0) {
      LOG.info("Serving {}, version {}", id, venue.version());
    }
  }

  private void remove(String id) {
    stamps.remove(id);
    faults.remove(id);
    Published old = venues.remove(id);
    if (old != null) {
      retired.accept(old);
      LOG.info("No longer serving {}", id);
    }
  }
}
