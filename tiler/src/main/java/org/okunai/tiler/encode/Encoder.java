package org.okunai.tiler.encode;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.okunai.format.Layer;
import org.okunai.format.tile.TileContent;
import org.okunai.format.tile.TileFeature;
import org.okunai.format.tile.TileWriter;
import org.okunai.tiler.Progress;
import org.okunai.tiler.category.Categories;
import org.okunai.tiler.label.Entry;
import org.okunai.tiler.place.Placement;
import org.okunai.tiler.storeys.Element;
import org.okunai.tiler.storeys.Level;

/** Encodes a venue's elements as GLBs, and describes them in tilesets. */
public final class Encoder {
  /**
   * The GLBs, which have no table yet, and the features for it, by the tilesets' names for them.
   */
  public record Encoded(
      Tilesets tilesets, Map<String, byte[]> glbs, Map<String, List<TileFeature>> features) {}

  /** Elements that the same tilesets show, and which can therefore share GLBs. */
  record Audience(List<Level> levels, boolean overhead) {}

  /** An encoded GLB. {@code largest} is the size of its largest feature. */
  record Stored(
      Audience audience,
      boolean coarse,
      String name,
      Box box,
      double largest,
      byte[] glb,
      List<TileFeature> features) {}

  private record Job(Audience audience, boolean coarse, List<Drawable> drawables) {}

  private final Placement placement;
  private final Categories categories;
  private final String language;
  private final int trianglesPerTile;

  public Encoder(
      Placement placement, Categories categories, String language, int trianglesPerTile) {
    this.placement = placement;
    this.categories = categories;
    this.language = language;
    this.trianglesPerTile = trianglesPerTile;
  }

  public Encoded encode(List<Entry> entries, Progress progress) {
    List<Drawable> drawables =
        entries.parallelStream()
            .map(new Drawables(entries, placement, categories, language)::of)
            .toList();
    double[][] axes = Grids.boxAxes(drawables);
    List<Job> jobs = jobs(drawables);
    AtomicInteger done = new AtomicInteger();
    List<Stored> tiles =
        IntStream.range(0, jobs.size())
            .parallel()
            .mapToObj(
                i -> {
                  Stored tile = encode(jobs.get(i), "tile-" + i + ".glb", axes);
                  progress.update("encode", done.incrementAndGet(), jobs.size());
                  return tile;
                })
            .toList();
    return new Encoded(
        new Tilesets(tiles, axes, placement.frame()),
        tiles.stream().collect(Collectors.toMap(Stored::name, Stored::glb)),
        tiles.stream().collect(Collectors.toMap(Stored::name, Stored::features)));
  }

  private List<Job> jobs(List<Drawable> drawables) {
    double coarseSize = Partition.coarseSize(drawables);
    Map<Audience, List<Drawable>> groups = new LinkedHashMap<>();
    for (Drawable drawable : drawables) {
      Element element = drawable.element();
      groups
          .computeIfAbsent(
              new Audience(element.levels(), element.layer() == Layer.OVERHEAD),
              key -> new ArrayList<>())
          .add(drawable);
    }
    List<Job> jobs = new ArrayList<>();
    groups.forEach(
        (audience, members) -> {
          Map<Boolean, List<Drawable>> bySize =
              members.stream()
                  .collect(Collectors.partitioningBy(drawable -> drawable.size() > coarseSize));
          for (boolean coarse : List.of(true, false)) {
            Partition.split(requireNonNull(bySize.get(coarse)), trianglesPerTile)
                .forEach(part -> jobs.add(new Job(audience, coarse, part)));
          }
        });
    return jobs;
  }

  private Stored encode(Job job, String name, double[][] axes) {
    Box box = new Box(axes);
    job.drawables().forEach(drawable -> box.include(drawable.mesh().vertices()));
    TileContent content = TileBuilder.build(job.drawables(), vertical(job.drawables()));
    return new Stored(
        job.audience(),
        job.coarse(),
        name,
        box,
        job.drawables().stream().mapToDouble(Drawable::size).max().orElseThrow(),
        TileWriter.geometry(content),
        content.features());
  }

  /** The normal of a level floor in the middle of these drawables, in glTF's frame. */
  private double[] vertical(List<Drawable> drawables) {
    Envelope area = new Envelope();
    drawables.forEach(drawable -> area.expandToInclude(drawable.element().body().envelope()));
    double x = area.centre().x;
    double y = area.centre().y;
    double[] p = placement.toLocal(new double[] {x, y, 0, x + 1, y, 0, x, y + 1, 0});
    double[] u = {p[3] - p[0], p[4] - p[1], p[5] - p[2]};
    double[] v = {p[6] - p[0], p[7] - p[1], p[8] - p[2]};
    double up = u[0] * v[1] - u[1] * v[0];
    return new double[] {(u[1] * v[2] - u[2] * v[1]) / up, 1, -(u[2] * v[0] - u[0] * v[2]) / up};
  }
}
