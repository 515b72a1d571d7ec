package org.okunai.format.tile;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;
import org.okunai.format.Json;

/** A GLB split into its chunks, which decodes buffer views on demand. */
record GlbFile(JsonNode json, byte[] bytes, int binaryStart) {
  private static final int MAGIC = 0x46546c67;

  static GlbFile of(byte[] bytes) throws IOException {
    ByteBuffer header = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    if (bytes.length < 20 || header.getInt(0) != MAGIC || header.getInt(8) != bytes.length) {
      throw new IOException("not a whole GLB");
    }
    int jsonLength = header.getInt(12);
    return new GlbFile(Json.MAPPER.readTree(bytes, 20, jsonLength), bytes, 20 + jsonLength + 8);
  }

  ByteBuffer view(int index) throws IOException {
    JsonNode view = json.path("bufferViews").required(index);
    JsonNode packed = view.path("extensions").path(Meshopt.EXTENSION);
    byte[] content =
        packed.isMissingNode()
            ? slice(view)
            : Meshopt.decode(
                slice(packed),
                packed.path("count").asInt(),
                packed.path("byteStride").asInt(),
                packed.path("mode").asText(),
                packed.path("filter").asText());
    return ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
  }

  private byte[] slice(JsonNode range) {
    int start = binaryStart + range.path("byteOffset").asInt();
    int length = range.path("byteLength").asInt();
    Objects.checkFromIndexSize(start, length, bytes.length);
    return Arrays.copyOfRange(bytes, start, start + length);
  }
}
