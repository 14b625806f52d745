package org.propwatch.analysis.live.loop;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.estimate.Chains;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.analysis.timeline.FirstDifference;
import org.propwatch.ingest.reading.Reading;
import org.propwatch.ingest.store.Delivery;
import org.propwatch.ingest.store.ReadingStore;
import org.propwatch.ingest.store.SiteReadings;
import org.propwatch.ingest.store.StoreException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One site, from a stored reading to an alarm. {@link PipelineThreads} runs it: {@link #checkProps} as soon as readings come, and {@link #step}
 * beside that, many times a second. One that fails or hangs is replaced by the {@link Watchdog}.
 */
final class Pipeline {
    private static final Logger LOG = LoggerFactory.getLogger(Pipeline.class);
    private static final long SAVE_EVERY_MS = 5000;

    final SlabCheck slabs;
    final Recomputing recomputing;
    final StateFeed states;
    private final PropCheck props;
    private final StorageCheck disk;
    private final AlarmAnnouncer alarms;
    private final ChartPoints charts = new ChartPoints();
    private final SiteStorage storage;
    private final String id;
    private long savedTick = Ticks.now();

    Pipeline(
            Site site,
            Chains chains,
            SiteStorage storage,
            AlarmAnnouncer alarms,
            Executor background,
            Consumer<SiteState> outlets) {
        this.storage = storage;
        this.alarms = alarms;
        id = site.id();
        Function<Site, SiteReadings> readings = each -> storage.readingsOf(each).evenIfArchiveIsDown();
        props = new PropCheck(site, chains, alarms.tracker, storage.clock(), readings);
        slabs = new SlabCheck(
                site, chains, alarms.tracker, storage.clock(), readings, charts::add, this::recomputeFrom);
        disk = new StorageCheck(storage, alarms.tracker);
        states = new StateFeed(outlets);
        recomputing = new Recomputing(storage, alarms, background);
    }

    /** 1. Readings that are on disk are queued. Does not block. The props come first, so that they have whatever the slabs take. */
    void offer(long commitNumber, List<Delivery> deliveries, BiPredicate<Delivery, Reading> wanted) {
        props.newReadings.add(commitNumber, deliveries, wanted);
        slabs.newReadings.add(commitNumber, deliveries, wanted);
    }

    /** 2. Each is checked against its prop's capacity. */
    void checkProps() {
        props.look();
        alarms.announce();
    }

    /** 3. When they have settled, the slabs are worked out and every rule is run. 4. Alarms and the state go out. */
    void step() {
        long tick = Ticks.now();
        take(false);
        alarms.announce();
        disk.check(slabs.nowMs(), slabs.engine().site().limits());
        SlabCheck.Step step = slabs.step(tick);
        alarms.announce();
        states.offer(step, tick);
        if (tick - savedTick >= SAVE_EVERY_MS && !states.isClosed()) {
            save();
        }
    }

    /** @param all whether to take even a file that is still being imported */
    void take(boolean all) {
        slabs.hurry(props.takeJumpTick());
        slabs.take(all);
        props.look();
    }

    /** Stores what is waiting, and then tells the reading store how far it need not offer again. Returns whether all was stored. */
    boolean save() {
        savedTick = Ticks.now();
        alarms.announce();
        boolean alarmsSaved = alarms.save();
        try {
            charts.saveTo(storage);
        } catch (StoreException e) {
            LOG.warn("Charts of site {} are not stored yet: {}", id, e.getMessage());
            return false;
        }
        if (alarmsSaved && slabs.finishedCommit() > 0) {
            storage.readings().handled(id, slabs.finishedCommit());
        }
        return alarmsSaved;
    }

    /** Takes up what was left undone. Call it once, when readings are being offered. */
    void resume() {
        Optional<ReadingStore.Unhandled> unhandled = storage.readings().unhandled(id);
        slabs.resumeBefore(unhandled.map(ReadingStore.Unhandled::fromMs).orElse(Long.MAX_VALUE));
        unhandled.ifPresent(slabs.newReadings::add);
        boolean chartsLost = unhandled.isEmpty()
                && !storage.hasCharts()
                && !storage.readingsOf(slabs.engine().site()).channels().isEmpty();
        storage.recomputingFrom()
                .or(() -> chartsLost ? Optional.of(0L) : Optional.empty())
                .ifPresent(this::recomputeFrom);
    }

    /**
     * Carries on with another site file or list of events, whose results may differ from this time on.
     *
     * @param ready from {@link SlabCheck#preparing}, and brought as far as {@code readyMs}
     * @param between is run when neither the old nor the new is being looked at
     */
    void change(Engine ready, Chains chains, long fromMs, long readyMs, Runnable between) {
        synchronized (props) {
            between.run();
            props.use(ready.site(), chains);
        }
        slabs.change(ready, chains, readyMs);
        if (fromMs != FirstDifference.NONE && (recomputing.progress() != null || slabs.hasReadingsAfter(fromMs))) {
            recomputeFrom(fromMs);
        }
    }

    private void recomputeFrom(long fromMs) {
        charts.saveTo(storage);
        recomputing.start(slabs.copy(storage.engine(slabs.engine().site(), slabs.chains())), fromMs, slabs.nowMs());
    }
}
