package org.okunai.tiler.encode;

import java.io.ByteArrayOutputStream;
import java.util.stream.IntStream;
import org.okunai.format.Layer;
import org.okunai.format.tile.Part;
import org.okunai.format.tile.Surface;

/** Collects the vertices of one layer and surface of a tile. */
final class PartBuilder {
  private final IntStream.Builder positions = IntStream.builder();
  private final ByteArrayOutputStream normals = new ByteArrayOutputStream();
  private final ByteArrayOutputStream colors = new ByteArrayOutputStream();
  private final IntStream.Builder featureIds = IntStream.builder();
  private final IntStream.Builder indices = IntStream.builder();
  private int count;

  /** Adds the vertex at {@code steps[at]} and the two after it, and returns its index. */
  int vertex(int[] steps, int at, byte[] normal, int color, int featureId) {
    positions.add(steps[at]).add(steps[at + 1]).add(steps[at + 2]);
    normals.writeBytes(normal);
    Palette.writeLinear(color, colors);
    featureIds.add(featureId);
    return count++;
  }

  void index(int vertex) {
    indices.add(vertex);
  }

  Part build(Layer layer, Surface surface) {
    return new Part(
        layer,
        surface,
        positions.build().toArray(),
        normals.toByteArray(),
        colors.toByteArray(),
        featureIds.build().toArray(),
        indices.build().toArray());
  }
}
