package org.okunai.format.tile;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A 3D Tiles 1.1 tileset, as far as Okunai uses the standard. */
public record Tileset(Asset asset, double geometricError, Tile root) {

  public record Asset(String version, String generator) {}

  public record BoundingVolume(double[] box) {}

  public record Content(String uri) {}

  public record Tile(
      double @Nullable [] transform,
      BoundingVolume boundingVolume,
      double geometricError,
      @Nullable String refine,
      @Nullable Content content,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Tile> children) {

    public Tile {
      children = Objects.requireNonNullElse(children, List.of());
    }

    /** A full-detail tile, in the root's frame. */
    public static Tile leaf(double[] box, String uri) {
      return new Tile(null, new BoundingVolume(box), 0, null, new Content(uri), List.of());
    }

    /** This tile and all below it. */
    public Stream<Tile> tiles() {
      return Stream.concat(Stream.of(this), children.stream().flatMap(Tile::tiles));
    }

    Tile withUris(UnaryOperator<String> change) {
      return new Tile(
          transform,
          boundingVolume,
          geometricError,
          refine,
          content == null ? null : new Content(change.apply(content.uri())),
          children.stream().map(child -> child.withUris(change)).toList());
    }
  }

  /** The names of the full-detail GLBs, which together hold each feature once. */
  public List<String> contentUris() {
    return root.tiles()
        .filter(tile -> !"REPLACE".equals(tile.refine()) || tile.children().isEmpty())
        .map(Tile::content)
        .filter(Objects::nonNull)
        .map(Content::uri)
        .toList();
  }

  /** The same tileset for another URL, from which its GLBs are at {@code prefix}. */
  public Tileset withUriPrefix(String prefix) {
    return withUris(uri -> prefix + uri);
  }

  public Tileset withUris(UnaryOperator<String> change) {
    return new Tileset(asset, geometricError, root.withUris(change));
  }
}
