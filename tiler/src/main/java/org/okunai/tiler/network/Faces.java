package org.okunai.tiler.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.noding.NodedSegmentString;
import org.locationtech.jts.noding.SegmentString;
import org.locationtech.jts.noding.snapround.SnapRoundingNoder;
import org.locationtech.jts.operation.polygonize.Polygonizer;
import org.locationtech.jts.triangulate.polygon.ConstrainedDelaunayTriangulator;
import org.locationtech.jts.triangulate.tri.Tri;
import org.okunai.tiler.storeys.Outlines;

/**
 * Cuts a figure along lines and triangulates the pieces. It works in whole millimetres, so that
 * neighbouring pieces share their vertices exactly.
 */
final class Faces {
  /**
   * One piece.
   *
   * @param inside a point of it, in model coordinates
   * @param triangles x and y of three anticlockwise corners each, in millimetres from the origin
   */
  record Face(Coordinate inside, int[] triangles) {}

  private Faces() {}

  static List<Face> cut(Geometry figure, List<Geometry> cuts, Coordinate origin) {
    List<NodedSegmentString> lines = new ArrayList<>();
    addLines(figure, origin, lines);
    cuts.forEach(cut -> addLines(cut, origin, lines));
    SnapRoundingNoder noder = new SnapRoundingNoder(new PrecisionModel(1));
    noder.computeNodes(lines);
    Set<LineSegment> edges = new LinkedHashSet<>();
    for (Object noded : noder.getNodedSubstrings()) {
      Coordinate[] points = ((SegmentString) noded).getCoordinates();
      for (int i = 1; i < points.length; i++) {
        LineSegment edge = new LineSegment(exact(points[i - 1]), exact(points[i]));
        edge.normalize();
        edges.add(edge);
      }
    }
    Polygonizer polygonizer = new Polygonizer();
    polygonizer.setCheckRingsValid(false);
    edges.forEach(edge -> polygonizer.add(Plane.line(edge.p0, edge.p1)));
    IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(figure);
    List<Face> faces = new ArrayList<>();
    for (Polygon polygon : Outlines.polygons(polygonizer.getGeometry())) {
      Coordinate point = polygon.getInteriorPoint().getCoordinate();
      Coordinate inside = new Coordinate(origin.x + point.x / 1000, origin.y + point.y / 1000);
      if (locator.locate(inside) == Location.INTERIOR) {
        polygon.normalize();
        faces.add(new Face(inside, triangles(polygon)));
      }
    }
    faces.sort(Comparator.comparing(Face::inside));
    return faces;
  }

  /** Negative zero would hash apart from zero. */
  private static Coordinate exact(Coordinate point) {
    return new Coordinate(point.x + 0.0, point.y + 0.0);
  }

  private static void addLines(Geometry figure, Coordinate origin, List<NodedSegmentString> lines) {
    for (Object line : LinearComponentExtracter.getLines(figure)) {
      Coordinate[] points =
          Arrays.stream(((LineString) line).getCoordinates())
              .map(at -> new Coordinate((at.x - origin.x) * 1000, (at.y - origin.y) * 1000))
              .toArray(Coordinate[]::new);
      if (points.length > 1) {
        lines.add(new NodedSegmentString(points, null));
      }
    }
  }

  private static int[] triangles(Polygon polygon) {
    IntStream.Builder numbers = IntStream.builder();
    for (Tri triangle : new ConstrainedDelaunayTriangulator(polygon).getTriangles()) {
      Coordinate a = triangle.getCoordinate(0);
      Coordinate b = triangle.getCoordinate(1);
      Coordinate c = triangle.getCoordinate(2);
      int turn = Orientation.index(a, b, c);
      if (turn != Orientation.COLLINEAR) {
        for (Coordinate corner : turn == Orientation.LEFT ? List.of(a, b, c) : List.of(a, c, b)) {
          numbers.add((int) corner.x).add((int) corner.y);
        }
      }
    }
    return numbers.build().toArray();
  }
}
