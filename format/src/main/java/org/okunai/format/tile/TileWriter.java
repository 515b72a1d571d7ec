package org.okunai.format.tile;

import de.javagl.jgltf.impl.v2.Node;
import java.util.ArrayList;
import java.util.List;
import org.okunai.format.Layer;

/** Writes a tile's GLB: a node for each layer, and one property table. */
public final class TileWriter {
  private TileWriter() {}

  public static byte[] write(TileContent content) {
    GlbBuilder glb = new GlbBuilder(true);
    PartWriter writer = new PartWriter(glb);
    List<Integer> roots = new ArrayList<>();
    for (Layer layer : Layer.values()) {
      List<Part> parts = content.parts().stream().filter(part -> part.layer() == layer).toList();
      if (!parts.isEmpty()) {
        Node node = writer.node(parts, content.grid());
        node.setName(layer.id());
        node.setExtras(GlbBuilder.object("layer", layer.id()));
        roots.add(glb.addNode(node));
      }
    }
    PropertyTable.add(glb, content.features());
    return glb.build(roots);
  }
}
