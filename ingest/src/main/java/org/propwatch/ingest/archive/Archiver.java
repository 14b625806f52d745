package org.propwatch.ingest.archive;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.store.ArchiveQueue;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps InfluxDB up to date with the raw readings and with any other feeds, and expires what it has safely taken. */
public final class Archiver implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Archiver.class);
    private static final int READINGS_PER_WRITE = 10_000;
    private static final long IDLE_MS = 1000;
    private static final long LONGEST_RETRY_MS = 10_000;
    private static final Duration EXPIRE_EVERY = Duration.ofHours(1);

    private final Influx influx;
    private final ArchiveQueue queue;
    private final List<Feed> feeds = new ArrayList<>();
    private final Runnable expiry;
    private final Thread thread = new Thread(this::run, "archive");
    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile @Nullable String problem;

    /** @param expiry is run from time to time, when the archive is up to date */
    public Archiver(Influx influx, ArchiveQueue queue, List<Feed> others, Runnable expiry) {
        this.influx = influx;
        this.queue = queue;
        this.expiry = expiry;
        feeds.add(this::sendReadings);
        feeds.addAll(others);
        thread.setDaemon(true);
        thread.start();
    }

    /** Why the archive is falling behind, or null. */
    public @Nullable String problem() {
        return problem != null
                ? problem
                : influx.hasRefusedSome()
                        ? "InfluxDB has refused some points for good, so nothing will expire. The log says why"
                        : null;
    }

    private boolean sendReadings(Influx to) {
        ArchiveQueue.Batch batch = queue.next(READINGS_PER_WRITE);
        if (batch.entries().isEmpty()) {
            return false;
        }
        to.write(batch.entries().stream()
                .map(entry -> new ArchivePoint(
                        Influx.READINGS,
                        Map.of(
                                "site",
                                entry.site(),
                                "channel",
                                entry.reading().channel(),
                                "unit",
                                entry.reading().unit(),
                                "ahead",
                                entry.ahead() ? "true" : ""),
                        entry.reading().timeMs(),
                        Map.of("value", entry.reading().value())))
                .toList());
        batch.taken().run();
        return batch.entries().size() == READINGS_PER_WRITE;
    }

    private void run() {
        long waitMs = 0;
        long expireAt = System.nanoTime();
        try {
            while (!closed.await(waitMs, TimeUnit.MILLISECONDS)) {
                try {
                    influx.prepare();
                    boolean more = false;
                    for (Feed feed : feeds) {
                        more |= feed.sendNext(influx);
                    }
                    if (!more
                            && System.nanoTime() - expireAt >= 0
                            && queue.next(1).entries().isEmpty()
                            && !influx.hasRefusedSome()) {
                        expiry.run();
                        expireAt = System.nanoTime() + EXPIRE_EVERY.toNanos();
                    }
                    problem = null;
                    waitMs = more ? 0 : IDLE_MS;
                } catch (RuntimeException e) {
                    if (problem == null) {
                        LOG.warn("Will keep trying: {}", e.getMessage());
                    }
                    problem = e.getMessage();
                    waitMs = Math.min(LONGEST_RETRY_MS, Math.max(IDLE_MS, 2 * waitMs));
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        closed.countDown();
        try {
            thread.join(3000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        influx.close();
    }
}
