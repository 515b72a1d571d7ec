package org.okunai.format.store;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.okunai.format.Json;
import org.okunai.format.Venue;

/** One venue's folder in a store, for reading. */
public record VenueFolder(Path path) {
  public static final String VENUE_FILE = "venue.json";
  public static final String FILES = "files";

  private static final Pattern ID = Pattern.compile("[a-z0-9][a-z0-9._-]*");
  private static final Pattern FILE_NAME = Pattern.compile("[0-9a-f]{8,64}(\\.[a-z0-9]+)+");

  /** The names of the files of one version. */
  public record Manifest(List<String> files, @JsonProperty("private") boolean isPrivate) {}

  public static boolean isVenueId(String id) {
    return ID.matcher(id).matches();
  }

  /**
   * Whether it could be the name of a file in files/. Such a name cannot lead out of the folder.
   */
  public static boolean isFileName(String name) {
    return FILE_NAME.matcher(name).matches();
  }

  /** The bare name in a reference, which is {@code files/<name>} or, inside files/, the name. */
  public static String fileName(String reference) {
    return reference.startsWith(FILES + "/") ? reference.substring(FILES.length() + 1) : reference;
  }

  /** Reads venue.json, refusing a format newer than this release's. */
  public static Venue parse(byte[] json) throws IOException {
    JsonNode tree = Json.read(json, JsonNode.class);
    int format = tree.path("format").asInt(0);
    if (format < 1) {
      throw new IOException(VENUE_FILE + " names no store format. Tile the venue again.");
    }
    if (format > Venue.FORMAT) {
      throw new NewerFormatException(format);
    }
    for (String field :
        List.of(
            "id",
            "version",
            "name",
            "language",
            "languages",
            "placement",
            "bounds",
            "tileset",
            "storeys",
            "mainStorey",
            "places",
            "features",
            "categories",
            "manifest")) {
      if (!tree.hasNonNull(field)) {
        throw new IOException(VENUE_FILE + " has no " + field + ". Tile the venue again.");
      }
    }
    return Json.MAPPER.treeToValue(tree, Venue.class);
  }

  public Venue readVenue() throws IOException {
    return parse(Files.readAllBytes(path.resolve(VENUE_FILE)));
  }

  /** Where a referenced file is. */
  public Path file(String reference) throws IOException {
    String name = fileName(reference);
    if (!isFileName(name)) {
      throw new NoSuchFileException(reference);
    }
    return path.resolve(FILES).resolve(name);
  }

  /** Reads a referenced file, never through a link. */
  public byte[] read(String reference) throws IOException {
    Path file = file(reference);
    if (Files.isSymbolicLink(path.resolve(FILES))) {
      throw new NoSuchFileException(reference);
    }
    try (InputStream in = Files.newInputStream(file, LinkOption.NOFOLLOW_LINKS)) {
      return in.readAllBytes();
    }
  }

  public <T> T read(String reference, Class<T> type) throws IOException {
    return Json.read(read(reference), type);
  }

  /** A venue that a later release wrote. */
  public static final class NewerFormatException extends IOException {
    private static final long serialVersionUID = 1L;

    NewerFormatException(int format) {
      super(
          "it is in store format "
              + format
              + ", and this release knows formats up to "
              + Venue.FORMAT
              + ". Upgrade Okunai.");
    }
  }
}
