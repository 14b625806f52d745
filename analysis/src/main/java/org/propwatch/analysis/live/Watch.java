package org.propwatch.analysis.live;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.alarm.AlarmTracker;
import org.propwatch.analysis.alarm.Answers;
import org.propwatch.analysis.alarm.Finding;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.estimate.Chains;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.analysis.structure.TooBigException;
import org.propwatch.ingest.reading.Reading;
import org.propwatch.ingest.store.Delivery;
import org.propwatch.ingest.store.ReadingStore;
import org.propwatch.ingest.store.SiteReadings;
import org.propwatch.ingest.store.StoreException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One site being watched: it feeds the follower, stores what changes, and tells the listeners. Its methods block. {@link #work} and {@link #ask} take turns, and {@link
 * #checkProps} goes on beside them. A watch that fails or hangs is replaced by the {@link Watchdog}.
 */
final class Watch {
    private static final Logger LOG = LoggerFactory.getLogger(Watch.class);
    private static final long SAVE_TRENDS_EVERY_MS = 5000;
    private static final long ASK_AGAIN_MS = 100;

    private final Inbox inbox = new Inbox();
    private final String id;
    private final Stores stores;
    private final Herald herald;
    private final Executor background;
    private final Consumer<SiteState> publish;

    private final ReentrantLock turn = new ReentrantLock(true);
    private final Trends.Batch trend = new Trends.Batch();
    private final AlarmTracker tracker;
    private final Follower follower;
    private final Sentry sentry;
    private Chains chains;
    private long takenCommit;
    private long oldestSincePreparingMs = Long.MIN_VALUE;
    private long savedTick = tick();
    private boolean resumed;
    private boolean changeUnseen;
    private boolean storageAlarm = true;

    private volatile @Nullable SiteState state;
    private volatile @Nullable Recompute recompute;
    private volatile boolean retired;

    Watch(Site site, Chains chains, Stores stores, Herald herald, Executor background, Consumer<SiteState> publish) {
        this.chains = chains;
        this.stores = stores;

        this.background = background;
        this.publish = publish;
        id = site.id();
        this.herald = herald;
        tracker = herald.tracker;
        Function<Site, SiteReadings> store = each -> readings(each).evenIfArchiveIsDown();
        follower = new Follower(site, chains, tracker, stores.clock(), store, trend::add, this::recomputeFrom);
        sentry = new Sentry(site, chains, tracker, stores.clock(), store);
    }

    /** Does not block. The sentry is given them first, so that it has whatever the follower takes. */
    void offer(long commitNumber, Delivery delivery, Predicate<Reading> wanted) {
        sentry.inbox.add(commitNumber, delivery, wanted);
        inbox.add(commitNumber, delivery, wanted);
    }

    /** Raises the alarms of overloaded props, without waiting for {@link #work}. */
    void checkProps() {
        sentry.look();
        herald.tell();
    }

    /** Takes up what was left undone. Call once readings are reaching the inbox. */
    private void resume() {
        resumed = true;
        Optional<ReadingStore.Unhandled> unhandled = stores.readings().unhandled(id);
        follower.resumeBefore(unhandled.map(ReadingStore.Unhandled::fromMs).orElse(Long.MAX_VALUE));
        unhandled.ifPresent(inbox::add);
        stores.sites().recomputingFrom(id).ifPresent(this::recomputeFrom);
        if (recompute == null
                && unhandled.isEmpty()
                && stores.trends().subjects(id).isEmpty()
                && !readings(follower.engine().site()).channels().isEmpty()) {
            recomputeFrom(0);
        }
    }

    /** Does what is due. */
    void work() throws InterruptedException {
        turn.lockInterruptibly();
        try {
            if (!resumed) {
                resume();
            }
            step();
            changeUnseen = false;
        } finally {
            turn.unlock();
        }
    }

    /** Puts a question between steps. There is no answer once the caller gives up on the watch, or it is retired. */
    <T> Optional<T> ask(Function<Watch, T> question, BooleanSupplier givenUp) {
        try {
            while (!retired && !givenUp.getAsBoolean()) {
                if (turn.tryLock(ASK_AGAIN_MS, TimeUnit.MILLISECONDS)) {
                    try {
                        return retired || !resumed ? Optional.empty() : Optional.of(question.apply(this));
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

    private void step() {
        long tick = tick();
        take(tick);
        herald.tell();
        checkStorage();
        SiteState next = follower.step(tick);
        herald.tell();
        if (next != null && !retired) {
            state = next;
            publish.accept(next);
        }
        if (tick - savedTick >= SAVE_TRENDS_EVERY_MS && !retired) {
            save();
        }
    }

    private void take(long tick) {
        Inbox.Taken taken = inbox.take();
        oldestSincePreparingMs = taken.readings().stream()
                .mapToLong(Reading::timeMs)
                .reduce(Math.min(oldestSincePreparingMs, taken.overflow().getMin()), Math::min);
        follower.take(taken, tick);
        sentry.look();
        takenCommit = taken.commitNumber();
    }

    private void checkStorage() {
        String problem = stores.storageProblem().get();
        if (problem != null || storageAlarm) {
            Alarm.Key key = new Alarm.Key(Alarm.Kind.STORAGE, "", "data folder");
            Finding.Level level = problem == null
                    ? Finding.Level.CLEAR
                    : stores.readings().failure() != null ? Finding.Level.RED : Finding.Level.AMBER;
            tracker.observe(
                    new Finding(
                            key,
                            level,
                            Instant.ofEpochMilli(follower.nowMs()),
                            () -> (String.valueOf(stores.readings().failure()).contains("SQLITE_BUSY")
                                            ? "Close the other program that is writing to readings.db. "
                                            : "Free space on the server's disk. ")
                                    + problem),
                    follower.engine().site().limits());
            storageAlarm =
                    tracker.active().stream().anyMatch(alarm -> alarm.key().equals(key));
        }
    }

    /** Stores what is waiting, and then tells the reading store how far it need not offer again. Returns whether all was stored. */
    boolean save() {
        savedTick = tick();
        herald.tell();
        boolean alarmsSaved = herald.save();
        try {
            stores.trends().save(id, trend);
        } catch (StoreException e) {
            LOG.warn("Charts of site {} are not stored yet: {}", id, e.getMessage());
            return false;
        }
        if (alarmsSaved && follower.isUpToDate() && takenCommit > 0) {
            stores.readings().handled(id, takenCommit);
        }
        return alarmsSaved;
    }

    /** The state now, with every reading that has been acknowledged. */
    SiteState state() {
        take(tick());
        SiteState last = state;
        if (last != null && follower.isUpToDate()) {
            return last;
        }
        List<Alarm> active = tracker.active();
        SiteState now = follower.engine().stateAt(Instant.ofEpochMilli(follower.nowMs()), active);
        // An alarm does not go away because the clock has been set back to before it.
        return active.stream()
                        .anyMatch(alarm -> requireNonNullElse(alarm.redAt(), alarm.raisedAt())
                                .isAfter(now.at()))
                ? Answers.judge(now, follower.engine().site().limits(), active)
                : now;
    }

    @Nullable
    SiteState lastState() {
        return state;
    }

    Instant now() {
        take(tick());
        return Instant.ofEpochMilli(follower.nowMs());
    }

    @Nullable
    Double recomputed() {
        Recompute running = recompute;
        return running == null ? null : running.progress();
    }

    /** An engine with a history of its own, for questions that must not hold up the live one. It starts from what that has found. */
    Engine engine(Site site, Chains models) {
        Engine engine = new Engine(site, models, new StoredHistory(readings(site)));
        take(tick());
        if (site.equals(follower.engine().site())) {
            engine.carryOnFrom(follower.engine(), follower.nowMs());
        }
        return engine;
    }

    /** An engine for a change that is about to be made, to be brought up to date elsewhere and then given to {@link #use}. */
    Engine preparing(Site site, Chains models, long differsFromMs) {
        take(tick());
        Engine engine =
                new Engine(site, models, new StoredHistory(readings(site).evenIfArchiveIsDown()));
        engine.carryOnFrom(follower.engine(), differsFromMs);
        oldestSincePreparingMs = Long.MAX_VALUE;
        return engine;
    }

    /**
     * Carries on with another site file or list of events, which differs from the old from this time on.
     *
     * @param readyMs how far the engine has been brought
     * @param between is run when neither the old nor the new is being looked at
     */
    void use(Engine ready, Chains models, long fromMs, long readyMs, Runnable between) {
        Site site = ready.site();
        take(tick());
        chains = models;
        synchronized (sentry) {
            between.run();
            sentry.use(site, models);
        }
        follower.use(site, models, ready, Math.min(readyMs, oldestSincePreparingMs));
        boolean backDated = site.channels().stream()
                .anyMatch(channel -> !readings(site).evenIfArchiveIsDown().last(channel, follower.nowMs(), 1).stream()
                        .allMatch(reading -> reading.timeMs() <= fromMs));
        if (backDated || recompute != null) {
            recomputeFrom(fromMs);
        }
        changeUnseen = true;
    }

    /** Whether no step has been made since {@link #use}. That is left to the watch's own thread, so that one which hangs holds up no later change. */
    boolean isChangeUnseen() {
        return changeUnseen;
    }

    private void recomputeFrom(long fromMs) {
        stopRecomputing();
        stores.sites().markRecomputing(id, fromMs);
        stores.trends().save(id, trend);
        Recompute job = new Recompute(
                engine(follower.engine().site(), chains),
                stores.trends(),
                stores.sites().recomputingFrom(id).orElse(fromMs),
                follower.nowMs());
        recompute = job;
        background.execute(() -> {
            try {
                List<Alarm> found = retired ? List.of() : job.run();
                ask(watch -> finish(job, found), () -> false);
            } catch (TooBigException e) {
                LOG.debug("The live step shows this", e);
                recompute = job.equals(recompute) ? null : recompute;
            } catch (RuntimeException | VirtualMachineError e) {
                LOG.error(
                        "The history of site {} could not be recomputed; it will be tried again at the next start",
                        id,
                        e);
                recompute = job.equals(recompute) ? null : recompute;
            }
        });
    }

    private boolean finish(Recompute job, List<Alarm> found) {
        boolean wanted = job.equals(recompute);
        if (wanted) {
            found.forEach(tracker::addRecomputed);
            herald.tell();
            stores.sites().markRecomputed(id);
            recompute = null;
        }
        return wanted;
    }

    /** From now on it tells and stores nothing. The next watch takes up any recomputing. Does not block. */
    void retire() {
        retired = true;
        stopRecomputing();
    }

    private void stopRecomputing() {
        Recompute running = recompute;
        if (running != null) {
            running.cancel();
        }
        recompute = null;
    }

    private SiteReadings readings(Site site) {
        return stores.readings().of(site.id(), site.rehearsal());
    }

    /** A steady clock in milliseconds, unaffected by changes to the system's. */
    static long tick() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }
}
