package org.propwatch.analysis.live.loop;

import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.alarm.AlarmTracker;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.engine.Monitor;
import org.propwatch.analysis.estimate.Chains;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.timeline.Stage;
import org.propwatch.ingest.reading.Reading;
import org.propwatch.ingest.store.SiteReadings;

/**
 * Checks each new reading against its prop's capacity. It has an engine of its own, so that an overloaded prop does not
 * wait for the slab model, which is slowest just when things are going wrong. Late readings and rehearsals are left to
 * the {@link SlabCheck}.
 */
final class PropCheck {
    /** Well above a gauge's noise. It decides only how soon the slabs are worked out. */
    private static final double JUMP_KN = 2;

    private record Post(StoredHistory history, Engine engine, Monitor monitor, Chains chains) {}

    final NewReadings newReadings = new NewReadings();
    private final AlarmTracker tracker;
    private final Clock clock;
    private final Function<Site, SiteReadings> store;
    private final Map<String, Double> lastJumpKn = new HashMap<>();
    private final AtomicLong jumpTick = new AtomicLong(Ticks.NEVER);
    private Post post;

    PropCheck(Site site, Chains chains, AlarmTracker tracker, Clock clock, Function<Site, SiteReadings> store) {
        this.tracker = tracker;
        this.clock = clock;
        this.store = store;
        post = post(site, chains);
    }

    synchronized void use(Site site, Chains chains) {
        post = post(site, chains);
    }

    private Post post(Site site, Chains chains) {
        StoredHistory history = new StoredHistory(store.apply(site));
        Engine engine = new Engine(site, chains, history);
        return new Post(history, engine, new Monitor(engine, tracker, state -> {}), chains);
    }

    /** When this returns, everything that was queued has been checked, by this thread or another. */
    synchronized void look() {
        NewReadings.Taken taken = newReadings.take(false);
        if (taken.overflow().getCount() > 0) {
            use(post.engine.site(), post.chains);
        }
        if (taken.readings().isEmpty() || post.engine.site().rehearsal()) {
            return;
        }
        List<Reading> heard = post.history.add(taken.readings(), true);
        post.engine.readingsAdded(heard);
        long nowMs = clock.millis();
        Stage stage = post.engine.timeline().at(nowMs);
        Map<String, Long> doneMs = new HashMap<>();
        for (Reading reading : heard) {
            Stage.Fitting fitting =
                    SlabCheck.isRecent(reading.timeMs(), nowMs) ? stage.fittingOn(reading.channel()) : null;
            if (fitting != null
                    && !Objects.equals(doneMs.put(fitting.instrument().id(), reading.timeMs()), reading.timeMs())) {
                noteJump(fitting.instrument().id(), post.monitor.checkProp(fitting, reading.timeMs()));
            }
        }
    }

    private void noteJump(String instrument, @Nullable Double forceKn) {
        Double beforeKn = lastJumpKn.get(instrument);
        if (forceKn != null && (beforeKn == null || Math.abs(forceKn - beforeKn) >= JUMP_KN)) {
            lastJumpKn.put(instrument, forceKn);
            jumpTick.compareAndSet(Ticks.NEVER, Ticks.now());
        }
    }

    /** When a force first jumped since this was last asked, or {@link Ticks#NEVER}. */
    long takeJumpTick() {
        return jumpTick.getAndSet(Ticks.NEVER);
    }
}
