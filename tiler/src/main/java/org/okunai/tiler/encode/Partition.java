package org.okunai.tiler.encode;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;

/** Shares drawables out among tiles. */
final class Partition {

  /** A tile wider than this is split sooner, so that a viewer can skip what is out of sight. */
  private static final double WIDE = 400;

  private static final double COPY_WEIGHT = 0.06;

  private Partition() {}

  /** Halves the list across its longer side until each part is light enough. */
  static List<List<Drawable>> split(List<Drawable> drawables, int trianglesPerTile) {
    if (drawables.isEmpty()) {
      return List.of();
    }
    Envelope centres = new Envelope();
    drawables.forEach(
        drawable -> centres.expandToInclude(drawable.centre()[0], drawable.centre()[2]));
    double triangles = Arrays.stream(weights(drawables)).sum();
    if (drawables.size() == 1
        || triangles <= trianglesPerTile / (centres.maxExtent() > WIDE ? 2.0 : 1)) {
      return List.of(drawables);
    }
    int axis = centres.getWidth() >= centres.getHeight() ? 0 : 2;
    List<Drawable> sorted =
        drawables.stream()
            .sorted(Comparator.comparingDouble(drawable -> drawable.centre()[axis]))
            .toList();
    double[] weights = weights(sorted);
    int cut = 1;
    for (double before = weights[0]; cut < sorted.size() - 1 && before * 2 < triangles; cut++) {
      before += weights[cut];
    }
    return Stream.concat(
            split(sorted.subList(0, cut), trianglesPerTile).stream(),
            split(sorted.subList(cut, sorted.size()), trianglesPerTile).stream())
        .toList();
  }

  /** Each one's triangles, counting few for a copy of an earlier one: it compresses well. */
  private static double[] weights(List<Drawable> drawables) {
    Set<Integer> seen = new HashSet<>();
    double[] weights = new double[drawables.size()];
    for (int i = 0; i < weights.length; i++) {
      Drawable drawable = drawables.get(i);
      boolean copy = drawable.shape() != 0 && !seen.add(drawable.shape());
      weights[i] = drawable.triangles() * (copy ? COPY_WEIGHT : 1);
    }
    return weights;
  }
}
