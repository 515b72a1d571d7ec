package org.okunai.server.http;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.netty.util.NetUtil;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HexFormat;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** A token bucket for each client, which a minute of rest fills. */
final class CostLimit {
  private static final long MINUTE = TimeUnit.MINUTES.toNanos(1);
  private static final int CLIENTS = 100_000;

  private final int perMinute;
  private final LongSupplier clock;

  /** When each client's bucket will be full again. */
  private final Cache<String, Long> fullAt =
      Caffeine.newBuilder().maximumSize(CLIENTS).expireAfterWrite(Duration.ofMinutes(1)).build();

  CostLimit(int perMinute, LongSupplier clock) {
    this.perMinute = perMinute;
    this.clock = clock;
  }

  /** Takes a token, or throws 429. */
  void charge(String address) {
    if (perMinute == 0) {
      return;
    }
    long now = clock.getAsLong();
    fullAt
        .asMap()
        .compute(
            subscriber(address),
            (client, full) -> {
              long debt = (full == null ? 0 : Math.max(0, full - now)) + MINUTE / perMinute;
              if (debt > MINUTE) {
                throw Problem.retryAfter(
                    429,
                    TimeUnit.NANOSECONDS.toSeconds(debt - MINUTE - 1) + 1,
                    "A client may make " + perMinute + " costly requests a minute.");
              }
              return now + debt;
            });
  }

  // One IPv6 subscriber has a whole /64 to choose addresses from.
  private static String subscriber(String address) {
    byte[] bytes = NetUtil.createByteArrayFromIpAddressString(address);
    if (bytes == null) {
      // Some proxies add the port.
      return address.replaceFirst(":\\d+$", "");
    }
    boolean mappedIpv4 = bytes.length == 16 && ByteBuffer.wrap(bytes).getLong() == 0;
    return HexFormat.of().formatHex(bytes, 0, mappedIpv4 ? 16 : Math.min(8, bytes.length));
  }
}
