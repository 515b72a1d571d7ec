package org.okunai.format.tile;

import org.okunai.format.Name;

/**
 * A row of a tile's property table. What is unknown is the empty string.
 *
 * @param name in the venue's language
 * @param names its label in every known language; empty for a feature with no label
 */
public record TileFeature(
    String id, String ifcClass, String category, String storey, String name, Name names) {}
