package org.okunai.server.http;

import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import java.util.Set;
import org.okunai.format.settings.Settings;

/** Which other sites' pages may read answers. */
record Cors(Set<String> origins) {
  private static final CharSequence ANY = HttpHeaders.createOptimized("*");

  static Cors from(Settings settings) {
    return new Cors(Set.copyOf(Origins.read(settings, "server.cors-origins")));
  }

  void allow(HttpServerRequest request, MultiMap headers) {
    if (origins.contains("*")) {
      headers.add(HttpHeaders.ACCESS_CONTROL_ALLOW_ORIGIN, ANY);
    } else {
      headers.add("vary", "Origin");
      String origin = request.getHeader(HttpHeaders.ORIGIN);
      if (origin == null || !origins.contains(origin)) {
        return;
      }
      headers.add(HttpHeaders.ACCESS_CONTROL_ALLOW_ORIGIN, origin);
    }
    headers.add(HttpHeaders.ACCESS_CONTROL_EXPOSE_HEADERS, ANY);
  }

  static void allowPreflight(MultiMap headers) {
    headers.add(HttpHeaders.ALLOW, Dispatcher.METHODS);
    headers.add(HttpHeaders.ACCESS_CONTROL_ALLOW_METHODS, Dispatcher.METHODS);
    // The wildcard does not cover Authorization.
    headers.add(HttpHeaders.ACCESS_CONTROL_ALLOW_HEADERS, "Authorization, *");
    headers.add(HttpHeaders.ACCESS_CONTROL_MAX_AGE, "86400");
  }
}
