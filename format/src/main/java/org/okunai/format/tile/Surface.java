package org.okunai.format.tile;

/** How a part is drawn; each is one draw call. */
public enum Surface {
  OPAQUE,
  TRANSLUCENT,
  LINES
}
