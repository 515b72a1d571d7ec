package org.okunai.tiler.label;

import java.util.Comparator;
import java.util.Optional;
import org.locationtech.jts.algorithm.construct.MaximumInscribedCircle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.okunai.tiler.storeys.Outlines;

/** Where a label looks centred: the point deepest inside a figure. */
final class VisualCentre {
  /** The centroid is taken when it is nearly as deep, which keeps a corridor's label mid-way. */
  private static final double GOOD_ENOUGH = 0.8;

  private VisualCentre() {}

  /** {@code figure} is not empty. */
  static Coordinate of(Geometry figure) {
    Optional<Polygon> largest =
        Outlines.polygons(figure).stream().max(Comparator.comparingDouble(Polygon::getArea));
    if (largest.isEmpty()) {
      return figure.getInteriorPoint().getCoordinate();
    }
    Polygon polygon = largest.get();
    Point centroid = polygon.getCentroid();
    if (polygon.getNumPoints() <= 4
        || (polygon.getNumInteriorRing() == 0
            && polygon.getArea() > polygon.convexHull().getArea() * 0.98)) {
      return centroid.getCoordinate();
    }
    // A tenth of the figure's mean half-width.
    MaximumInscribedCircle circle =
        new MaximumInscribedCircle(
            polygon, Math.max(0.01, polygon.getArea() / polygon.getLength() / 10));
    if (!polygon.contains(circle.getCenter())) {
      return polygon.getInteriorPoint().getCoordinate();
    }
    boolean centroidIsDeep =
        polygon.contains(centroid)
            && polygon.getBoundary().distance(centroid)
                >= circle.getRadiusLine().getLength() * GOOD_ENOUGH;
    return (centroidIsDeep ? centroid : circle.getCenter()).getCoordinate();
  }
}
