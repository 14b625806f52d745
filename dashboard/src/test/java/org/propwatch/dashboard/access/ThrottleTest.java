package org.propwatch.dashboard.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ThrottleTest {
    private Instant now = Instant.EPOCH;
    private final Throttle throttle = new Throttle(3, ((InstantSource) () -> now).withZone(ZoneOffset.UTC));

    @Test
    void afterTheFreeTriesEachFailureDoublesTheWaitUpToAQuarterOfAnHour() {
        List<Long> waits = new ArrayList<>();
        IntStream.range(0, 3)
                .forEach(attempt -> assertThat(throttle.attempt("a")).isZero());
        for (int i = 0; i < 8; i++) {
            Duration wait = throttle.attempt("a");
            waits.add(wait.toSeconds());
            now = now.plus(wait);
            assertThat(throttle.attempt("a")).isZero();
        }
        assertThat(waits).containsExactly(15L, 30L, 60L, 120L, 240L, 480L, 900L, 900L);
        assertThat(throttle.attempt("b")).isZero();
    }
}
