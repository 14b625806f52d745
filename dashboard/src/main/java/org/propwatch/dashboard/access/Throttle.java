package org.propwatch.dashboard.access;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;

/** Slows guessing: after a few failures, each further one doubles the wait, up to a quarter of an hour. */
final class Throttle {
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(15);
    private static final int MOST_KEYS = 50_000;

    private record Failures(int count, Instant last) {}

    private final int free;
    private final Clock clock;
    private final Map<String, Failures> failures = new LinkedHashMap<>();

    Throttle(int free, Clock clock) {
        this.free = free;
        this.clock = clock;
    }

    /** Counts a try as a failure until it is known to be good, so that many at once gain nothing. Returns the wait, or zero. */
    synchronized Duration attempt(String key) {
        Instant now = clock.instant();
        Failures before = failures.get(key);
        int count =
                before == null || before.last.plus(LONGEST_WAIT.multipliedBy(4)).isBefore(now) ? 0 : before.count;
        if (before != null && count >= free) {
            Duration wait = Duration.ofSeconds(Math.min(LONGEST_WAIT.toSeconds(), 15L << Math.min(10, count - free)));
            Duration left = Duration.between(now, before.last.plus(wait));
            if (!left.isNegative() && !left.isZero() && left.compareTo(wait) <= 0) {
                return left;
            }
        }
        failures.remove(key);
        failures.put(key, new Failures(count + 1, now));
        if (failures.size() > MOST_KEYS) {
            failures.remove(failures.keySet().iterator().next());
        }
        return Duration.ZERO;
    }

    /** Takes back so many failures. */
    synchronized void forgive(String key, int count) {
        failures.computeIfPresent(
                key, (same, before) -> before.count <= count ? null : new Failures(before.count - count, before.last));
    }
}
