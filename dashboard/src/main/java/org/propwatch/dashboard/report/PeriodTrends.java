package org.propwatch.dashboard.report;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.alarm.AlarmTracker;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.engine.Monitor;
import org.propwatch.analysis.engine.TrendPoint;
import org.propwatch.analysis.live.Trends;
import org.propwatch.dashboard.answer.AlarmView;

/**
 * The trends of one pour's period. A stored minute that holds the start or the strike mixes loads from both sides of it, so
 * that minute is worked out again from the readings, second by second. So is the minute of a peak that did not last, to give it its own time and band.
 */
final class PeriodTrends {

    /** A server works a state out a moment after its reading, which may therefore be in the minute before. */
    private static final long LAG_MS = 5000;

    /** A peak this far above the minute's last value, as a share of its limit, is more than noise. */
    private static final double BRIEF_PEAK = 0.05;

    private final Engine engine;
    private final Function<TrendPoint.Subject, List<TrendPoint>> byMinute;
    private final List<AlarmView> alarms;
    private final long fromMs;
    private final long startMs;
    private final long toMs;
    private final Map<Long, Map<TrendPoint.Subject, List<TrendPoint>>> reworked = new HashMap<>();

    PeriodTrends(
            Engine engine,
            PourFacts.Period period,
            Function<TrendPoint.Subject, List<TrendPoint>> byMinute,
            List<AlarmView> alarms) {
        this.alarms = alarms;
        this.engine = engine;
        this.byMinute = byMinute;
        fromMs = period.from().toEpochMilli();
        startMs = period.start().toEpochMilli();
        toMs = period.to().toEpochMilli();
    }

    /** In order of time. */
    List<TrendPoint> of(TrendPoint.Subject subject) {
        List<TrendPoint> minutes = byMinute.apply(subject);
        TrendPoint highest = minutes.stream()
                .filter(point -> point.timeMs() >= startMs && point.timeMs() <= toMs)
                .max(Comparator.comparingDouble(TrendPoint::most))
                .orElse(null);
        return Stream.concat(
                        minutes.stream().flatMap(point -> split(subject, point, point.equals(highest)).stream()),
                        atRedAlarms(subject).stream())
                .filter(point -> point.timeMs() >= fromMs && point.timeMs() <= toMs)
                .distinct()
                .sorted(Comparator.comparingLong(TrendPoint::timeMs))
                .toList();
    }

    /** Every reading of a prop is checked, but a trend has at most one a second, which may not be the one that was over. */
    private List<TrendPoint> atRedAlarms(TrendPoint.Subject subject) {
        List<TrendPoint> points = new ArrayList<>();
        alarms.stream()
                .filter(alarm -> alarm.kind() == Alarm.Kind.PROP_OVERLOAD
                        && subject.equals(
                                new TrendPoint.Subject(TrendPoint.Subject.Kind.PROP, alarm.floor(), alarm.subject())))
                .flatMap(alarm -> Stream.ofNullable(alarm.redAt()))
                .filter(at -> at.toEpochMilli() >= fromMs && at.toEpochMilli() <= toMs)
                .forEach(at -> TrendPoint.of(engine.stateAt(at, List.of()), (of, point) -> {
                    if (of.equals(subject)) {
                        points.add(point);
                    }
                }));
        return points;
    }

    private List<TrendPoint> split(TrendPoint.Subject subject, TrendPoint point, boolean highest) {
        long minuteMs = Math.floorDiv(point.timeMs(), Trends.MINUTE_MS) * Trends.MINUTE_MS;
        boolean overEnd = minuteMs <= toMs && toMs < point.timeMs();
        boolean overStart = minuteMs < startMs && startMs <= point.timeMs() && point.least() < point.most();
        boolean brief = highest
                && point.most() - point.value() > BRIEF_PEAK * requireNonNullElse(point.limit(), Double.MAX_VALUE);
        if (!overEnd && !overStart && !brief) {
            return List.of(point);
        }
        List<TrendPoint> seconds =
                reworked.computeIfAbsent(minuteMs, this::rework).getOrDefault(subject, List.of());
        if (!overEnd && !overStart) {
            // The server saw the readings a moment apart from these seconds. Its peak stands if they do not reach it.
            return seconds.stream().anyMatch(second -> second.most() > point.most() - 0.005) ? seconds : List.of(point);
        }
        return overEnd || seconds.stream().anyMatch(second -> second.timeMs() >= startMs) ? seconds : List.of(point);
    }

    private Map<TrendPoint.Subject, List<TrendPoint>> rework(long minuteMs) {
        Map<TrendPoint.Subject, List<TrendPoint>> points = new HashMap<>();
        new Monitor(
                        engine,
                        new AlarmTracker(List.of(), change -> {}),
                        state -> TrendPoint.of(
                                state,
                                (subject, point) -> points.computeIfAbsent(subject, key -> new ArrayList<>())
                                        .add(point)))
                .sweep(
                        minuteMs - LAG_MS,
                        Math.min(toMs, minuteMs + Trends.MINUTE_MS - 1),
                        Monitor.SECOND_MS,
                        time -> true);
        return points;
    }
}
