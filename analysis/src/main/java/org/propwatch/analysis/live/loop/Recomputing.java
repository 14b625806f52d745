package org.propwatch.analysis.live.loop;

import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.structure.TooBigException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps one {@link Recompute} of a site going in the background, and adds the alarms that it finds to the record. */
final class Recomputing {
    private static final Logger LOG = LoggerFactory.getLogger(Recomputing.class);
    private final SiteStorage storage;
    private final AlarmAnnouncer alarms;
    private final Executor background;
    private final AtomicReference<@Nullable Recompute> running = new AtomicReference<>();
    private volatile boolean closed;

    Recomputing(SiteStorage storage, AlarmAnnouncer alarms, Executor background) {
        this.storage = storage;
        this.alarms = alarms;
        this.background = background;
    }

    /** It starts earlier if one before it did not finish. */
    synchronized void start(Engine engine, long fromMs, long toMs) {
        storage.markRecomputing(fromMs);
        Recompute job = new Recompute(engine, storage, storage.recomputingFrom().orElse(fromMs), toMs);
        cancel(running.getAndSet(job));
        background.execute(() -> {
            try {
                finish(job, closed ? List.of() : job.run());
            } catch (TooBigException e) {
                LOG.debug("The live step shows this", e);
            } catch (RuntimeException | VirtualMachineError e) {
                if (!closed) {
                    LOG.error(
                            "The history of site {} could not be recomputed; it will be tried again at the next start",
                            engine.site().id(),
                            e);
                }
            } finally {
                running.compareAndSet(job, null);
            }
        });
    }

    private synchronized void finish(Recompute job, List<Alarm> found) {
        if (job.equals(running.get()) && !closed) {
            found.forEach(alarms.tracker::addRecomputed);
            alarms.announce();
            storage.markRecomputed();
        }
    }

    /** From 0 to 1; null when none is going on. */
    @Nullable
    Double progress() {
        Recompute job = running.get();
        return job == null ? null : job.progress();
    }

    private static void cancel(@Nullable Recompute job) {
        if (job != null) {
            job.cancel();
        }
    }

    /** The next pipeline takes up what is left. Does not block. */
    void close() {
        closed = true;
        cancel(running.getAndSet(null));
    }
}
