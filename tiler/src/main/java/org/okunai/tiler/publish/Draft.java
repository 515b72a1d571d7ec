package org.okunai.tiler.publish;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.okunai.format.Json;
import org.okunai.format.Venue;
import org.okunai.format.tile.TileFeature;
import org.okunai.format.tile.Tileset;

/**
 * A finished venue that only lacks its translations. The cache keeps it, so that a run after an
 * edit to MultiLanguage.csv starts from here.
 *
 * @param files the bytes of each document and tile, by its draft name
 */
public record Draft(Contents contents, SortedMap<String, byte[]> files) {

  /**
   * What the files are.
   *
   * @param venue its references are draft names, and its names stand-ins
   * @param tiles each GLB's features; the GLB itself has no table yet
   * @param tilesets by draft name; these are not among the files
   * @param withheld the ids of what was taken out as non-public
   */
  public record Contents(
      Venue venue,
      Map<String, List<TileFeature>> tiles,
      Map<String, Tileset> tilesets,
      List<String> withheld,
      Findings findings) {}

  /**
   * What the summary tells of the source.
   *
   * @param elements how many each storey holds, by its id
   * @param leftOut how many products were left out, by the reason
   * @param skipped a line for each element whose geometry failed
   */
  public record Findings(
      Map<String, Long> elements,
      SortedMap<String, Integer> leftOut,
      List<String> skipped,
      List<String> warnings) {}

  public byte[] toBytes() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    write("contents", Json.write(contents), out);
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      write(file.getKey(), file.getValue(), out);
    }
    return bytes.toByteArray();
  }

  public static Draft fromBytes(byte[] bytes) throws IOException {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
    SortedMap<String, byte[]> files = new TreeMap<>();
    while (in.available() > 0) {
      files.put(in.readUTF(), in.readNBytes(in.readInt()));
    }
    return new Draft(Json.read(requireNonNull(files.remove("contents")), Contents.class), files);
  }

  private static void write(String name, byte[] content, DataOutputStream out) throws IOException {
    out.writeUTF(name);
    out.writeInt(content.length);
    out.write(content);
  }
}
