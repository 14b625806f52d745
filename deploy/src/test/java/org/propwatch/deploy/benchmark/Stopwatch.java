package org.propwatch.deploy.benchmark;

import java.time.Duration;
import java.util.concurrent.Callable;

/** The time since it was made, by the steady clock. */
final class Stopwatch {
    private static final long POLL_MS = 40;

    private final long startNs = System.nanoTime();

    double seconds() {
        return (System.nanoTime() - startNs) / 1e9;
    }

    static void until(String what, Duration patience, Callable<Boolean> condition) throws Exception {
        Stopwatch waited = new Stopwatch();
        while (!condition.call()) {
            if (waited.seconds() > patience.toSeconds()) {
                throw new IllegalStateException("gave up waiting until " + what);
            }
            Thread.sleep(POLL_MS);
        }
    }
}
