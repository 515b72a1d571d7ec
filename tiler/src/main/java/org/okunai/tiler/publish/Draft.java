package org.okunai.tiler.publish;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.okunai.tiler.input.Facility;
import org.okunai.tiler.label.Entry;
import org.okunai.tiler.label.Namer;
import org.okunai.tiler.label.Zone;
import org.okunai.tiler.place.Placement;
import org.okunai.tiler.storeys.Layout;

/**
 * A venue that is ready to be written.
 *
 * @param layout with nothing in it that may not be published
 * @param withheld the ids of what was taken out of it
 * @param network the pedestrian network's bytes, still being derived
 */
public record Draft(
    Facility facility,
    String language,
    boolean isPrivate,
    Layout layout,
    Set<String> withheld,
    Placement placement,
    Namer namer,
    List<Entry> entries,
    List<Zone> zones,
    CompletableFuture<Optional<byte[]>> network) {}
