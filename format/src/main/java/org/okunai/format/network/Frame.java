package org.okunai.format.network;

/**
 * From the network's coordinates, which are the model's less an offset, to the venue's local frame.
 * Keeping the model's axes keeps the mesh exactly on its millimetre grid.
 *
 * @param matrix three rows, for east, north and up, of the factors of x, y, z and 1
 * @param curvature added to up for each square metre of x² + y²: a level floor follows the earth
 */
public record Frame(double[] matrix, double curvature) {

  /** Returns east, north and up. */
  public double[] toLocal(double x, double y, double z) {
    double[] local = new double[3];
    for (int i = 0; i < 3; i++) {
      local[i] =
          matrix[4 * i] * x + matrix[4 * i + 1] * y + matrix[4 * i + 2] * z + matrix[4 * i + 3];
    }
    local[2] += curvature * (x * x + y * y);
    return local;
  }

  /** Returns x and y of a point near the height 0. */
  public double[] fromLocal(double east, double north) {
    double dx = east - matrix[3];
    double dy = north - matrix[7];
    double determinant = matrix[0] * matrix[5] - matrix[1] * matrix[4];
    return new double[] {
      (dx * matrix[5] - dy * matrix[1]) / determinant,
      (dy * matrix[0] - dx * matrix[4]) / determinant
    };
  }
}
