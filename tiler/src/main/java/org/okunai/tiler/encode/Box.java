package org.okunai.tiler.encode;

import java.util.Arrays;
import org.okunai.format.Json;

/** Bounds along three fixed axes, which grow as points are included. */
final class Box {
  private final double[][] axes;
  private final double[] min = {
    Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY
  };
  private final double[] max = {
    Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY
  };

  /** {@code axes} are unit vectors at right angles. */
  Box(double[][] axes) {
    this.axes = axes;
  }

  void include(double[] points) {
    for (int i = 0; i < 3; i++) {
      double[] axis = axes[i];
      for (int v = 0; v < points.length; v += 3) {
        double along = axis[0] * points[v] + axis[1] * points[v + 1] + axis[2] * points[v + 2];
        min[i] = Math.min(min[i], along);
        max[i] = Math.max(max[i], along);
      }
    }
  }

  /** {@code other} has the same axes. */
  void include(Box other) {
    for (int i = 0; i < 3; i++) {
      min[i] = Math.min(min[i], other.min[i]);
      max[i] = Math.max(max[i], other.max[i]);
    }
  }

  boolean isEmpty() {
    return min[0] > max[0];
  }

  double[] sides() {
    return new double[] {max[0] - min[0], max[1] - min[1], max[2] - min[2]};
  }

  double diagonal() {
    return Math.sqrt(Arrays.stream(sides()).map(side -> side * side).sum());
  }

  /** The point at a share of each side: 0 for the lowest corner, 0.5 for the centre. */
  double[] point(double share) {
    double[] point = new double[3];
    for (int i = 0; i < 3; i++) {
      for (int axis = 0; axis < 3; axis++) {
        point[i] += axes[axis][i] * (min[axis] + share * (max[axis] - min[axis]));
      }
    }
    return point;
  }

  /** As a 3D Tiles box, Z up, from bounds in glTF's frame; a little larger than the vertices. */
  double[] asVolume(double margin) {
    double[] volume = new double[12];
    double[] sides = sides();
    putZUp(point(0.5), 1, volume, 0);
    putZUp(axes[0], sides[0] / 2 + margin, volume, 3);
    putZUp(axes[2], -sides[2] / 2 - margin, volume, 6);
    putZUp(axes[1], sides[1] / 2 + margin, volume, 9);
    return volume;
  }

  private static void putZUp(double[] vector, double length, double[] into, int at) {
    into[at] = Json.round(vector[0] * length, 4);
    into[at + 1] = Json.round(-vector[2] * length, 4);
    into[at + 2] = Json.round(vector[1] * length, 4);
  }
}
