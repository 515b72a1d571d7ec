package org.okunai.server.http;

import io.vertx.core.http.HttpHeaders;

/** What caches may do with an answer. */
public enum Caching {
  IMMUTABLE("public, max-age=31536000, immutable"),
  REVALIDATE("no-cache"),
  PRIVATE_IMMUTABLE("private, max-age=31536000, immutable"),
  PRIVATE_REVALIDATE("private, no-cache"),
  NEVER("no-store");

  // An AsciiString, which is never changed.
  @SuppressWarnings("ImmutableEnumChecker")
  private final CharSequence header;

  Caching(String header) {
    this.header = HttpHeaders.createOptimized(header);
  }

  public static Caching immutable(boolean isPrivate) {
    return isPrivate ? PRIVATE_IMMUTABLE : IMMUTABLE;
  }

  public static Caching revalidate(boolean isPrivate) {
    return isPrivate ? PRIVATE_REVALIDATE : REVALIDATE;
  }

  CharSequence header() {
    return header;
  }
}
