package org.okunai.tiler.extract;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Optional;

/** One way of having IfcOpenShell mesh a job. */
enum Attempt {
  /** Ten times faster than OpenCASCADE, but only for extrusions and flat faces. */
  QUICK,
  SAFE,
  /** The last resort: a wall without its openings is better than no wall. */
  UNCUT;

  // OpenCASCADE gives a small circle about eight sides at this angle, in radians.
  private static final double ANGULAR_DEFLECTION = 1.6;
  private static final int CURVES = 0;
  private static final int SURFACES_AND_SOLIDS = 1;

  static Attempt first(Job job) {
    return job.has(Fingerprints.INTRICATE) || job.isCurve() ? SAFE : QUICK;
  }

  Optional<Attempt> next(Job job) {
    boolean isCut = !job.cuts().isEmpty() || job.has(Fingerprints.BOOLEAN);
    return switch (this) {
      case QUICK -> Optional.of(SAFE);
      case SAFE -> isCut ? Optional.of(UNCUT) : Optional.empty();
      case UNCUT -> Optional.empty();
    };
  }

  /** The request that mesh.py reads. */
  byte[] request(List<Integer> tasks, boolean curves, double deflection) {
    return ("{\"kernel\":\"%s\",\"tasks\":%s,\"settings\":{\"no-normals\":true,"
            + "\"apply-default-materials\":false,\"mesher-linear-deflection\":%s,"
            + "\"mesher-angular-deflection\":%s,\"dimensionality\":%s,"
            + "\"disable-boolean-result\":%s}}")
        .formatted(
            this == QUICK ? "manifold" : "opencascade",
            tasks,
            deflection,
            ANGULAR_DEFLECTION,
            curves ? CURVES : SURFACES_AND_SOLIDS,
            this == UNCUT)
        .getBytes(UTF_8);
  }
}
