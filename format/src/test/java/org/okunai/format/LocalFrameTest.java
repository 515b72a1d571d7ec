package org.okunai.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class LocalFrameTest {
  @Test
  void theEarthFallsAwayEightCentimetresInAKilometre() {
    LocalFrame frame = new LocalFrame(new Position(0, 0, 0));
    double[] local = frame.toLocal(new Position(Math.toDegrees(1000 / 6378137.0), 0, 0));
    assertThat(local).containsExactly(new double[] {1000, 0, -0.0784}, within(1e-4));
  }

  @Property(seed = "7", tries = 200)
  void positionsComeBack(
      @ForAll @DoubleRange(min = -179, max = 179) double longitude,
      @ForAll @DoubleRange(min = -85, max = 85) double latitude,
      @ForAll @DoubleRange(min = -3000, max = 3000) double east,
      @ForAll @DoubleRange(min = -200, max = 600) double up) {
    LocalFrame frame = new LocalFrame(new Position(longitude, latitude, 40));
    assertThat(frame.toLocal(frame.toPosition(east, -east / 2, up)))
        .containsExactly(new double[] {east, -east / 2, up}, within(1e-5));
  }
}
