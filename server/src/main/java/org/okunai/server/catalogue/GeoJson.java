package org.okunai.server.catalogue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.okunai.format.Name;
import org.okunai.format.Position;

/** A storey's labels or plan. */
public record GeoJson(List<Item> features) {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  /** {@code kind} is text, because a later release may add kinds. */
  public record Properties(
      String id, @Nullable String kind, Name name, @Nullable String category, int priority) {
    public Properties {
      name = Objects.requireNonNullElse(name, Name.NONE);
    }
  }

  public record Item(JsonNode geometry, Properties properties) {
    /** A label's point; its height is {@code otherwise} when it has none. */
    public Position point(double otherwise) {
      JsonNode at = geometry.path("coordinates");
      return new Position(
          at.path(0).asDouble(), at.path(1).asDouble(), at.path(2).asDouble(otherwise));
    }

    /** Its geometry in two dimensions, projected, and mended if rounding made it invalid. */
    public Geometry shape(UnaryOperator<Coordinate> projection) {
      Geometry shape =
          parse(geometry.path("type").asText(), geometry.path("coordinates"), projection);
      return shape.isValid() ? shape : GeometryFixer.fix(shape);
    }
  }

  private static Geometry parse(
      String type, JsonNode coordinates, UnaryOperator<Coordinate> projection) {
    if (type.startsWith("Multi")) {
      return FACTORY.buildGeometry(
          coordinates
              .valueStream()
              .map(part -> parse(type.substring("Multi".length()), part, projection))
              .toList());
    }
    return switch (type) {
      case "Point" -> FACTORY.createPoint(coordinate(coordinates, projection));
      case "LineString" -> FACTORY.createLineString(line(coordinates, projection));
      case "Polygon" -> {
        LinearRing[] rings =
            coordinates
                .valueStream()
                .map(ring -> FACTORY.createLinearRing(line(ring, projection)))
                .toArray(LinearRing[]::new);
        yield rings.length == 0
            ? FACTORY.createPolygon()
            : FACTORY.createPolygon(rings[0], Arrays.copyOfRange(rings, 1, rings.length));
      }
      default -> FACTORY.createGeometryCollection();
    };
  }

  private static Coordinate[] line(JsonNode points, UnaryOperator<Coordinate> projection) {
    return points
        .valueStream()
        .map(point -> coordinate(point, projection))
        .toArray(Coordinate[]::new);
  }

  private static Coordinate coordinate(JsonNode point, UnaryOperator<Coordinate> projection) {
    return projection.apply(new Coordinate(point.path(0).asDouble(), point.path(1).asDouble()));
  }
}
