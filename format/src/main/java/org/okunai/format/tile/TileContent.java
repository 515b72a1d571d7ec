package org.okunai.format.tile;

import java.util.List;

/** What one GLB holds. Its parts are in the order of their layers. */
public record TileContent(List<TileFeature> features, Grid grid, List<Part> parts) {}
