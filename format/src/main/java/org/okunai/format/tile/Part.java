package org.okunai.format.tile;

import org.okunai.format.Layer;

/**
 * The merged geometry of one layer and surface in a tile.
 *
 * @param positions three for each vertex, in steps of the tile's {@link Grid}
 * @param normals four for each vertex: x, y and z along the grid's axes, times 127, and a zero;
 *     empty for lines
 * @param colors four for each vertex: linear red, green, blue and alpha
 * @param featureIds one for each vertex: its row in the tile's features
 */
public record Part(
    Layer layer,
    Surface surface,
    int[] positions,
    byte[] normals,
    byte[] colors,
    int[] featureIds,
    int[] indices) {

  public int vertexCount() {
    return featureIds.length;
  }
}
