package org.okunai.format.network;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.okunai.format.Kind;
import org.okunai.format.network.Network.Anchor;
import org.okunai.format.network.Network.Link;
import org.okunai.format.network.Network.Spot;

/** Reads and writes the {@code .network} file that docs/routing.md describes. */
public final class NetworkFile {
  private static final int MAGIC = 0x4f4b4e57;
  private static final int VERSION = 1;
  private static final List<Kind> LINK_KINDS =
      List.of(Kind.STAIRS, Kind.RAMP, Kind.ESCALATOR, Kind.ELEVATOR);
  private static final List<Area.Access> ACCESS =
      List.of(Area.Access.WAY, Area.Access.ROOM, Area.Access.NO_THROUGH);

  private NetworkFile() {}

  public static byte[] write(Network network) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      new Writer(new DataOutputStream(bytes)).network(network);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Refuses a file that is damaged, or newer than this release. */
  public static Network read(byte[] bytes) throws IOException {
    try {
      return new Reader(new DataInputStream(new ByteArrayInputStream(bytes))).network();
    } catch (EOFException e) {
      throw damaged("it is cut short");
    }
  }

  private static IOException damaged(String cause) {
    return new IOException("the network file is damaged: " + cause + ". Tile the venue again");
  }

  private record Writer(DataOutputStream out) {
    void network(Network network) throws IOException {
      out.writeInt(MAGIC);
      number(VERSION);
      for (double factor : network.frame().matrix()) {
        out.writeDouble(factor);
      }
      out.writeDouble(network.frame().curvature());
      mesh(network.mesh());
      number(network.links().size());
      for (Link link : network.links()) {
        link(link);
      }
      number(network.anchors().size());
      for (Map.Entry<String, List<Anchor>> feature : network.anchors().entrySet()) {
        text(feature.getKey());
        number(feature.getValue().size());
        for (Anchor anchor : feature.getValue()) {
          spot(anchor.spot());
          flags(anchor.walk(), anchor.stepFree());
        }
      }
    }

    private void mesh(NavMesh mesh) throws IOException {
      List<String> storeys = mesh.areas().stream().map(Area::storey).distinct().toList();
      number(storeys.size());
      for (String storey : storeys) {
        text(storey);
      }
      number(mesh.areas().size());
      for (Area area : mesh.areas()) {
        number(storeys.indexOf(area.storey()));
        metres(area.height());
        number(ACCESS.indexOf(area.access()));
        number(area.room());
        flags(area.paid(), area.stepFree(), area.gate());
      }
      number(mesh.millimetres().length / 2);
      differences(mesh.millimetres(), 2);
      number(mesh.size());
      differences(mesh.corners(), 1);
      differences(mesh.areaIndices(), 1);
    }

    private void link(Link link) throws IOException {
      number(LINK_KINDS.indexOf(link.kind()));
      spot(link.from());
      spot(link.to());
      number(link.via().size());
      for (double[] point : link.via()) {
        for (double value : point) {
          metres(value);
        }
      }
      flags(link.oneWay(), link.stepFree());
    }

    private void spot(Spot spot) throws IOException {
      number(spot.triangle());
      metres(spot.x());
      metres(spot.y());
    }

    private void differences(int[] values, int stride) throws IOException {
      for (int i = 0; i < values.length; i++) {
        number(values[i] - (i < stride ? 0 : values[i - stride]));
      }
    }

    private void flags(boolean... flags) throws IOException {
      int bits = 0;
      for (int i = 0; i < flags.length; i++) {
        bits |= flags[i] ? 1 << i : 0;
      }
      number(bits);
    }

    private void text(String text) throws IOException {
      byte[] bytes = text.getBytes(UTF_8);
      number(bytes.length);
      out.write(bytes);
    }

    private void metres(double value) throws IOException {
      number((int) Math.round(value * 1000));
    }

    private void number(int value) throws IOException {
      int rest = (value << 1) ^ (value >> 31);
      for (; (rest & ~0x7f) != 0; rest >>>= 7) {
        out.write(rest | 0x80);
      }
      out.write(rest);
    }
  }

  private record Reader(DataInputStream in) {
    Network network() throws IOException {
      if (in.readInt() != MAGIC) {
        throw damaged("it does not start with OKNW");
      }
      int version = number();
      if (version != VERSION) {
        throw new IOException(
            "the network file has version %d and this release reads %d. Upgrade Okunai"
                .formatted(version, VERSION));
      }
      double[] matrix = new double[12];
      for (int i = 0; i < matrix.length; i++) {
        matrix[i] = in.readDouble();
      }
      Frame frame = new Frame(matrix, in.readDouble());
      NavMesh mesh = mesh();
      List<Link> links = new ArrayList<>();
      for (int i = count(); i > 0; i--) {
        links.add(link(mesh));
      }
      SortedMap<String, List<Anchor>> anchors = new TreeMap<>();
      for (int i = count(); i > 0; i--) {
        List<Anchor> own = new ArrayList<>();
        anchors.put(text(), own);
        for (int j = count(); j > 0; j--) {
          Spot spot = spot(mesh);
          int flags = number();
          own.add(new Anchor(spot, (flags & 1) != 0, (flags & 2) != 0));
        }
      }
      return new Network(frame, mesh, links, anchors);
    }

    private NavMesh mesh() throws IOException {
      List<String> storeys = new ArrayList<>();
      for (int i = count(); i > 0; i--) {
        storeys.add(text());
      }
      List<Area> areas = new ArrayList<>();
      for (int i = count(); i > 0; i--) {
        areas.add(area(storeys));
      }
      int vertices = count();
      int[] millimetres = sums(2 * vertices, 2);
      int triangles = count();
      int[] corners = indices(3 * triangles, vertices);
      NavMesh mesh = new NavMesh(millimetres, corners, indices(triangles, areas.size()), areas);
      for (int triangle = 0; triangle < triangles; triangle++) {
        if (mesh.squareMetres(triangle) <= 0) {
          throw damaged("a triangle is not anticlockwise");
        }
      }
      return mesh;
    }

    private Area area(List<String> storeys) throws IOException {
      String storey = oneOf(storeys);
      double height = metres();
      Area.Access access = oneOf(ACCESS);
      int room = number();
      int flags = number();
      return new Area(
          storey, height, access, room, (flags & 1) != 0, (flags & 2) != 0, (flags & 4) != 0);
    }

    private Link link(NavMesh mesh) throws IOException {
      Kind kind = oneOf(LINK_KINDS);
      Spot from = spot(mesh);
      Spot to = spot(mesh);
      List<double[]> via = new ArrayList<>();
      for (int i = count(); i > 0; i--) {
        via.add(new double[] {metres(), metres(), metres()});
      }
      int flags = number();
      return new Link(kind, from, to, via, (flags & 1) != 0, (flags & 2) != 0);
    }

    /** Rounding may have put it just outside its triangle. */
    private Spot spot(NavMesh mesh) throws IOException {
      return mesh.nearest(index(number(), mesh.size()), metres(), metres());
    }

    private int[] indices(int length, int limit) throws IOException {
      int[] values = sums(length, 1);
      for (int value : values) {
        index(value, limit);
      }
      return values;
    }

    private int[] sums(int length, int stride) throws IOException {
      int[] values = new int[length];
      for (int i = 0; i < length; i++) {
        values[i] = number() + (i < stride ? 0 : values[i - stride]);
      }
      return values;
    }

    private <T> T oneOf(List<T> choices) throws IOException {
      return choices.get(index(number(), choices.size()));
    }

    private static int index(int value, int limit) throws IOException {
      if (value < 0 || value >= limit) {
        throw damaged("a number is out of range");
      }
      return value;
    }

    /** Each item takes a byte at least, so a damaged count cannot exhaust memory. */
    private int count() throws IOException {
      return index(number(), in.available() + 1);
    }

    private String text() throws IOException {
      return new String(in.readNBytes(count()), UTF_8);
    }

    private double metres() throws IOException {
      return number() * 0.001;
    }

    private int number() throws IOException {
      int bits = 0;
      for (int shift = 0; shift < 32; shift += 7) {
        int part = in.readUnsignedByte();
        bits |= (part & 0x7f) << shift;
        if (part < 0x80) {
          return (bits >>> 1) ^ -(bits & 1);
        }
      }
      throw damaged("a number is too long");
    }
  }
}
