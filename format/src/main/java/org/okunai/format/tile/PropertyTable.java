package org.okunai.format.tile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.okunai.format.tile.GlbBuilder.object;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.okunai.format.Name;

/** The one EXT_structural_metadata table of a GLB. */
public final class PropertyTable {
  static final String EXTENSION = "EXT_structural_metadata";
  private static final String NAME_PREFIX = "name_";

  private PropertyTable() {}

  /** Adds the table; a vertex's feature id is its feature's index in {@code features}. */
  public static void add(GlbBuilder glb, List<TileFeature> features) {
    if (features.isEmpty()) {
      return;
    }
    Map<String, Function<TileFeature, String>> columns = new LinkedHashMap<>();
    columns.put("id", TileFeature::id);
    columns.put("ifcClass", TileFeature::ifcClass);
    columns.put("category", TileFeature::category);
    columns.put("storey", TileFeature::storey);
    columns.put("name", TileFeature::name);
    // Only the tile's own languages, so that a new translation elsewhere leaves its bytes alone.
    features.stream()
        .flatMap(feature -> feature.names().texts().keySet().stream())
        .distinct()
        .sorted()
        .forEach(
            tag ->
                columns.put(
                    NAME_PREFIX + tag.replace('-', '_'),
                    feature -> feature.names().texts().getOrDefault(tag, "")));

    Map<String, Object> types = object();
    Map<String, Object> values = object();
    columns.forEach(
        (column, text) -> {
          types.put(column, object("type", "STRING"));
          values.put(column, addColumn(glb, features.stream().map(text).toList()));
        });
    glb.use(EXTENSION);
    glb.gltf()
        .addExtensions(
            EXTENSION,
            object(
                "schema",
                object("id", "okunai", "classes", object("feature", object("properties", types))),
                "propertyTables",
                List.of(
                    object("class", "feature", "count", features.size(), "properties", values))));
  }

  static List<TileFeature> read(GlbFile glb) throws IOException {
    JsonNode table = glb.json().path("extensions").path(EXTENSION).path("propertyTables").path(0);
    int count = table.path("count").asInt();
    Map<String, List<String>> columns = new HashMap<>();
    for (Map.Entry<String, JsonNode> column : table.path("properties").properties()) {
      columns.put(column.getKey(), readColumn(glb, column.getValue(), count));
    }
    List<TileFeature> features = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int row = i;
      UnaryOperator<String> cell =
          column -> columns.containsKey(column) ? columns.get(column).get(row) : "";
      Map<String, String> names = new HashMap<>();
      for (String column : columns.keySet()) {
        if (column.startsWith(NAME_PREFIX) && !cell.apply(column).isEmpty()) {
          names.put(column.substring(NAME_PREFIX.length()).replace('_', '-'), cell.apply(column));
        }
      }
      features.add(
          new TileFeature(
              cell.apply("id"),
              cell.apply("ifcClass"),
              cell.apply("category"),
              cell.apply("storey"),
              cell.apply("name"),
              Name.of(names)));
    }
    return features;
  }

  private static Map<String, Object> addColumn(GlbBuilder glb, List<String> texts) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ByteBuffer offsets = GlbBuilder.allocate(4 * (texts.size() + 1)).putInt(0);
    for (String text : texts) {
      bytes.writeBytes(text.getBytes(UTF_8));
      offsets.putInt(bytes.size());
    }
    if (bytes.size() == 0) {
      // glTF forbids an empty buffer view.
      bytes.write(0);
    }
    return object(
        "values", glb.addView(bytes.toByteArray()), "stringOffsets", glb.addView(offsets.array()));
  }

  private static List<String> readColumn(GlbFile glb, JsonNode column, int count)
      throws IOException {
    byte[] bytes = glb.view(column.path("values").asInt()).array();
    IntBuffer offsets = glb.view(column.path("stringOffsets").asInt()).asIntBuffer();
    return IntStream.range(0, count)
        .mapToObj(
            row ->
                new String(bytes, offsets.get(row), offsets.get(row + 1) - offsets.get(row), UTF_8))
        .toList();
  }
}
