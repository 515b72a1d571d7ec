package org.okunai.format.store;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Content hashes: 96 bits of SHA-256, too many to guess or to collide. */
public final class Hashes {
  /** In hexadecimal digits. */
  public static final int LENGTH = 24;

  private Hashes() {}

  public static String of(byte[] content) {
    MessageDigest digest = digest();
    digest.update(content);
    return finish(digest);
  }

  public static MessageDigest digest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  public static String finish(MessageDigest digest) {
    return HexFormat.of().formatHex(digest.digest(), 0, LENGTH / 2);
  }
}
