package org.okunai.server.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CostLimitTest {
  private final AtomicLong clock = new AtomicLong();
  private final CostLimit limit = new CostLimit(2, clock::get);

  @Test
  void refillsWithTimeAndSaysWhen() {
    limit.charge("192.0.2.1");
    limit.charge("192.0.2.1");
    clock.addAndGet(TimeUnit.SECONDS.toNanos(10));
    assertThatThrownBy(() -> limit.charge("192.0.2.1"))
        .isInstanceOfSatisfying(
            Problem.class,
            problem -> assertThat(problem.headers()).containsEntry("retry-after", "20"));
    clock.addAndGet(TimeUnit.SECONDS.toNanos(20));
    limit.charge("192.0.2.1");
    assertThatThrownBy(() -> limit.charge("192.0.2.1")).isInstanceOf(Problem.class);
  }

  @ParameterizedTest
  @CsvSource({
    "2001:db8::1, 2001:db8::2, 2001:db8:0:1::1",
    "192.0.2.1:50001, 192.0.2.1:50002, 192.0.2.2:50001",
    "::ffff:192.0.2.1, ::ffff:192.0.2.1, ::ffff:192.0.2.2"
  })
  void countsASubscriberAsOneClient(String first, String same, String other) {
    limit.charge(first);
    limit.charge(first);
    assertThatThrownBy(() -> limit.charge(same)).isInstanceOf(Problem.class);
    limit.charge(other);
  }
}
