package org.okunai.format.network;

/**
 * What the triangles of one piece of floor have in common.
 *
 * @param height of the floor
 * @param room a number that tells neighbouring rooms apart; 0 for a public way
 * @param paid whether it is behind the ticket gates
 * @param stepFree false on steps and across narrow gaps
 * @param gate whether it is the passage through a ticket gate
 */
public record Area(
    String storey,
    double height,
    Access access,
    int room,
    boolean paid,
    boolean stepFree,
    boolean gate) {

  /** How willingly a route passes through on its way elsewhere. */
  public enum Access {
    WAY,
    /** When that saves a detour. */
    ROOM,
    /** Only when there is no other way. */
    NO_THROUGH
  }

  public Area asPaid() {
    return new Area(storey, height, access, room, true, stepFree, gate);
  }
}
