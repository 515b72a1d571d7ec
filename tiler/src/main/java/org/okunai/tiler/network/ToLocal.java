package org.okunai.tiler.network;

/** From model coordinates to the venue's local frame. */
@FunctionalInterface
public interface ToLocal {
  /** Returns east, north and up. */
  double[] apply(double x, double y, double z);
}
