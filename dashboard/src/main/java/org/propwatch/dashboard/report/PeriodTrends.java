package org.propwatch.dashboard.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.propwatch.analysis.alarm.AlarmTracker;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.engine.Monitor;
import org.propwatch.analysis.engine.TrendPoint;
import org.propwatch.analysis.live.Trends;

/**
 * The trends of one pour's period. A stored minute that holds the start or the strike mixes loads from both sides of it, so
 * that minute is worked out again from the readings, second by second.
 */
final class PeriodTrends {

    /** A server works a state out a moment after its reading, which may therefore be in the minute before. */
    private static final long LAG_MS = 5000;

    private final Engine engine;
    private final Function<TrendPoint.Subject, List<TrendPoint>> byMinute;
    private final long fromMs;
    private final long startMs;
    private final long toMs;
    private final Map<Long, Map<TrendPoint.Subject, List<TrendPoint>>> reworked = new HashMap<>();

    PeriodTrends(Engine engine, PourFacts.Period period, Function<TrendPoint.Subject, List<TrendPoint>> byMinute) {
        this.engine = engine;
        this.byMinute = byMinute;
        fromMs = period.from().toEpochMilli();
        startMs = period.start().toEpochMilli();
        toMs = period.to().toEpochMilli();
    }

    /** In order of time. */
    List<TrendPoint> of(TrendPoint.Subject subject) {
        return byMinute.apply(subject).stream()
                .flatMap(point -> split(subject, point).stream())
                .filter(point -> point.timeMs() >= fromMs && point.timeMs() <= toMs)
                .distinct()
                .sorted(Comparator.comparingLong(TrendPoint::timeMs))
                .toList();
    }

    private List<TrendPoint> split(TrendPoint.Subject subject, TrendPoint point) {
        long minuteMs = Math.floorDiv(point.timeMs(), Trends.MINUTE_MS) * Trends.MINUTE_MS;
        boolean overEnd = minuteMs <= toMs && toMs < point.timeMs();
        boolean overStart = minuteMs < startMs && startMs <= point.timeMs() && point.least() < point.most();
        if (!overEnd && !overStart) {
            return List.of(point);
        }
        List<TrendPoint> seconds =
                reworked.computeIfAbsent(minuteMs, this::rework).getOrDefault(subject, List.of());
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
