package org.okunai.server.http;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** One route's meters, for one event loop. They never name a venue, which may be private. */
final class RouteMetrics {
  private static final Duration[] BUCKETS =
      IntStream.of(1, 5, 25, 100, 500, 2500, 10_000)
          .mapToObj(Duration::ofMillis)
          .toArray(Duration[]::new);

  private record Meters(Timer time, Counter bytes) {}

  private final MeterRegistry registry;
  private final String route;
  private final Map<Integer, Meters> byStatus = new HashMap<>();

  RouteMetrics(MeterRegistry registry, String route) {
    this.registry = registry;
    this.route = route;
  }

  void record(int status, long bytes, long nanos) {
    Meters meters = byStatus.computeIfAbsent(status, this::register);
    meters.time().record(nanos, TimeUnit.NANOSECONDS);
    meters.bytes().increment((double) bytes);
  }

  private Meters register(int status) {
    return new Meters(
        Timer.builder("okunai.requests")
            .description("The time from a request to its answer being ready")
            .tags("route", route, "status", Integer.toString(status))
            .serviceLevelObjectives(BUCKETS)
            .register(registry),
        Counter.builder("okunai.sent")
            .description("The size of the bodies sent")
            .baseUnit("bytes")
            .tag("route", route)
            .register(registry));
  }
}
