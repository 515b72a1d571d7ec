package org.okunai.tiler.label;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.geom.Geometry;
import org.okunai.format.Kind;
import org.okunai.format.Layer;
import org.okunai.format.Name;
import org.okunai.tiler.place.Placement;
import org.okunai.tiler.storeys.Element;
import org.okunai.tiler.storeys.Level;

/** A storey's labels and its plan, as GeoJSON. */
public final class StoreyDocuments {
  private static final List<Kind> DRAWING_ORDER =
      List.of(
          Kind.SITE,
          Kind.FLOOR,
          Kind.SPACE,
          Kind.BLANK,
          Kind.RAMP,
          Kind.STAIRS,
          Kind.ESCALATOR,
          Kind.WALKWAY,
          Kind.ELEVATOR,
          Kind.TACTILE,
          Kind.DRAWING,
          Kind.OTHER,
          Kind.FIXTURE,
          Kind.RAILING,
          Kind.DOOR,
          Kind.WINDOW,
          Kind.WALL,
          Kind.COLUMN,
          Kind.TAG);

  private final Level level;
  private final List<Entry> entries;
  private final List<Zone> zones;
  private final Placement placement;

  public StoreyDocuments(Level level, List<Entry> all, List<Zone> zones, Placement placement) {
    this.level = level;
    this.entries =
        all.stream()
            .filter(
                entry ->
                    entry.element().levels().contains(level)
                        && entry.element().layer() != Layer.OVERHEAD)
            .toList();
    this.zones = zones.stream().filter(zone -> zone.outlines().containsKey(level)).toList();
    this.placement = placement;
  }

  public List<Entry> entries() {
    return entries;
  }

  public byte[] labels() throws IOException {
    GeoJson labels = new GeoJson(placement);
    for (Entry entry :
        entries.stream().sorted(Comparator.comparingInt(each -> -each.priority())).toList()) {
      if (entry.labelledOn().contains(level) && !entry.name().isEmpty()) {
        Element element = entry.element();
        labels.label(
            properties(entry),
            entry.priority(),
            entry.centre(),
            element.levels().size() > 1 ? level.elevation() : element.body().bottom());
      }
    }
    for (Zone zone : zones) {
      if (!zone.name().isEmpty()) {
        labels.label(
            properties(zone), Zone.PRIORITY, VisualCentre.of(outline(zone)), level.elevation());
      }
    }
    return labels.finish();
  }

  public byte[] plan() throws IOException {
    GeoJson plan = new GeoJson(placement);
    // Large spaces go under the small ones within them. The rest run west to east, which
    // compresses.
    Comparator<Entry> order =
        Comparator.<Entry>comparingInt(entry -> DRAWING_ORDER.indexOf(entry.element().kind()))
            .thenComparingDouble(
                entry ->
                    entry.element().kind() == Kind.SPACE
                        ? -entry.outline().getArea()
                        : entry.centre().x);
    for (Entry entry : entries.stream().sorted(order).toList()) {
      plan.figure(properties(entry), entry.outline(), level.elevation());
    }
    for (Zone zone : zones) {
      plan.figure(properties(zone), outline(zone), level.elevation());
    }
    return plan.finish();
  }

  private Geometry outline(Zone zone) {
    return requireNonNull(zone.outlines().get(level));
  }

  private static GeoJson.Properties properties(Entry entry) {
    Element element = entry.element();
    return new GeoJson.Properties(
        element.id(),
        element.kind(),
        element.category(),
        entry.isPlace() ? entry.name() : Name.NONE);
  }

  private static GeoJson.Properties properties(Zone zone) {
    return new GeoJson.Properties(zone.product().id(), Kind.ZONE, null, zone.name());
  }
}
