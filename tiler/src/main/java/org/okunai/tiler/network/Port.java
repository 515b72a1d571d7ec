package org.okunai.tiler.network;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.okunai.format.Kind;
import org.okunai.format.network.Network.Spot;

/**
 * Where a flight meets a floor.
 *
 * @param edge the middle of the edge that one steps off, with its height
 * @param step how far the floor is above that edge
 * @param awkwardness in metres; the least is the natural way off
 */
record Port(Coordinate edge, double width, Spot spot, double step, double awkwardness) {
  /** A flight may leave out its last riser, and a floor its finish. */
  private static final double RISE = 0.45;

  private static final double REACH = 1.2;

  /** The best way off a patch to each part of the floor beside it. */
  static List<Port> findAll(Treads treads, int number, Ground ground, Parts parts, Rules rules) {
    Patch patch = treads.patches.get(number);
    Map<Integer, Port> best = new TreeMap<>();
    BitSet taken = takenEdges(patch, treads.contacts(number));
    for (int i = taken.nextClearBit(0); i < patch.ring.length; i = taken.nextClearBit(i + 1)) {
      LineSegment edge = patch.edge(i);
      if (edge.getLength() >= 0.1 && Math.abs(edge.p0.z - edge.p1.z) < 0.1) {
        off(patch, edge, treads.contacts(number), ground, parts, rules)
            .ifPresent(
                port ->
                    best.merge(
                        parts.of(port.spot.triangle()),
                        port,
                        (a, b) -> a.awkwardness <= b.awkwardness ? a : b));
      }
    }
    return List.copyOf(best.values());
  }

  /** The edges that lead up or down to another patch. */
  private static BitSet takenEdges(Patch patch, List<Contact> contacts) {
    BitSet taken = new BitSet();
    for (Contact contact : contacts) {
      if (contact.rise() > 0.02) {
        IntStream.range(0, patch.ring.length)
            .boxed()
            .min(Comparator.comparingDouble(i -> patch.edge(i).distance(contact.point())))
            .ifPresent(taken::set);
      }
    }
    return taken;
  }

  private static Optional<Port> off(
      Patch patch,
      LineSegment edge,
      List<Contact> contacts,
      Ground ground,
      Parts parts,
      Rules rules) {
    Coordinate middle = edge.midPoint();
    middle.z = patch.heightAt(middle);
    Coordinate beyond = edge.pointAlongOffset(0.5, -rules.clearance() - 0.1);
    Coordinate onEdge = edge.pointAlongOffset(0.5, 0.01);
    List<Ground.Found> near =
        ground.around(beyond, REACH, plate -> Math.abs(plate.z - middle.z) <= RISE).stream()
            // One steps off the side of a tread only where the space is all stairs.
            .filter(
                found ->
                    edge.getLength() >= 0.4
                        || Rules.climb(ground.plate(found.spot().triangle()).element).isPresent())
            .filter(found -> edge.orientationIndex(ground.point(found.spot())) == Orientation.RIGHT)
            .toList();
    boolean rolls = patch.element.kind() == Kind.RAMP || patch.element.kind() == Kind.FLOOR;
    ToDoubleFunction<Ground.Found> cost =
        found ->
            found.distance()
                + (parts.size(found.spot()) < 2 ? 0.8 : 0)
                + (rolls && !ground.mesh.area(found.spot().triangle()).stepFree() ? 0.5 : 0)
                + Math.abs(ground.point(found.spot()).z - middle.z);
    // Straight ahead is the edge furthest from where one came.
    double sideways =
        contacts.stream()
            .mapToDouble(contact -> 1 + facing(edge, patch.centre, contact.point()))
            .max()
            .orElse(0);
    return near.stream()
        .sorted(Comparator.comparingDouble(cost))
        .filter(found -> ground.isClear(onEdge, found.spot()))
        .findFirst()
        .map(
            found ->
                new Port(
                    middle,
                    edge.getLength(),
                    found.spot(),
                    ground.point(found.spot()).z - middle.z,
                    cost.applyAsDouble(found) + sideways));
  }

  /** The cosine between an edge's outward normal and the direction from one point to another. */
  private static double facing(LineSegment edge, Coordinate from, Coordinate to) {
    double cross =
        (edge.p1.y - edge.p0.y) * (to.x - from.x) - (edge.p1.x - edge.p0.x) * (to.y - from.y);
    return cross / Math.max(1e-9, edge.getLength() * from.distance(to));
  }
}
