package org.okunai.tiler.extract;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.okunai.tiler.extract.step.Entity;

/**
 * Meshes the items that a file already gives as flat faces or straight lines. They need no geometry
 * kernel, and passing them through one is most of the time that many models take.
 */
final class Faces {
  private static final List<String> CLASSES =
      List.of(
          "IfcPolyline",
          "IfcFacetedBrep",
          "IfcConnectedFaceSet",
          "IfcTriangulatedFaceSet",
          "IfcPolygonalFaceSet");

  private final MeshBuilder mesh = new MeshBuilder();
  private final Map<Integer, double[]> points = new HashMap<>();
  private final double metres;

  private Faces(double metres) {
    this.metres = metres;
  }

  static boolean mayMesh(Job job) {
    return job.cuts().isEmpty() && CLASSES.stream().anyMatch(job.item()::is);
  }

  /** Empty when the item turns out to need a kernel. */
  static Optional<Meshed> mesh(Entity item, double metres, double deflection) {
    Faces faces = new Faces(metres);
    try {
      boolean closed = item.is("IfcManifoldSolidBrep") || item.is("IfcClosedShell");
      return faces.add(item) ? Optional.of(faces.mesh.build(closed)) : Optional.empty();
    } catch (IllegalStateException | IllegalArgumentException | IndexOutOfBoundsException e) {
      // JTS gives up on a few degenerate polygons, and an index may point at no vertex.
      return Optional.empty();
    }
  }

  private boolean add(Entity item) {
    if (item.is("IfcPolyline")) {
      mesh.addLine(points(item.entities("Points")));
      return true;
    }
    if (item.is("IfcTessellatedFaceSet")) {
      addIndexed(item);
      return true;
    }
    // The voids of a solid are inside it, where no one sees them.
    for (Entity face : item.entity("Outer").orElse(item).entities("CfsFaces")) {
      List<List<double[]>> rings = new ArrayList<>();
      for (Entity bound : face.entities("Bounds")) {
        Optional<Entity> loop = bound.entity("Bound").filter(found -> found.is("IfcPolyLoop"));
        if (loop.isEmpty()) {
          return false;
        }
        List<double[]> ring = points(loop.get().entities("Polygon"));
        if (bound.isFalse("Orientation")) {
          Collections.reverse(ring);
        }
        rings.add(ring);
      }
      mesh.addPolygon(rings);
    }
    return true;
  }

  private void addIndexed(Entity set) {
    List<double[]> all = new ArrayList<>();
    set.entity("Coordinates")
        .ifPresent(
            list ->
                lists(list.value("CoordList"))
                    .forEach(p -> all.add(Matrices.scale(Arrays.copyOf(p, 3), metres))));
    double[] renumbering = set.numbers("PnIndex");
    List<double[]> vertices = renumbering.length == 0 ? all : pick(all, renumbering);
    if (set.is("IfcTriangulatedFaceSet")) {
      for (double[] indices : lists(set.value("CoordIndex"))) {
        List<double[]> corners = pick(vertices, indices);
        mesh.addTriangle(corners.get(0), corners.get(1), corners.get(2));
      }
    }
    for (Entity face : set.entities("Faces")) {
      List<List<double[]>> rings = new ArrayList<>();
      rings.add(pick(vertices, face.numbers("CoordIndex")));
      lists(face.value("InnerCoordIndices")).forEach(hole -> rings.add(pick(vertices, hole)));
      mesh.addPolygon(rings);
    }
  }

  private List<double[]> points(List<Entity> entities) {
    List<double[]> found = new ArrayList<>(entities.size());
    for (Entity point : entities) {
      found.add(
          points.computeIfAbsent(point.position(), unused -> Placements.point(point, metres)));
    }
    return found;
  }

  private static List<double[]> pick(List<double[]> vertices, double[] fromOne) {
    List<double[]> picked = new ArrayList<>(fromOne.length);
    for (double index : fromOne) {
      picked.add(vertices.get((int) index - 1));
    }
    return picked;
  }

  private static List<double[]> lists(@Nullable Object value) {
    return value instanceof List<?> rows
        ? rows.stream().map(Entity::numbersIn).toList()
        : List.of();
  }
}
