package org.okunai.format;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The groups of features that a client can show or hide. */
public enum Layer {
  STRUCTURE,
  SPACES,
  FIXTURES,
  TACTILE,
  DRAWINGS,
  OVERHEAD;

  @JsonValue
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static Optional<Layer> find(String id) {
    return Arrays.stream(values()).filter(layer -> layer.id().equals(id)).findFirst();
  }
}
