package org.okunai.server.http;

import java.util.List;
import java.util.Locale;
import org.okunai.format.settings.Settings;

/** Settings that list web origins. */
public final class Origins {
  private Origins() {}

  /** The origins as a browser writes them, or {@code *}. */
  public static List<String> read(Settings settings, String key) {
    List<String> origins =
        settings.list(key).stream()
            .map(origin -> origin.toLowerCase(Locale.ROOT).replaceFirst("/$", ""))
            .toList();
    if (!origins.stream()
        .allMatch(origin -> origin.matches("\\*|[a-z][a-z0-9+.-]*://" + Proxies.HOST))) {
      throw settings.invalid(key, "* or origins such as https://example.org, separated by commas");
    }
    return origins;
  }
}
