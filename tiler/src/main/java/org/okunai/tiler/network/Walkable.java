package org.okunai.tiler.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * The part of one sheet that people can walk on, in pieces that are each all one thing.
 *
 * @param barriers the walls, railings and shut spaces on it
 */
record Walkable(Sheet sheet, List<Piece> pieces, Index<Obstacles.Barrier> barriers) {

  /**
   * A face and what it is.
   *
   * @param plate the one it is on, or the nearest
   * @param threshold whether it lies between plates, as a doorway does
   */
  record Piece(int[] triangles, Plate plate, boolean threshold, boolean hindered, boolean gate) {}

  static Walkable of(Model model, Sheet sheet, Map<String, List<Patch>> treads, Coordinate origin) {
    Rules rules = model.rules();
    Obstacles obstacles = new Obstacles(model, sheet, treads);
    Canvas canvas = floor(sheet, obstacles, rules, origin);
    Stream.of(
            obstacles.others.stream(),
            obstacles.barriers.stream().map(Obstacles.Barrier::outline),
            Voids.of(model, sheet, treads, origin).stream())
        .flatMap(outlines -> outlines)
        .forEach(outline -> canvas.subtract(outline, rules.clearance()));
    Geometry walkable = canvas.figure();

    List<Geometry> hindrances = new ArrayList<>(Hindrances.gaps(walkable, rules));
    hindrances.addAll(Hindrances.steps(sheet, obstacles.doorways, rules));
    Canvas cuts = new Canvas(origin).add(walkable, 0);
    hindrances.forEach(cuts::cut);
    obstacles.gates.forEach(cuts::cut);
    sheet.plates.forEach(plate -> cuts.cut(plate.outline));
    Predicate<Coordinate> hindered = covering(hindrances);
    Predicate<Coordinate> gate = covering(obstacles.gates);
    List<Piece> pieces = new ArrayList<>();
    for (Canvas.Face face : cuts.faces()) {
      Optional<Plate> plate = sheet.at(face.inside());
      pieces.add(
          new Piece(
              face.triangles(),
              plate.orElseGet(() -> sheet.nearest(face.inside())),
              plate.isEmpty(),
              hindered.test(face.inside()),
              gate.test(face.inside())));
    }
    return new Walkable(
        sheet,
        pieces,
        new Index<>(obstacles.barriers, barrier -> barrier.outline().getEnvelopeInternal()));
  }

  /**
   * Whether nothing divides two points. A wall that the first is set in, as a sign is, does not.
   */
  boolean isClear(Coordinate from, Coordinate to) {
    for (Obstacles.Barrier barrier : barriers.near(new Envelope(from, to), 0)) {
      if (Plane.holds(barrier.outline(), from)
          ? barrier.keepOut()
          : Plane.crosses(barrier.outline(), from, to)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Spaces stop at the faces of walls, so the gaps between them are filled, and the walls taken out
   * again. In a model with no walls, the gaps are the walls.
   */
  private static Canvas floor(Sheet sheet, Obstacles obstacles, Rules rules, Coordinate origin) {
    boolean walled = obstacles.barriers.stream().anyMatch(Obstacles.Barrier::isWall);
    double fill = walled ? Rules.WALL / 2 : 0.025;
    List<Geometry> parts = new ArrayList<>(obstacles.gates);
    sheet.plates.forEach(plate -> parts.add(plate.outline));
    obstacles.doorways.forEach(doorway -> parts.add(doorway.outline(walled ? 0.01 : 0.15)));
    Canvas filled = new Canvas(origin);
    parts.forEach(part -> filled.add(part, fill));
    return new Canvas(origin).add(filled.figure(), -fill - rules.clearance());
  }

  private static Predicate<Coordinate> covering(List<Geometry> figures) {
    Index<Geometry> index = new Index<>(figures, Geometry::getEnvelopeInternal);
    return point -> index.near(point, 0).stream().anyMatch(figure -> Plane.holds(figure, point));
  }
}
