package org.okunai.tiler;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.okunai.format.Json;
import org.okunai.format.settings.Settings;
import org.okunai.format.store.Hashes;
import org.okunai.tiler.extract.Product;
import org.okunai.tiler.network.NetworkBuilder;
import org.okunai.tiler.network.Overrides;
import org.okunai.tiler.place.Placement;
import org.okunai.tiler.storeys.Element;
import org.okunai.tiler.storeys.Hierarchy;
import org.okunai.tiler.storeys.Layout;

/** Derives the pedestrian network, or takes it from the cache when only names have changed. */
final class Networks {
  private static final List<String> CODES = List.of("restricted", "toll", "nonpublic", "ucode");

  /** As the cache holds it. */
  record Derived(byte @Nullable [] file, List<String> warnings) {}

  private final Settings settings;
  private final NetworkBuilder builder;
  private final Memo memo;

  Networks(Settings settings, boolean useCache) {
    this.settings = settings;
    builder = new NetworkBuilder(settings);
    memo = new Memo(settings, "networks", useCache && BuildStamp.get().isPresent());
  }

  /** Starts at once, beside the stages that follow. */
  CompletableFuture<Optional<byte[]>> derive(
      Layout layout, Overrides overrides, Placement placement, Consumer<String> warn) {
    return CompletableFuture.supplyAsync(
        () -> {
          try {
            Derived derived =
                Json.read(
                    memo.get(
                        () -> key(layout, overrides, placement),
                        () -> build(layout, overrides, placement)),
                    Derived.class);
            derived.warnings().forEach(warn);
            return Optional.ofNullable(derived.file());
          } catch (IOException e) {
            throw new CompletionException(e);
          }
        });
  }

  private byte[] build(Layout layout, Overrides overrides, Placement placement) {
    List<String> warnings = Collections.synchronizedList(new ArrayList<>());
    return Json.write(
        new Derived(
            builder.build(layout, overrides, placement::toLocal, warnings::add).orElse(null),
            warnings));
  }

  private String key(Layout layout, Overrides overrides, Placement placement) {
    MessageDigest digest = Hashes.digest();
    StringBuilder text =
        new StringBuilder(BuildStamp.get().orElseThrow())
            .append(layout.levels())
            .append(overrides.fingerprint());
    settings.keys().stream()
        .filter(key -> key.startsWith("routing."))
        .forEach(key -> text.append(key).append(settings.text(key)));
    text.append(placement.describe())
        .append(Arrays.toString(placement.toLocal(new double[] {0, 0, 0, 100, 0, 0})));
    new Hierarchy(layout.model())
        .all("IfcZone")
        .forEach(zone -> text.append(zone.id()).append(zone.members()));
    digest.update(text.toString().getBytes(UTF_8));
    for (Element element : layout.elements()) {
      Product product = element.product();
      text.setLength(0);
      text.append(element.id())
          .append(product.ifcClass())
          .append(element.kind())
          .append(element.layer())
          .append(element.category())
          .append(element.inferred())
          .append(product.parent())
          .append(product.host())
          .append(element.level().id());
      element.levels().forEach(level -> text.append(level.id()));
      if (!product.propertySets().isEmpty()) {
        CODES.forEach(code -> text.append(product.properties(code).toList()));
      }
      digest.update(text.append(element.body().fingerprint()).toString().getBytes(UTF_8));
    }
    return Hashes.finish(digest);
  }
}
