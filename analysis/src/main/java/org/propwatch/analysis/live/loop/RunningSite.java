package org.propwatch.analysis.live.loop;

import io.vertx.core.Deployable;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.estimate.Chains;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.analysis.timeline.FirstDifference;
import org.propwatch.ingest.store.Delivery;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One site's loop, as the rest of the server sees it. It answers even while the analysis is stalled. Safe to use from any thread. */
public final class RunningSite {
    private static final Logger LOG = LoggerFactory.getLogger(RunningSite.class);

    private record Watched(Site site, Chains chains, Set<String> channels) {
        Watched(Site site, Chains chains) {
            this(site, chains, site.channels());
        }
    }

    private final SiteStorage storage;
    private final Watchdog watchdog;
    private volatile Watched watched;

    public RunningSite(
            Site site, SiteStorage storage, AlarmAnnouncer alarms, Executor background, Consumer<SiteState> outlets) {
        this.storage = storage;
        watched = new Watched(site, new Chains(site));
        watchdog = new Watchdog(
                () -> watched.site,
                (afresh, shown) -> {
                    if (afresh) {
                        watched = new Watched(watched.site, new Chains(watched.site));
                    }
                    return new Pipeline(
                            watched.site,
                            watched.chains,
                            storage,
                            alarms,
                            background,
                            stepped -> outlets.accept(shown.apply(stepped)));
                },
                alarms,
                storage);
    }

    /** Deploy it as a worker to start the loop. */
    public Deployable verticle() {
        return new SiteVerticle(this, watchdog);
    }

    /** Called on the reading store's thread. Does not block. */
    public void committed(long commitNumber, List<Delivery> deliveries) {
        Watched now = watched;
        PipelineThreads threads = watchdog.threads();
        threads.pipeline.offer(
                commitNumber,
                deliveries,
                (delivery, reading) -> now.channels.contains(reading.channel())
                        && (now.site.rehearsal() || !delivery.isAhead(reading)));
        threads.wake();
    }

    public Chains chains() {
        return watched.chains;
    }

    public Instant now() {
        return ask(pipeline -> Instant.ofEpochMilli(pipeline.slabs.nowMs()))
                .orElseGet(() -> lastState().at());
    }

    public SiteState state() {
        return ask(pipeline -> pipeline.slabs.state(pipeline.states.last()))
                .filter(state -> stall() == null)
                .orElseGet(this::lastState);
    }

    public SiteState lastState() {
        return watchdog.state();
    }

    /** An engine with a history of its own, which starts from what the live one has found. Empty while that is stalled. */
    public Optional<Engine> liveEngine() {
        Watched now = watched;
        return ask(pipeline -> pipeline.slabs.copy(storage.engine(now.site, now.chains)));
    }

    public Engine engine() {
        Watched now = watched;
        return liveEngine().orElseGet(() -> storage.engine(now.site, now.chains));
    }

    public @Nullable Double recomputed() {
        Pipeline pipeline = watchdog.threads().pipeline;
        return pipeline.slabs.newReadings.isImporting() ? Double.valueOf(0) : pipeline.recomputing.progress();
    }

    public @Nullable String stall() {
        return watchdog.stall();
    }

    public long ageMs() {
        return watchdog.ageMs();
    }

    public void saveCharts() {
        ask(Pipeline::save);
    }

    /**
     * Carries on with another site file or list of events, and returns once a step has been made with it.
     *
     * @param fromMs from when its results may differ
     * @param between is run when neither the old nor the new is being looked at
     */
    public void change(Site site, Chains chains, long fromMs, Runnable between) {
        Watched next = new Watched(site, chains);
        Runnable swap = () -> {
            synchronized (watchdog) {
                between.run();
                watched = next;
            }
        };
        boolean taken = false;
        try {
            // The models, and the log up to now, are worked out here, so that live alarms do not wait for them.
            Engine ready = ask(pipeline -> pipeline.slabs.preparing(site, chains, fromMs))
                    .orElseThrow();
            Instant readyAt = now();
            ready.stateAt(readyAt, List.of());
            PipelineThreads threads = watchdog.threads();
            taken = threads.ask(
                            pipeline -> {
                                pipeline.change(ready, chains, fromMs, readyAt.toEpochMilli(), swap);
                                return threads.equals(watchdog.threads());
                            },
                            () -> stall() != null)
                    .orElse(false);
            // The step is left to its own thread, so that one which hangs holds up no later change.
            while (threads.ask(pipeline -> pipeline.slabs.isChangeUnseen(), () -> stall() != null)
                    .orElse(false)) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
            }
        } catch (RuntimeException | VirtualMachineError e) {
            LOG.debug("The next pipeline will meet this too, and show it", e);
        }
        // What happened on site has been stored, whether or not it can be worked out.
        if (!taken) {
            if (fromMs != FirstDifference.NONE) {
                storage.markRecomputing(fromMs);
            }
            synchronized (watchdog) {
                watchdog.threads().stop();
                swap.run();
                watchdog.restart(false);
            }
        }
    }

    /** A stalled pipeline is not waited for. */
    private <T> Optional<T> ask(Function<Pipeline, T> question) {
        return watchdog.threads().ask(question, () -> stall() != null);
    }
}
