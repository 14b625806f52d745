package org.propwatch.analysis.live.loop;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The two threads of one pipeline: one checks its props as soon as readings are stored, and one does the rest many times a second. */
final class PipelineThreads {
    private static final Logger LOG = LoggerFactory.getLogger(PipelineThreads.class);
    private static final long LOOK_EVERY_MS = 50;
    private static final long HURRIED_LOOK_EVERY_MS = 10;
    private static final long ASK_AGAIN_MS = 100;

    final Pipeline pipeline;

    /** Completes when the first step has finished or failed. */
    final CompletableFuture<Boolean> begun = new CompletableFuture<>();

    private final ReentrantLock turn = new ReentrantLock(true);
    private final Semaphore woken = new Semaphore(0);
    private final Thread steps;
    private final Thread props;
    private volatile boolean running = true;
    private boolean resumed;
    private volatile @Nullable Throwable failure;

    /** @param stepped is told of each step that finishes */
    PipelineThreads(String site, Pipeline pipeline, Runnable stepped) {
        this.pipeline = pipeline;
        steps = thread("site " + site, () -> {
            step();
            if (running) {
                stepped.run();
                begun.complete(true);
            }
            TimeUnit.MILLISECONDS.sleep(pipeline.slabs.isHurried() ? HURRIED_LOOK_EVERY_MS : LOOK_EVERY_MS);
        });
        props = thread("props " + site, () -> {
            woken.acquire();
            woken.drainPermits();
            pipeline.checkProps();
        });
    }

    private void step() throws InterruptedException {
        turn.lockInterruptibly();
        try {
            if (!resumed) {
                resumed = true;
                pipeline.resume();
            }
            pipeline.step();
        } finally {
            turn.unlock();
        }
    }

    /** Puts a question between steps, with every reading that has been acknowledged taken in. There is no answer once the caller gives up, or these threads are stopped. */
    <T> Optional<T> ask(Function<Pipeline, T> question, BooleanSupplier givenUp) {
        try {
            while (running && !givenUp.getAsBoolean()) {
                if (turn.tryLock(ASK_AGAIN_MS, TimeUnit.MILLISECONDS)) {
                    try {
                        if (!running || !resumed) {
                            return Optional.empty();
                        }
                        pipeline.take(true);
                        return Optional.of(question.apply(pipeline));
                    } finally {
                        turn.unlock();
                    }
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return Optional.empty();
    }

    private interface Turn {
        void take() throws InterruptedException;
    }

    /** The first failure ends the thread, since what it was working on can no longer be trusted. */
    private Thread thread(String name, Turn turn) {
        Thread thread = new Thread(
                () -> {
                    try {
                        while (running) {
                            turn.take();
                        }
                    } catch (InterruptedException e) {
                        LOG.debug("{} was stopped", name, e);
                    }
                },
                name);
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((dead, cause) -> {
            failure = running ? cause : null;
            begun.complete(false);
        });
        return thread;
    }

    void start() {
        steps.start();
        props.start();
    }

    void wake() {
        woken.release();
    }

    /** What ended either thread, or null. */
    @Nullable
    Throwable failure() {
        return failure;
    }

    /** Where the steps have got to, for the log. */
    Throwable whereabouts() {
        Throwable where = new Throwable("it was here");
        where.setStackTrace(steps.getStackTrace());
        return where;
    }

    /** Does not wait. A thread that is stuck ends when it gets free, and gives no more states. */
    void stop() {
        running = false;
        pipeline.states.close();
        pipeline.recomputing.close();
        steps.interrupt();
        props.interrupt();
        begun.complete(false);
    }
}
