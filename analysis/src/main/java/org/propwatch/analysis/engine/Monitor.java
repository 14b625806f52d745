package org.propwatch.analysis.engine;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.alarm.AlarmTracker;
import org.propwatch.analysis.alarm.Answers;
import org.propwatch.analysis.alarm.Finding;
import org.propwatch.analysis.alarm.Moment;
import org.propwatch.analysis.alarm.PropOverloadRule;
import org.propwatch.analysis.alarm.Rule;
import org.propwatch.analysis.gauge.Measurement;
import org.propwatch.analysis.prop.Capacity;
import org.propwatch.analysis.site.Limits;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.state.MovementState;
import org.propwatch.analysis.state.PropState;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.analysis.timeline.Stage;
import org.propwatch.ingest.reading.Reading;

/**
 * Runs the alarm rules along the readings. Every reading is checked against its prop's capacity; the slab model runs once
 * for each second that has readings, at each event, and when an instrument falls silent.
 */
public final class Monitor {
    public static final long SECOND_MS = 1000;

    private final AlarmTracker tracker;
    private final Consumer<SiteState> onReadings;
    private Engine engine;
    private Set<String> channels;
    private long cursorMs = Long.MIN_VALUE;
    private long dueMs = Long.MAX_VALUE;

    /** @param onReadings is given the state after each second of readings */
    public Monitor(Engine engine, AlarmTracker tracker, Consumer<SiteState> onReadings) {
        this.engine = engine;
        this.tracker = tracker;
        this.onReadings = onReadings;
        channels = engine.site().channels();
    }

    /** Carries on with a changed site or a changed list of events. */
    public void use(Engine other) {
        engine = other;
        channels = other.site().channels();
        dueMs = cursorMs == Long.MIN_VALUE ? Long.MAX_VALUE : other.timeline().nextEventAfter(cursorMs);
    }

    /** Makes the next time looked at the present, as when the system clock has been set back. */
    public void forgetCursor() {
        cursorMs = Long.MIN_VALUE;
        dueMs = Long.MAX_VALUE;
    }

    /** The latest time that has been looked at. */
    public long cursorMs() {
        return cursorMs;
    }

    /** The next time at which something will change with no new reading. */
    public long dueMs() {
        return dueMs;
    }

    /**
     * Goes through the readings in a range.
     *
     * @param strideMs a second to see everything; longer to look only once in each such period
     * @param carryOn is told each time reached, and may stop the sweep
     */
    public void sweep(long fromMs, long toMs, long strideMs, LongPredicate carryOn) {
        for (Long nextMs = firstReadingMs(fromMs, toMs); nextMs != null && carryOn.test(nextMs); ) {
            long endMs = Math.min(toMs, Math.floorDiv(nextMs, strideMs) * strideMs + strideMs - 1);
            readings(strideMs > SECOND_MS ? endMs : nextMs, endMs);
            nextMs = endMs == toMs ? null : firstReadingMs(endMs + 1, toMs);
        }
    }

    /** Looks at the readings of one short period: each prop's own, and then the whole site as of the last. */
    public void readings(long fromMs, long toMs) {
        Long lastMs = lastReadingMs(toMs);
        if (lastMs == null) {
            return;
        }
        catchUp(lastMs);
        for (Stage.Fitting fitting : engine.timeline().at(lastMs).fittings()) {
            List<Reading> within = engine.history()
                    .first(fitting.instrument().gaugeAt(lastMs).channels().get(0), fromMs, toMs, (int) SECOND_MS);
            within.subList(0, Math.max(0, within.size() - 1)).forEach(reading -> glance(fitting, reading.timeMs()));
        }
        onReadings.accept(step(lastMs));
    }

    /** Checks one prop against its capacity, which is quick. Only the whole step clears an alarm. */
    public void glance(Stage.Fitting fitting, long timeMs) {
        checkProp(fitting, timeMs);
    }

    /** The same, giving its force; null if it has none just then. */
    public @Nullable Double checkProp(Stage.Fitting fitting, long timeMs) {
        Site site = engine.site();
        Double allowedKn = Capacity.of(site, fitting.props(), fitting.floor()).allowedKn();
        Measurement measured = engine.gauges().forceAlone(fitting, timeMs);
        Limits limits = site.limits();
        if (allowedKn != null
                && measured.isLive()
                && Finding.level(requireNonNull(measured.value()) / allowedKn, limits.propAmber(), limits.clearMargin())
                        != Finding.Level.CLEAR) {
            Finding finding = PropOverloadRule.judge(
                    fitting.floor().id(),
                    fitting.position(),
                    requireNonNull(measured.value()),
                    allowedKn,
                    true,
                    Instant.ofEpochMilli(requireNonNull(measured.readMs())),
                    Moment.of(site, engine.timeline().at(timeMs)),
                    limits);
            tracker.observe(finding, limits);
        }
        return measured.isLive() ? measured.value() : null;
    }

    /** Moves on to a time, through any events and silences on the way, and returns the state there. */
    public SiteState advance(long timeMs) {
        catchUp(timeMs);
        SiteState state = step(timeMs);
        return Answers.judge(state, engine.site().limits(), tracker.active());
    }

    private void catchUp(long timeMs) {
        while (dueMs < timeMs) {
            step(dueMs);
        }
    }

    /** A time before the cursor is a look back at late readings: silence is not judged, as more may be on their way. */
    private SiteState step(long timeMs) {
        SiteState state = engine.numbersAt(timeMs);
        Limits limits = engine.site().limits();
        boolean present = timeMs >= cursorMs;
        Set<Alarm.Key> unmentioned = tracker.active().stream()
                .map(Alarm::key)
                .filter(key -> !key.kind().isAboutServer())
                .collect(Collectors.toCollection(LinkedHashSet::new));
        Rule.ALL.forEach(rule -> rule.check(state, limits, finding -> {
            unmentioned.remove(finding.key());
            if (present || finding.key().kind() != Alarm.Kind.STALE) {
                tracker.observe(finding.causedIn(state), limits);
            }
        }));
        unmentioned.stream()
                .filter(key -> present || key.kind() != Alarm.Kind.STALE)
                .forEach(key -> tracker.observe(new Finding(key, Finding.Level.CLEAR, state.at(), () -> ""), limits));
        if (present) {
            cursorMs = timeMs;
            dueMs = Stream.concat(
                            state.props().stream().map(PropState::gauge),
                            state.instruments().stream().map(MovementState::gauge))
                    .filter(gauge -> gauge != null && gauge.staleAt() != null)
                    .mapToLong(gauge -> requireNonNull(gauge.staleAt()).toEpochMilli() + 1)
                    .filter(ms -> ms > timeMs)
                    .reduce(engine.timeline().nextEventAfter(timeMs), Math::min);
        }
        return state;
    }

    /** The time of the first reading in a range on any channel that the site uses, or null. */
    public @Nullable Long firstReadingMs(long fromMs, long toMs) {
        return channels.stream()
                .flatMap(channel -> engine.history().first(channel, fromMs, toMs, 1).stream())
                .map(Reading::timeMs)
                .min(Long::compare)
                .orElse(null);
    }

    /** The time of the last such reading up to a time, or null. */
    public @Nullable Long lastReadingMs(long toMs) {
        return channels.stream()
                .flatMap(channel -> engine.history().last(channel, toMs, 1).stream())
                .map(Reading::timeMs)
                .max(Long::compare)
                .orElse(null);
    }
}
