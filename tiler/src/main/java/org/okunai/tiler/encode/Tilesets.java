package org.okunai.tiler.encode;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.okunai.format.LocalFrame;
import org.okunai.format.tile.Tileset;
import org.okunai.tiler.storeys.Level;

/** The tilesets over a venue's stored GLBs. */
public final class Tilesets {
  /** Covers the rounding of vertices to their grid. */
  private static final double MARGIN = 2 * Grids.STEP;

  /** Lines have no width, yet must appear when one comes near. */
  private static final double SMALLEST_ERROR = 1;

  private record Node(Box box, Tileset.Tile tile) {}

  private final List<Encoder.Stored> tiles;
  private final double[][] axes;
  private final LocalFrame frame;

  Tilesets(List<Encoder.Stored> tiles, double[][] axes, LocalFrame frame) {
    this.tiles = tiles;
    this.axes = axes;
    this.frame = frame;
  }

  /**
   * Everything once. From afar a viewer loads only the coarse tiles; the error of the node over the
   * others is the size of the largest thing that they would add.
   */
  public Tileset venue() {
    if (tiles.stream().noneMatch(Encoder.Stored::coarse)) {
      return tileset(tiles.stream().map(Tilesets::leaf).toList());
    }
    List<Node> children = new ArrayList<>();
    Map<Encoder.Audience, List<Encoder.Stored>> groups =
        tiles.stream()
            .collect(
                Collectors.groupingBy(
                    Encoder.Stored::audience, LinkedHashMap::new, Collectors.toList()));
    for (List<Encoder.Stored> group : groups.values()) {
      List<Encoder.Stored> coarse = group.stream().filter(Encoder.Stored::coarse).toList();
      List<Encoder.Stored> fine = group.stream().filter(tile -> !tile.coarse()).toList();
      boolean nested = coarse.size() == 1 && !fine.isEmpty();
      if (!nested) {
        coarse.forEach(tile -> children.add(leaf(tile)));
      }
      if (!fine.isEmpty()) {
        double error =
            Math.max(
                SMALLEST_ERROR,
                fine.stream().mapToDouble(Encoder.Stored::largest).max().orElseThrow());
        children.add(
            parent(
                nested ? coarse.get(0) : null, fine.stream().map(Tilesets::leaf).toList(), error));
      }
    }
    return tileset(children);
  }

  /** One storey, open to the sky. Whatever of it is in view loads at once. */
  public Tileset storey(Level level) {
    return tileset(
        tiles.stream()
            .filter(tile -> !tile.audience().overhead() && tile.audience().levels().contains(level))
            .map(Tilesets::leaf)
            .toList());
  }

  private Tileset tileset(List<Node> children) {
    Box box = union(children);
    if (box.isEmpty()) {
      box.include(new double[3]);
    }
    // The root shows nothing, so it is wrong by the whole venue.
    double error = Math.ceil(box.diagonal() + SMALLEST_ERROR);
    Tileset.Tile root =
        new Tileset.Tile(
            frame.toEarthMatrix(),
            new Tileset.BoundingVolume(box.asVolume(3 * MARGIN)),
            error,
            "ADD",
            null,
            children.stream().map(Node::tile).toList());
    return new Tileset(new Tileset.Asset("1.1", "Okunai"), error * 2, root);
  }

  private Node parent(Encoder.@Nullable Stored content, List<Node> children, double error) {
    Box box = union(children);
    if (content != null) {
      box.include(content.box());
    }
    return new Node(
        box,
        Tileset.Tile.child(
            box.asVolume(2 * MARGIN),
            Math.ceil(error * 100) / 100,
            content == null ? null : content.name(),
            children.stream().map(Node::tile).toList()));
  }

  private Box union(List<Node> nodes) {
    Box box = new Box(axes);
    nodes.forEach(node -> box.include(node.box()));
    return box;
  }

  private static Node leaf(Encoder.Stored tile) {
    return new Node(
        tile.box(), Tileset.Tile.child(tile.box().asVolume(MARGIN), 0, tile.name(), List.of()));
  }
}
