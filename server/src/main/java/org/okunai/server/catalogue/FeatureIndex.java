package org.okunai.server.catalogue;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.okunai.format.Json;
import org.okunai.server.cache.Indexes;

/** A venue's features by id. They stay as JSON, which takes a fraction of the heap of records. */
public final class FeatureIndex implements Indexes.Index {
  private record Span(int start, int end) {}

  private final byte[] file;
  private final Map<String, Span> spans = new HashMap<>();

  private FeatureIndex(byte[] file) throws IOException {
    this.file = file;
    try (JsonParser parser = Json.MAPPER.createParser(file)) {
      parser.nextToken();
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        boolean isFeatures = parser.currentName().equals("features");
        parser.nextToken();
        while (isFeatures && parser.nextToken() == JsonToken.START_OBJECT) {
          int start = (int) parser.currentTokenLocation().getByteOffset();
          JsonNode feature = parser.readValueAsTree();
          spans.put(
              feature.path("id").asText(),
              new Span(start, (int) parser.currentLocation().getByteOffset()));
        }
        parser.skipChildren();
      }
    }
  }

  public static FeatureIndex of(Published venue, Indexes indexes) throws IOException {
    return venue.index(
        indexes, FeatureIndex.class, () -> new FeatureIndex(venue.read(venue.venue().features())));
  }

  public Optional<byte[]> findJson(String id) {
    return Optional.ofNullable(spans.get(id))
        .map(span -> Arrays.copyOfRange(file, span.start(), span.end()));
  }

  @Override
  public long bytes() {
    return file.length + 130L * spans.size();
  }
}
