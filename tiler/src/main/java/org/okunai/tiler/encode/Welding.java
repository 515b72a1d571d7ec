package org.okunai.tiler.encode;

import java.util.function.IntToLongFunction;

/** Finds the vertices that coincide. */
final class Welding {
  private Welding() {}

  /** For each of {@code count} vertices, the first one with the same key. */
  static int[] firstAlike(int count, IntToLongFunction key) {
    // An open table of plain numbers: this runs for every vertex of a venue.
    int mask = Integer.highestOneBit(count * 4 + 1) - 1;
    int[] slots = new int[mask + 1];
    long[] keys = new long[count];
    int[] first = new int[count];
    for (int v = 0; v < count; v++) {
      keys[v] = key.applyAsLong(v);
      int slot = (int) ((keys[v] * 0x9e37_79b9_7f4a_7c15L) >>> 33) & mask;
      while (slots[slot] != 0 && keys[slots[slot] - 1] != keys[v]) {
        slot = (slot + 1) & mask;
      }
      if (slots[slot] == 0) {
        slots[slot] = v + 1;
      }
      first[v] = slots[slot] - 1;
    }
    return first;
  }
}
