package org.okunai.tiler.network;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.okunai.format.network.NavMesh;
import org.okunai.format.network.Network.Link;
import org.okunai.format.network.Network.Spot;
import org.okunai.format.network.Profile;

/** The connected parts of the mesh for one profile, ignoring which way links run. */
final class Parts {
  private final int[] parts;
  private final double[] squareMetres;

  Parts(NavMesh mesh, Profile profile, List<Link> links) {
    Groups groups = new Groups(mesh.size());
    for (int edge = 0; edge < 3 * mesh.size(); edge++) {
      if (mesh.allows(profile, edge / 3) && mesh.across(profile, edge) >= 0) {
        groups.join(edge / 3, mesh.across(profile, edge) / 3);
      }
    }
    for (Link link : links) {
      if (link.serves(profile, mesh)) {
        groups.join(link.from().triangle(), link.to().triangle());
      }
    }
    parts = IntStream.range(0, mesh.size()).map(groups::of).toArray();
    squareMetres = new double[mesh.size()];
    for (int triangle = 0; triangle < mesh.size(); triangle++) {
      squareMetres[parts[triangle]] += mesh.squareMetres(triangle);
    }
  }

  int of(int triangle) {
    return parts[triangle];
  }

  /** The area of the part that a spot is in. */
  double size(Spot spot) {
    return squareMetres[parts[spot.triangle()]];
  }

  /** Orders spots by distance, where one outside the largest part counts a metre further. */
  Comparator<Ground.Found> preference(List<Ground.Found> choices) {
    double largest = choices.stream().mapToDouble(found -> size(found.spot())).max().orElse(0);
    return Comparator.comparingDouble(
        found -> found.distance() + (size(found.spot()) < largest ? 1 : 0));
  }
}
