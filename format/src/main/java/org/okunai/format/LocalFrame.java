package org.okunai.format;

/**
 * A venue's own coordinates: metres east, north and up from its origin, on the plane that touches
 * the ellipsoid there. glTF has the same frame as (east, up, -north).
 */
public final class LocalFrame {
  private static final double A = 6378137.0;
  private static final double F = 1 / 298.257223563;
  private static final double E2 = F * (2 - F);

  private final double[] centre;
  private final double[][] axes;

  public LocalFrame(Position origin) {
    centre = toEarth(origin);
    double sinLon = StrictMath.sin(Math.toRadians(origin.longitude()));
    double cosLon = StrictMath.cos(Math.toRadians(origin.longitude()));
    double sinLat = StrictMath.sin(Math.toRadians(origin.latitude()));
    double cosLat = StrictMath.cos(Math.toRadians(origin.latitude()));
    axes =
        new double[][] {
          {-sinLon, cosLon, 0},
          {-sinLat * cosLon, -sinLat * sinLon, cosLat},
          {cosLat * cosLon, cosLat * sinLon, sinLat}
        };
  }

  /** Returns east, north and up. */
  public double[] toLocal(Position position) {
    double[] earth = toEarth(position);
    double[] local = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      for (int i = 0; i < 3; i++) {
        local[axis] += axes[axis][i] * (earth[i] - centre[i]);
      }
    }
    return local;
  }

  public Position toPosition(double east, double north, double up) {
    double[] earth = new double[3];
    for (int i = 0; i < 3; i++) {
      earth[i] = centre[i] + axes[0][i] * east + axes[1][i] * north + axes[2][i] * up;
    }
    return fromEarth(earth);
  }

  /** The column-major matrix from this frame to earth-centred coordinates. */
  public double[] toEarthMatrix() {
    double[] matrix = new double[16];
    for (int axis = 0; axis < 3; axis++) {
      System.arraycopy(axes[axis], 0, matrix, axis * 4, 3);
    }
    System.arraycopy(centre, 0, matrix, 12, 3);
    matrix[15] = 1;
    return matrix;
  }

  /** The position of earth-centred coordinates, by Bowring's formula. */
  public static Position fromEarth(double[] earth) {
    double b = A * (1 - F);
    double radius = Math.sqrt(earth[0] * earth[0] + earth[1] * earth[1]);
    double angle = StrictMath.atan2(earth[2] * A, radius * b);
    double sin = StrictMath.sin(angle);
    double cos = StrictMath.cos(angle);
    double latitude =
        StrictMath.atan2(
            earth[2] + E2 / (1 - E2) * b * sin * sin * sin, radius - E2 * A * cos * cos * cos);
    double sinLat = StrictMath.sin(latitude);
    double height =
        radius * StrictMath.cos(latitude)
            + earth[2] * sinLat
            - A * Math.sqrt(1 - E2 * sinLat * sinLat);
    return new Position(
        Math.toDegrees(StrictMath.atan2(earth[1], earth[0])), Math.toDegrees(latitude), height);
  }

  private static double[] toEarth(Position position) {
    double longitude = Math.toRadians(position.longitude());
    double latitude = Math.toRadians(position.latitude());
    double sinLat = StrictMath.sin(latitude);
    double normal = A / Math.sqrt(1 - E2 * sinLat * sinLat);
    double radius = (normal + position.height()) * StrictMath.cos(latitude);
    return new double[] {
      radius * StrictMath.cos(longitude),
      radius * StrictMath.sin(longitude),
      (normal * (1 - E2) + position.height()) * sinLat
    };
  }
}
