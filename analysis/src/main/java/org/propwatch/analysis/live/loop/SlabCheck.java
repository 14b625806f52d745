package org.propwatch.analysis.live.loop;

import static java.util.Objects.requireNonNullElse;

import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.alarm.AlarmTracker;
import org.propwatch.analysis.alarm.Answers;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.engine.Monitor;
import org.propwatch.analysis.estimate.Chains;
import org.propwatch.analysis.site.Event;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.ingest.reading.Reading;
import org.propwatch.ingest.store.SiteReadings;

/**
 * Decides when the slabs are worked out and the alarm rules are run. A site on the wall clock is worked out a moment after a reading,
 * when the messages that belong together have come: sooner after the last step if a force has jumped. A rehearsal goes through its readings in order, as
 * {@code analyse} does. Late readings are looked back at; a great many are left to be recomputed.
 */
final class SlabCheck {
    private static final long SETTLE_MS = 150;
    static final long BETWEEN_STEPS_MS = 700;

    private static final long REHEARSAL_SETTLE_MS = 400;
    private static final long IDLE_STEP_MS = 5000;
    /** The present step covers readings this recent. */
    private static final long RECENT_MS = 2000;

    private static final int MOST_LATE_SECONDS = 1000;

    /** More late seconds than this since the last step are a backlog, which is looked back at once it is all in. */
    private static final int BACKLOG_SECONDS = 10;

    private static final long SLICE_MS = 250;

    /** A server that has fallen behind has ever more to look back at, and must still get to the present. */
    private static final long LONGEST_LOOK_BACK_MS = 1000;

    /** @param early whether it was made before its turn, because a force jumped */
    record Step(SiteState state, boolean early) {}

    final NewReadings newReadings = new NewReadings();
    private final AlarmTracker tracker;
    private final Clock clock;
    private final Function<Site, SiteReadings> store;
    private final Consumer<SiteState> trend;
    private final LongConsumer recomputeFrom;
    private final Monitor monitor;
    /** The seconds that have readings which the monitor has yet to see, apart from a rehearsal's newest. */
    private final TreeSet<Long> pending = new TreeSet<>();

    private Chains chains;
    private StoredHistory history;
    private Engine engine;
    private long newestMs = Long.MIN_VALUE;
    private long firstArrivalTick;
    private long lastArrivalTick;
    private long lastStepTick = Long.MIN_VALUE / 2;
    private boolean changed = true;

    private int lateSeconds;
    private volatile long jumpTick = Ticks.NEVER;
    private long takenCommit;
    private long oldestSincePreparingMs = Long.MIN_VALUE;

    SlabCheck(
            Site site,
            Chains chains,
            AlarmTracker tracker,
            Clock clock,
            Function<Site, SiteReadings> store,
            Consumer<SiteState> trend,
            LongConsumer recomputeFrom) {
        this.chains = chains;
        this.clock = clock;
        this.tracker = tracker;
        this.store = store;
        this.trend = trend;
        this.recomputeFrom = recomputeFrom;
        history = new StoredHistory(store.apply(site));
        engine = new Engine(site, chains, history);
        monitor = new Monitor(engine, tracker, trend);
    }

    Engine engine() {
        return engine;
    }

    Chains chains() {
        return chains;
    }

    /** Starts an engine from what this has found, if it is for the same site. */
    Engine copy(Engine fresh) {
        if (fresh.site().equals(engine.site())) {
            fresh.carryOnFrom(engine, nowMs());
        }
        return fresh;
    }

    /** The state now, which is the last one if nothing has happened since. */
    SiteState state(@Nullable SiteState last) {
        if (last != null && isUpToDate()) {
            return last;
        }
        List<Alarm> active = tracker.active();
        SiteState now = engine.stateAt(Instant.ofEpochMilli(nowMs()), active);
        // An alarm does not go away because the clock has been set back to before it.
        return active.stream()
                        .anyMatch(alarm -> requireNonNullElse(alarm.redAt(), alarm.raisedAt())
                                .isAfter(now.at()))
                ? Answers.judge(now, engine.site().limits(), active)
                : now;
    }

    /** An engine for a change that is about to be made, to be brought up to date elsewhere and then given to {@link #change}. */
    Engine preparing(Site site, Chains models, long differsFromMs) {
        Engine next = new Engine(site, models, new StoredHistory(store.apply(site)));
        // What was found with other models cannot be used with these.
        next.carryOnFrom(engine, models.equals(chains) ? differsFromMs : 0);
        oldestSincePreparingMs = Long.MAX_VALUE;
        return next;
    }

    /** @param readyMs how far the engine has been brought */
    void change(Engine ready, Chains models, long readyMs) {
        use(ready.site(), models, ready, Math.min(readyMs, oldestSincePreparingMs));
    }

    /** Whether no step has been made since a change. */
    boolean isChangeUnseen() {
        return changed;
    }

    boolean hasReadingsAfter(long timeMs) {
        return requireNonNullElse(monitor.lastReadingMs(nowMs()), Long.MIN_VALUE) > timeMs;
    }

    /** Starts a rehearsal from its last reading before this time, all the earlier ones having been seen before a restart. */
    void resumeBefore(long unhandledMs) {
        newestMs = requireNonNullElse(monitor.lastReadingMs(Long.MAX_VALUE), Long.MIN_VALUE);
        Long lastMs = engine.site().rehearsal() ? monitor.lastReadingMs(unhandledMs - 1) : null;
        if (lastMs != null) {
            monitor.advance(lastMs);
        }
    }

    /** @param before what it has worked out still holds, up to {@code differsFromMs} */
    private void use(Site site, Chains models, Engine before, long differsFromMs) {
        boolean clockChanged = site.rehearsal() != engine.site().rehearsal();
        chains = models;
        history = new StoredHistory(store.apply(site));
        engine = new Engine(site, chains, history);
        engine.carryOnFrom(before, differsFromMs);
        monitor.use(engine);
        newestMs = requireNonNullElse(monitor.lastReadingMs(Long.MAX_VALUE), Long.MIN_VALUE);
        changed = true;
        if (clockChanged) {
            monitor.forgetCursor();
            resumeBefore(Long.MAX_VALUE);
        }
    }

    /** The site's clock. A rehearsal that has no readings yet stands at its first zero or installation. */
    long nowMs() {
        Site site = engine.site();
        if (!site.rehearsal()) {
            return clock.millis();
        }
        return newestMs != Long.MIN_VALUE
                ? newestMs
                : site.events().stream()
                        .filter(event -> event instanceof Event.Zero
                                || event instanceof Event.ZeroInPlace
                                || event instanceof Event.BackpropsInstalled)
                        .mapToLong(event -> event.at().toEpochMilli())
                        .min()
                        .orElse(clock.millis());
    }

    /** The last commit whose readings have all been looked at, or 0 if that is not known just now. */
    long finishedCommit() {
        return isUpToDate() ? takenCommit : 0;
    }

    /** Whether every reading taken in so far has been looked at, bar any dated a little ahead. */
    private boolean isUpToDate() {
        return !changed && !hasWaiting();
    }

    private boolean hasWaiting() {
        return engine.site().rehearsal()
                ? !pending.isEmpty() || monitor.cursorMs() < newestMs
                : !pending.headSet(second(clock.millis()), true).isEmpty();
    }

    /** @param tick when a force jumped, or {@link Ticks#NEVER} */
    void hurry(long tick) {
        jumpTick = Math.min(jumpTick, tick);
    }

    boolean isHurried() {
        return jumpTick != Ticks.NEVER;
    }

    /** @param all whether to take even a file that is still being imported */
    void take(boolean all) {
        NewReadings.Taken taken = newReadings.take(all);
        long tick = Ticks.now();
        takenCommit = taken.commitNumber();
        oldestSincePreparingMs =
                Math.min(oldestSincePreparingMs, taken.overflow().getMin());
        if (taken.readings().isEmpty() && taken.overflow().getCount() == 0) {
            return;
        }
        firstArrivalTick = hasWaiting() ? firstArrivalTick : tick;
        lastArrivalTick = tick;
        List<Reading> heard = history.add(taken.readings(), !engine.site().rehearsal());
        engine.readingsAdded(heard);
        long notedMs = Long.MIN_VALUE;
        for (int i = 0; i < heard.size(); i++) {
            long timeMs = heard.get(i).timeMs();
            oldestSincePreparingMs =
                    Math.min(oldestSincePreparingMs, taken.readings().get(i).timeMs());
            newestMs = Math.max(newestMs, timeMs);
            if (timeMs != notedMs) {
                note(timeMs);
                notedMs = timeMs;
            }
        }
        if (taken.overflow().getCount() > 0) {
            use(engine.site(), chains, engine, taken.overflow().getMin());
            long toMs = engine.site().rehearsal()
                    ? Math.min(monitor.cursorMs(), taken.overflow().getMax())
                    : taken.overflow().getMax();
            Long ms = monitor.firstReadingMs(taken.overflow().getMin(), toMs);
            for (int i = 0; ms != null && i <= MOST_LATE_SECONDS + 2; i++) {
                note(ms);
                ms = monitor.firstReadingMs((second(ms) + 1) * Monitor.SECOND_MS, toMs);
            }
        }
        SortedSet<Long> late = pending.headSet(second(nowMs() - RECENT_MS));
        if (late.size() > MOST_LATE_SECONDS) {
            recomputeFrom.accept(late.first() * Monitor.SECOND_MS);
            late.clear();
            changed = true;
        }
    }

    private void note(long timeMs) {
        if (!engine.site().rehearsal() || timeMs <= monitor.cursorMs()) {
            pending.add(second(timeMs));
        }
    }

    /** Whether the present step would cover a reading, with no look back. */
    static boolean isRecent(long timeMs, long nowMs) {
        return timeMs <= nowMs && second(timeMs) >= second(nowMs - RECENT_MS);
    }

    /**
     * Does whatever is due, for a short while at most.
     *
     * @return null if nothing was due
     */
    @Nullable
    Step step(long tick) {
        if (!engine.site().rehearsal()) {
            return followClock(tick);
        }
        jumpTick = Ticks.NEVER;
        SiteState state = rehearse(tick);
        return state == null ? null : new Step(state, false);
    }

    private @Nullable Step followClock(long tick) {
        long nowMs = clock.millis();
        if (nowMs < monitor.cursorMs() - RECENT_MS) {
            monitor.forgetCursor();
        }
        boolean fresh = hasWaiting();
        boolean settled = fresh && tick - firstArrivalTick >= SETTLE_MS && tick - lastStepTick >= BETWEEN_STEPS_MS;
        boolean due =
                changed || settled || (!fresh && (monitor.dueMs() <= nowMs || tick - lastStepTick >= IDLE_STEP_MS));
        jumpTick = fresh ? jumpTick : Ticks.NEVER;
        if (!due && !(isHurried() && tick - jumpTick >= SETTLE_MS && SlabTurns.mayStepEarly(tick))) {
            return null;
        }
        jumpTick = Ticks.NEVER;
        long recentFrom = second(nowMs - RECENT_MS);
        long passedBefore = Math.min(recentFrom, second(monitor.cursorMs()));
        boolean growing = pending.headSet(passedBefore).size() > lateSeconds + BACKLOG_SECONDS;
        // Seconds that no step has passed are never put off, so that alarms are raised and cleared in order.
        lookBack(pending.subSet(growing ? passedBefore : Long.MIN_VALUE, recentFrom));
        lateSeconds = pending.headSet(passedBefore).size();
        SortedSet<Long> recent = pending.subSet(second(nowMs - RECENT_MS), true, second(nowMs), true);
        boolean heard = !recent.isEmpty();
        recent.clear();
        SiteState state = SlabTurns.inTurn(!due, () -> monitor.advance(Math.max(nowMs, monitor.cursorMs())));
        if (second(newestMs) == second(nowMs) && newestMs > nowMs) {
            pending.add(second(nowMs) + 1);
        }
        if (heard) {
            trend.accept(state);
        }
        lastStepTick = tick;

        changed = false;
        return new Step(state, !due);
    }

    private @Nullable SiteState rehearse(long tick) {
        boolean quiet = tick - lastArrivalTick >= REHEARSAL_SETTLE_MS;
        long completeMs = quiet || newestMs == Long.MIN_VALUE ? newestMs : second(newestMs) * Monitor.SECOND_MS - 1;
        boolean lookingBack = !pending.isEmpty() && tick - firstArrivalTick >= SETTLE_MS;
        boolean moving =
                completeMs > monitor.cursorMs() && monitor.firstReadingMs(monitor.cursorMs() + 1, completeMs) != null;
        if (!changed && !lookingBack && !moving) {
            return null;
        }
        lookBack(pending);
        if (moving && pending.isEmpty()) {
            long until = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(SLICE_MS);
            long startMs = monitor.cursorMs();
            monitor.sweep(
                    startMs + 1,
                    completeMs,
                    Monitor.SECOND_MS,
                    time -> monitor.cursorMs() == startMs || System.nanoTime() < until);
        }
        changed = false;
        return monitor.cursorMs() == Long.MIN_VALUE
                ? engine.stateAt(Instant.ofEpochMilli(nowMs()), List.of())
                : monitor.advance(monitor.cursorMs());
    }

    private void lookBack(SortedSet<Long> seconds) {
        long startNs = System.nanoTime();
        for (long second : List.copyOf(seconds)) {
            monitor.readings(second * Monitor.SECOND_MS, (second + 1) * Monitor.SECOND_MS - 1);
            seconds.remove(second);
            if (TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNs) > LONGEST_LOOK_BACK_MS) {
                return;
            }
        }
    }

    private static long second(long timeMs) {
        return Math.floorDiv(timeMs, Monitor.SECOND_MS);
    }
}
