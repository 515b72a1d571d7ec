package org.okunai.tiler.publish;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.okunai.format.Category;
import org.okunai.format.Feature;
import org.okunai.format.Json;
import org.okunai.format.Kind;
import org.okunai.format.Name;
import org.okunai.format.Position;
import org.okunai.format.Storey;
import org.okunai.format.Venue;
import org.okunai.format.settings.Settings;
import org.okunai.format.store.Compression;
import org.okunai.format.store.Retention;
import org.okunai.format.store.VenueFolder;
import org.okunai.format.store.VenueWriter;
import org.okunai.tiler.Progress;
import org.okunai.tiler.category.Categories;
import org.okunai.tiler.encode.Encoder;
import org.okunai.tiler.encode.Tilesets;
import org.okunai.tiler.label.Entry;
import org.okunai.tiler.label.Features;
import org.okunai.tiler.label.PropertyFilter;
import org.okunai.tiler.label.StoreyDocuments;
import org.okunai.tiler.place.Placement;
import org.okunai.tiler.storeys.Level;

/** Writes a draft's files into the store, and then makes them the venue's current version. */
public final class Publisher {
  /** What was published. The byte counts are as a client with brotli downloads them. */
  public record Published(Venue venue, long tileBytes, long allBytes) {}

  private record Indexes(String places, String features) {}

  private final Categories categories;
  private final PropertyFilter filter;
  private final Retention retention;
  private final int trianglesPerTile;

  public Publisher(Settings settings, Categories categories) {
    this.categories = categories;
    filter = new PropertyFilter(settings);
    retention =
        new Retention(
            settings.integer("tiler.keep-versions", 1, 1000), settings.duration("tiler.keep-for"));
    trianglesPerTile = settings.integer("tiler.triangles-per-tile", 100, 10_000_000);
  }

  public Published publish(Draft draft, Path store, Progress progress, Consumer<String> warn)
      throws IOException {
    try (VenueWriter writer = VenueWriter.open(store, draft.facility().id())) {
      Tilesets tilesets =
          new Encoder(draft.placement(), categories, draft.language(), trianglesPerTile)
              .encode(
                  draft.entries(),
                  glb -> VenueFolder.fileName(writer.add(glb, "glb", Compression.SMALLEST)),
                  progress);
      progress.update("publish", 0, 0);
      Venue venue =
          writer.commit(describe(draft, tilesets, writer), retention(draft, writer.folder(), warn));
      return new Published(venue, writer.wireBytes(".glb"), writer.wireBytes(""));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private Venue describe(Draft draft, Tilesets tilesets, VenueWriter writer) throws IOException {
    List<Double> bounds = bounds(draft.entries(), draft.placement());
    List<Storey> storeys =
        draft.layout().levels().parallelStream()
            .map(level -> storey(level, draft, tilesets, bounds, writer))
            .toList();
    Indexes indexes = indexes(draft, writer);
    Metadata metadata = new Metadata(draft.layout(), draft.namer());
    Name name = metadata.name(draft.facility());
    List<Venue.Building> buildings = metadata.buildings();
    Venue.Site site = metadata.site();
    Optional<byte[]> network = draft.network().join();
    return new Venue(
        Venue.FORMAT,
        draft.facility().id(),
        "",
        name,
        draft.language(),
        draft.namer().languages(),
        draft.isPrivate(),
        draft.placement().describe(),
        bounds,
        writer.addJson(tilesets.venue(), "json", Compression.SMALLEST),
        storeys,
        metadata.mainStorey(draft.entries()),
        buildings,
        site,
        metadata.sources(),
        indexes.places(),
        indexes.features(),
        writer.addJson(categoriesInUse(draft, site), "json", Compression.SMALLEST),
        network.isEmpty() ? null : writer.add(network.get(), "network", Compression.QUICK),
        "");
  }

  private Storey storey(
      Level level, Draft draft, Tilesets tilesets, List<Double> venueBounds, VenueWriter writer) {
    StoreyDocuments documents =
        new StoreyDocuments(level, draft.entries(), draft.zones(), draft.placement());
    try {
      return new Storey(
          level.id(),
          level.building(),
          draft.namer().of(level.name()),
          level.shortName(),
          level.ordinal(),
          Json.round(draft.placement().above(level.elevation()), 3),
          level.outdoor(),
          documents.entries().isEmpty()
              ? venueBounds
              : bounds(documents.entries(), draft.placement()),
          level.source(),
          writer.addJson(tilesets.storey(level), "json", Compression.SMALLEST),
          writer.add(documents.labels(), "geojson", Compression.QUICK),
          writer.add(documents.plan(), "geojson", Compression.QUICK));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Indexes indexes(Draft draft, VenueWriter writer) throws IOException {
    Features maker = new Features(draft.placement(), filter, draft.zones(), draft.layout().coded());
    List<Entry> entries =
        draft.entries().stream().filter(entry -> entry.element().kind() != Kind.BLANK).toList();
    List<Feature> features = new ArrayList<>(entries.parallelStream().map(maker::of).toList());
    draft.zones().forEach(zone -> features.add(maker.of(zone)));
    List<Feature> places =
        IntStream.range(0, features.size())
            .filter(i -> i >= entries.size() || entries.get(i).isPlace())
            .mapToObj(i -> features.get(i).withoutPropertySets())
            .toList();
    return new Indexes(
        writer.addJson(new Feature.Index(places), "json", Compression.QUICK),
        writer.addJson(new Feature.Index(features), "json", Compression.QUICK));
  }

  private Category.Index categoriesInUse(Draft draft, Venue.Site site) {
    Map<String, Category> used = new TreeMap<>();
    Stream.concat(
            draft.entries().stream().map(entry -> entry.element().category()),
            Stream.ofNullable(site.category()))
        .filter(Objects::nonNull)
        .distinct()
        .forEach(code -> categories.find(code).ifPresent(category -> used.put(code, category)));
    return new Category.Index(used);
  }

  /** Older versions normally linger, but not when they show what this one hides. */
  private Retention retention(Draft draft, VenueFolder folder, Consumer<String> warn) {
    try {
      Venue previous = folder.readVenue();
      if (draft.isPrivate()) {
        if (!previous.isPrivate()) {
          warn.accept(
              "The public venue "
                  + previous.id()
                  + " is replaced by a private one. To keep both, give this one another --id.");
        }
        return retention;
      }
      boolean exposes =
          previous.isPrivate()
              || (!draft.withheld().isEmpty()
                  && folder.read(previous.places(), Feature.Index.class).features().stream()
                      .anyMatch(place -> draft.withheld().contains(place.id())));
      if (!exposes) {
        return retention;
      }
      warn.accept(
          "The previous version showed things that are now withheld, so its files are removed at once. Purge any CDN in front of the store.");
      return Retention.CURRENT_ONLY;
    } catch (IOException e) {
      // With no readable previous version, nothing is known of what old files hold.
      return Retention.CURRENT_ONLY;
    }
  }

  private static List<Double> bounds(List<Entry> entries, Placement placement) {
    Envelope local = new Envelope();
    for (Entry entry : entries) {
      Envelope box = entry.element().body().envelope();
      double z = entry.element().body().bottom();
      double[] corners =
          placement.toLocal(
              box.getDiameter() > 20
                  ? entry.element().body().mesh().vertices()
                  : new double[] {
                    box.getMinX(),
                    box.getMinY(),
                    z,
                    box.getMaxX(),
                    box.getMinY(),
                    z,
                    box.getMaxX(),
                    box.getMaxY(),
                    z,
                    box.getMinX(),
                    box.getMaxY(),
                    z
                  });
      for (int v = 0; v < corners.length; v += 3) {
        local.expandToInclude(corners[v], corners[v + 1]);
      }
    }
    if (local.isNull()) {
      local.expandToInclude(0, 0);
    }
    local.expandBy(0.05);
    Envelope degrees = new Envelope();
    for (double east : new double[] {local.getMinX(), local.centre().x, local.getMaxX()}) {
      for (double north : new double[] {local.getMinY(), local.getMaxY()}) {
        Position corner = placement.frame().toPosition(east, north, 0).rounded();
        degrees.expandToInclude(corner.longitude(), corner.latitude());
      }
    }
    return List.of(degrees.getMinX(), degrees.getMinY(), degrees.getMaxX(), degrees.getMaxY());
  }
}
