package org.okunai.format.tile;

import java.io.ByteArrayOutputStream;

/**
 * Writes meshopt's vertex codec, version 0, without its bit packing. Any decoder reads the result.
 * It is larger as it stands, but brotli and gzip can then see the copies of one chair or one kind
 * of wall, which packing into groups of sixteen hides from them.
 */
final class UnpackedVertices {
  private static final int HEADER = 0xa0;
  private static final int GROUP = 16;
  private static final int TAIL = 32;
  private static final int WHOLE_BYTES = 3;

  private UnpackedVertices() {}

  static byte[] encode(byte[] vertices, int stride) {
    int count = vertices.length / stride;
    int block = Math.min(256, (8192 / stride) & -GROUP);
    ByteArrayOutputStream out = new ByteArrayOutputStream(vertices.length + 1024);
    out.write(HEADER);
    for (int start = 0; start < count; start += block) {
      for (int channel = 0; channel < stride; channel++) {
        writeChannel(vertices, stride, channel, start, Math.min(block, count - start), out);
      }
    }
    out.writeBytes(new byte[Math.max(0, TAIL - stride)]);
    out.write(vertices, 0, stride);
    return out.toByteArray();
  }

  /** One byte of each vertex in a block, as zigzagged differences. */
  private static void writeChannel(
      byte[] vertices, int stride, int channel, int start, int count, ByteArrayOutputStream out) {
    int groups = (count + GROUP - 1) / GROUP;
    byte[] differences = new byte[groups * GROUP];
    int any = 0;
    for (int i = 0; i < count; i++) {
      int v = start + i;
      byte difference =
          (byte) (vertices[v * stride + channel] - vertices[Math.max(0, v - 1) * stride + channel]);
      differences[i] = (byte) ((difference << 1) ^ (difference >> 7));
      any |= difference;
    }
    byte[] modes = new byte[(groups + 3) / 4];
    for (int group = 0; any != 0 && group < groups; group++) {
      modes[group / 4] |= (byte) (WHOLE_BYTES << (group % 4 * 2));
    }
    out.writeBytes(modes);
    if (any != 0) {
      out.writeBytes(differences);
    }
  }
}
