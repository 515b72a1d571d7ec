package org.okunai.format;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A storey in venue.json.
 *
 * @param elevation metres above the venue's origin
 * @param bounds west, south, east and north of its content; the venue's when it has none
 */
public record Storey(
    String id,
    String building,
    Name name,
    String shortName,
    double ordinal,
    double elevation,
    boolean outdoor,
    List<Double> bounds,
    @Nullable String source,
    String tileset,
    String labels,
    String plan) {}
