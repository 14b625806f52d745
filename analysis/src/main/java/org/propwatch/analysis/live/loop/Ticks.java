package org.propwatch.analysis.live.loop;

import java.util.concurrent.TimeUnit;

/** A steady clock in milliseconds, unaffected by changes to the system's. */
final class Ticks {
    static final long NEVER = Long.MAX_VALUE;

    private Ticks() {}

    static long now() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }
}
