package org.propwatch.analysis.live.loop;

import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** Shares the processor between the slab steps of all the sites in this process, so that there is always room to check a prop. */
final class SlabTurns {
    /** After an early step, no site makes another for this many times as long as it took, or the one before if that was quicker: one step may have met a pause. */
    private static final long REST_PER_EARLY_STEP = 6;

    /** A site that has hung keeps its turn, so nobody waits for long. */
    private static final long LONGEST_WAIT_MS = 300;

    private static final Semaphore TURNS =
            new Semaphore(Math.max(1, Runtime.getRuntime().availableProcessors() - 1), true);
    private static final AtomicLong RESTED_TICK = new AtomicLong(Long.MIN_VALUE);

    private static final AtomicLong LAST_EARLY_STEP_MS = new AtomicLong();

    private SlabTurns() {}

    static boolean mayStepEarly(long tick) {
        return tick >= RESTED_TICK.get();
    }

    static <T> T inTurn(boolean early, Supplier<T> step) {
        boolean held = false;
        try {
            held = TURNS.tryAcquire(LONGEST_WAIT_MS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        long startTick = Ticks.now();
        try {
            return step.get();
        } finally {
            if (early) {
                long tookMs = Ticks.now() - startTick;
                long usualMs = Math.min(tookMs, LAST_EARLY_STEP_MS.getAndSet(tookMs));
                RESTED_TICK.set(Ticks.now() + Math.min(SlabCheck.BETWEEN_STEPS_MS, REST_PER_EARLY_STEP * usualMs));
            }
            if (held) {
                TURNS.release();
            }
        }
    }
}
