package org.okunai.format.network;

import java.util.List;
import java.util.SortedMap;
import org.okunai.format.Kind;

/**
 * Where one can walk in a venue; docs/routing.md describes the file. Coordinates are metres in the
 * network's own {@link Frame}.
 *
 * @param links the ways between floors
 * @param anchors where routes to a feature end, by its id
 */
public record Network(
    Frame frame, NavMesh mesh, List<Link> links, SortedMap<String, List<Anchor>> anchors) {

  /** A point in a triangle of the mesh. */
  public record Spot(int triangle, double x, double y) {}

  /** A feature's place on the mesh. A step-free route may end elsewhere than a walking one. */
  public record Anchor(Spot spot, boolean walk, boolean stepFree) {
    public boolean serves(Profile profile) {
      return profile == Profile.WALK ? walk : stepFree;
    }
  }

  /**
   * Stairs, a ramp, an escalator or a ride in a lift.
   *
   * @param via x, y and z of the points between its ends
   * @param oneWay whether it only runs from {@code from} to {@code to}
   */
  public record Link(
      Kind kind, Spot from, Spot to, List<double[]> via, boolean oneWay, boolean stepFree) {
    public boolean serves(Profile profile, NavMesh mesh) {
      return (profile == Profile.WALK || stepFree)
          && mesh.allows(profile, from.triangle())
          && mesh.allows(profile, to.triangle());
    }
  }

  /** The spots where a route to or from a feature can end; empty when it has none. */
  public List<Spot> spots(String id, Profile profile) {
    return anchors.getOrDefault(id, List.of()).stream()
        .filter(anchor -> anchor.serves(profile))
        .map(Anchor::spot)
        .toList();
  }
}
