package org.okunai.server.http;

import java.util.Map;

/** A refusal, sent as application/problem+json. Its detail is for the client to read. */
public final class Problem extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int status;
  private final transient Map<String, String> headers;

  public Problem(int status, String detail) {
    this(status, detail, Map.of());
  }

  Problem(int status, String detail, Map<String, String> headers) {
    super(detail, null, false, false);
    this.status = status;
    this.headers = headers;
  }

  public static Problem badRequest(String detail) {
    return new Problem(400, detail);
  }

  public static Problem notFound(String detail) {
    return new Problem(404, detail);
  }

  /** The same request may succeed after {@code seconds}. */
  public static Problem retryAfter(int status, long seconds, String detail) {
    return new Problem(status, detail, Map.of("retry-after", Long.toString(seconds)));
  }

  int status() {
    return status;
  }

  Map<String, String> headers() {
    return headers;
  }
}
