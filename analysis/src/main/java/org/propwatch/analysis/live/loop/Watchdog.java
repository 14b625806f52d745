package org.propwatch.analysis.live.loop;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.alarm.Answers;
import org.propwatch.analysis.alarm.Finding;
import org.propwatch.analysis.alarm.Moment;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.state.Answer;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.ingest.reading.BadInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides whether a site's figures are fresh, from the age of its last finished step, and starts its pipeline again when they are not. Every
 * outlet gets its state through here, and is told of a stall whether or not any thread has survived to report it.
 */
final class Watchdog {
    /** With a second or two for each outlet to look, everyone knows within ten. */
    static final long STALLED_AFTER_MS = 6000;

    private static final Logger LOG = LoggerFactory.getLogger(Watchdog.class);

    /** A first step builds the models. The allowance doubles each time that it is overrun. */
    private static final long FIRST_STEP_MS = 30_000;

    private static final long LONGEST_PAUSE_MS = 30_000;
    private static final String STARTING = "it is starting";

    /** Makes a pipeline, quickly. */
    interface Maker {
        /**
         * @param afresh whether to leave the models behind too, a plain restart having failed
         * @param shown each state must go through this on its way to an outlet
         */
        Pipeline make(boolean afresh, UnaryOperator<SiteState> shown);
    }

    private final Supplier<Site> site;
    private final Maker maker;
    private final AlarmAnnouncer announcer;
    private final SiteStorage storage;

    private volatile PipelineThreads threads;
    private volatile long steppedTick = Ticks.now();
    private volatile @Nullable SiteState last;
    private volatile @Nullable String failure;
    private long startedTick;
    /** Used by {@link #check} alone. */
    private int restarts;

    private int overruns;
    private boolean stopped;

    Watchdog(Supplier<Site> site, Maker maker, AlarmAnnouncer announcer, SiteStorage storage) {
        this.site = site;
        this.maker = maker;
        this.announcer = announcer;
        this.storage = storage;
        threads = threads(maker.make(false, this::shown));
    }

    private PipelineThreads threads(Pipeline pipeline) {
        return new PipelineThreads(site.get().id(), pipeline, () -> {
            last = pipeline.states.last();
            failure = null;
            steppedTick = Ticks.now();
        });
    }

    /** Starts the first pipeline. Completes when it has made a step, failed, or used up its allowance. */
    synchronized CompletableFuture<Boolean> start() {
        startedTick = Ticks.now();
        threads.start();
        return threads.begun.copy().completeOnTimeout(false, FIRST_STEP_MS, TimeUnit.MILLISECONDS);
    }

    PipelineThreads threads() {
        return threads;
    }

    /** Readings that wait to be stored have not been seen by any step, however recent. */
    long ageMs() {
        return Math.max(Ticks.now() - steppedTick, storage.readings().waitingMs());
    }

    /** Why the figures are not fresh, or null if they are. Does not block. */
    @Nullable
    String stall() {
        Throwable thrown = threads.failure();
        String known = thrown != null ? reason(thrown) : failure;
        return known != null
                ? known
                : storage.readings().waitingMs() > STALLED_AFTER_MS
                        ? "readings are waiting to be stored"
                        : ageMs() > STALLED_AFTER_MS
                                ? "its analysis has stopped answering"
                                : last == null ? STARTING : null;
    }

    private static String reason(Throwable thrown) {
        return thrown instanceof OutOfMemoryError
                ? "Java has run out of memory"
                : requireNonNullElse(thrown.getMessage(), thrown.getClass().getSimpleName());
    }

    /** The state of the last step, made to say so if that is too old. Does not block. */
    SiteState state() {
        String stall = stall();
        SiteState fresh = threads.pipeline.states.last();
        return stall == null && fresh != null ? withNewReds(fresh) : frozen(requireNonNullElse(stall, STARTING));
    }

    /** A prop's alarm is raised before the step that would show it. */
    private SiteState withNewReds(SiteState state) {
        List<Alarm> active = state.answer().level() == Answer.Level.RED ? List.of() : announcer.tracker.active();
        return active.stream().anyMatch(alarm -> alarm.severity() == Alarm.Severity.RED)
                ? Answers.judge(state, site.get().limits(), active)
                : state;
    }

    /** A step that has just finished is fresh, unless readings are being kept from it. */
    private SiteState shown(SiteState stepped) {
        return storage.readings().waitingMs() > STALLED_AFTER_MS ? state() : withNewReds(stepped);
    }

    /** Props are still checked one by one if that is possible, so a red alarm may be newer than the figures. */
    private SiteState frozen(String stall) {
        Site now = site.get();
        SiteState old = last;
        Instant at = now.rehearsal() && old != null ? old.at() : storage.clock().instant();
        String detail = stall.equals(STARTING)
                ? "PropWatch is starting to watch this site."
                : "PropWatch cannot work this site out: " + stall + ". Do not rely on it until this message goes."
                        + (old == null ? "" : " The figures are from " + now.localTime(old.at()) + ".");
        Answer answer = announcer.tracker.active().stream()
                .filter(alarm -> alarm.severity() == Alarm.Severity.RED)
                .min(Alarm.BY_URGENCY)
                .map(alarm -> (old == null ? alarm.message() : Moment.of(old).reword(alarm.message())).split("\\. ", 2))
                .map(said -> new Answer(Answer.Level.RED, said[0], said[said.length - 1] + " " + detail))
                .orElse(new Answer(Answer.Level.AMBER, "No data", detail));
        return old != null
                ? old.frozen(at, answer)
                : new SiteState(
                        now.id(),
                        now.name(),
                        now.timezone().getId(),
                        now.rehearsal(),
                        at,
                        answer,
                        List.of(),
                        List.of(),
                        List.of(),
                        List.of(),
                        List.of(),
                        List.of());
    }

    /** Starts the pipeline again if it is due, and raises or clears the alarm. One failure that a restart mends tells nobody. Call it a few times a second. */
    void check() {
        String stall = stall();
        long ageMs = ageMs();
        if (restartIfDue() && (stall == null || ageMs > STALLED_AFTER_MS || restarts > 1)) {
            announcer.tracker.observe(
                    new Finding(
                            new Alarm.Key(Alarm.Kind.STALLED, "", "analysis"),
                            stall == null ? Finding.Level.CLEAR : Finding.Level.AMBER,
                            storage.clock().instant(),
                            () -> "Do not rely on PropWatch. It cannot work this site out: " + stall
                                    + ". It keeps trying. Add no load until it is back, unless the props are watched another way."),
                    site.get().limits());
            // A running pipeline tells for itself, between steps, so that alarms which come together are told together.
            if (stall != null) {
                announcer.announce();
            }
        }
    }

    /** Returns whether it is still in charge. */
    private synchronized boolean restartIfDue() {

        Throwable thrown = threads.failure();
        long runMs = Ticks.now() - startedTick;
        boolean stepped = threads.begun.getNow(false);
        restarts = stepped && runMs > LONGEST_PAUSE_MS ? 0 : restarts;
        if (!stopped
                && (thrown != null
                        ? runMs > Math.min(LONGEST_PAUSE_MS, 500L << Math.min(restarts, 10))
                        : stepped
                                ? Ticks.now() - steppedTick > STALLED_AFTER_MS
                                : runMs > FIRST_STEP_MS << Math.min(overruns, 10))) {
            String stall = requireNonNullElse(stall(), "");
            if (thrown instanceof BadInputException && !stall.equals(failure)) {
                LOG.error("Site {} cannot be worked out: {}", site.get().id(), stall);
            } else if (!stall.equals(failure)) {
                LOG.error(
                        "Site {} is being started again: {}",
                        site.get().id(),
                        stall,
                        thrown != null ? thrown : threads.whereabouts());
            }
            failure = thrown != null ? stall : null;
            overruns = stepped ? 0 : thrown == null ? overruns + 1 : overruns;
            restart(restarts++ > 0);
        }
        return !stopped;
    }

    /** Leaves the present pipeline behind, whatever it is doing. */
    synchronized void restart(boolean afresh) {
        if (!stopped) {
            threads.stop();

            threads = threads(maker.make(afresh, this::shown));
            startedTick = Ticks.now();
            threads.start();
        }
    }

    synchronized void stop() {
        stopped = true;
        threads.stop();
    }
}
