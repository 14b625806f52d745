package org.propwatch.dashboard.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.engine.TrendPoint;
import org.propwatch.analysis.happening.Happening;
import org.propwatch.analysis.live.LoggedEvent;
import org.propwatch.analysis.predict.Prediction;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.state.Answer;
import org.propwatch.analysis.state.PunchingState;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.analysis.state.SlabState;
import org.propwatch.analysis.state.Verdict;
import org.propwatch.analysis.timeline.Stage;
import org.propwatch.dashboard.answer.AlarmView;
import org.propwatch.dashboard.permit.Permit;
import org.propwatch.ingest.reading.BadInputException;

/**
 * Everything that a pour's report says.
 *
 * @param prediction null if its method does not cover the pour
 * @param slabs each zone's peak while the pour was under way, from the top slab down
 * @param props each gauged prop's
 * @param log the site's events, with the reasons that were given for them
 * @param found what the gauges showed to have happened
 * @param atPeaks the state at the time of each zone's peak
 */
public record PourFacts(
        Site site,
        Pour pour,
        Period period,
        @Nullable Prediction prediction,
        SiteState atEnd,
        List<Peak> slabs,
        List<Peak> props,
        List<Gap> gaps,
        List<AlarmView> alarms,
        List<Permit> permits,
        List<LoggedEvent> log,
        List<Happening> found,
        Map<Long, SiteState> atPeaks) {

    /** With nothing found, and no verdict on each zone. */
    public PourFacts(
            Site site,
            Pour pour,
            Period period,
            @Nullable Prediction prediction,
            SiteState atEnd,
            List<Peak> slabs,
            List<Peak> props,
            List<Gap> gaps,
            List<AlarmView> alarms,
            List<Permit> permits,
            List<LoggedEvent> log) {
        this(site, pour, period, prediction, atEnd, slabs, props, gaps, alarms, permits, log, List.of(), Map.of());
    }

    /** With the site file's own events. */
    public PourFacts(
            Site site,
            Pour pour,
            Period period,
            @Nullable Prediction prediction,
            SiteState atEnd,
            List<Peak> slabs,
            List<Peak> props,
            List<Gap> gaps,
            List<AlarmView> alarms,
            List<Permit> permits) {
        this(
                site,
                pour,
                period,
                prediction,
                atEnd,
                slabs,
                props,
                gaps,
                alarms,
                permits,
                site.events().stream()
                        .map(event -> new LoggedEvent(
                                "", event, null, null, site.reasons().get(event), null))
                        .toList());
    }

    /** From an hour before the pour started until it was struck, or until now. */
    public record Period(
            Instant from, Instant start, @Nullable Instant end, Instant to, boolean struck) {}

    /** @param point the minute of the highest load or, if only a lower one was over its limit, of that; null if nothing was measured */
    public record Peak(
            String floor,
            String id,
            @Nullable TrendPoint point,
            @Nullable Double predicted,
            List<TrendPoint> trend) {
        double utilisation() {
            return point == null ? 0 : PourFacts.utilisation(point);
        }
    }

    /** A time when a gauged prop gave no force. */
    public record Gap(String floor, String prop, Instant from, Instant to) {}

    /** A minute's band is that of its last value, so an edge of it is moved up to the highest. */
    static double atHighest(TrendPoint minute, double edge) {
        return edge + minute.most() - minute.value();
    }

    public static Period period(Engine engine, Pour pour, Instant now) {
        Stage.PourLog log = engine.timeline().at(now.toEpochMilli()).of(pour);
        if (log == null) {
            throw new BadInputException(
                    "pour " + pour.id() + " had not started by " + engine.site().localTime(now)
                            + ", so there is nothing to report. For its prediction, use predict");
        }
        Instant start = Instant.ofEpochMilli(log.startMs());
        Optional<Instant> struck =
                Optional.ofNullable(engine.timeline().at(now.toEpochMilli()).struckAt(pour));
        return new Period(
                start.minusSeconds(3600),
                start,
                log.endMs() == null ? null : Instant.ofEpochMilli(log.endMs()),
                struck.map(at -> at.minusMillis(1)).orElse(now),
                struck.isPresent());
    }

    /** @param trends each subject's points, by the minute */
    public static PourFacts of(
            Engine engine,
            Pour pour,
            Period period,
            Function<TrendPoint.Subject, List<TrendPoint>> trends,
            List<AlarmView> alarms,
            List<Permit> permits) {
        Site site = engine.site();
        Predictions predictions = new Predictions(engine, pour, period);
        SiteState atEnd = engine.stateAt(requireNonNullElse(period.end, period.to), List.of());
        LoadPath path = LoadPath.of(engine, pour, period);
        PeriodTrends within = new PeriodTrends(engine, period, trends, alarms);
        List<Peak> slabs = atEnd.slabs().stream()
                .filter(slab -> slab.checked() && path.floors().contains(slab.floor()))
                .map(slab -> peak(
                        slab.floor(),
                        slab.zone(),
                        within.of(new TrendPoint.Subject(TrendPoint.Subject.Kind.SLAB, slab.floor(), slab.zone())),
                        period,
                        point -> predictions.slabKpa(slab.floor(), slab.zone(), point)))
                .toList();
        List<Peak> props = new ArrayList<>();
        List<Gap> gaps = new ArrayList<>();
        for (LoadPath.Gauged gauged : path.props()) {
            Stage.Fitting fitting = gauged.fitting();
            String floor = fitting.floor().id();
            Peak peak = peak(
                    floor,
                    fitting.position(),
                    within.of(new TrendPoint.Subject(TrendPoint.Subject.Kind.PROP, floor, fitting.position())),
                    period,
                    point -> predictions.propKn(fitting, point));
            props.add(peak);
            gaps.addAll(gaps(peak, gauged, site.limits().staleAfterMs(fitting.instrument()) + 60_000));
        }
        props.sort(Comparator.<Peak>comparingInt(peak -> -site.floor(peak.floor).index()));
        Map<Long, SiteState> atPeaks =
                atPeaks(engine, slabs, alarms.stream().map(AlarmView::bare).toList());
        return new PourFacts(
                        site,
                        pour,
                        period,
                        predictions.own(),
                        atEnd,
                        slabs,
                        props,
                        gaps,
                        alarms.stream()
                                .filter(alarm -> !alarm.raisedAt().isAfter(period.to)
                                        && (alarm.clearedAt() == null
                                                || alarm.clearedAt().isAfter(period.from)))
                                .sorted(AlarmView.NEWEST_FIRST.reversed())
                                .toList(),
                        permits.stream()
                                .filter(permit -> permit.kind() != Permit.Kind.REMOVE_BACKPROPS
                                        && (permit.subject().equals(pour.id())
                                                || (permit.kind() == Permit.Kind.STRIKE
                                                        && permit.subject()
                                                                .equals(pour.floor()
                                                                        .id()))))
                                .toList())
                .withFound(
                        FoundInPour.of(engine.stateAt(period.to, List.of()), atPeaks.values()).stream()
                                .filter(found -> path.floors().contains(found.floor())
                                        || found.floor().equals(pour.floor().id()))
                                .toList(),
                        atPeaks);
    }

    private static Map<Long, SiteState> atPeaks(Engine engine, List<Peak> slabs, List<Alarm> alarms) {
        Map<Long, SiteState> states = new TreeMap<>();
        slabs.stream()
                .map(Peak::point)
                .filter(Objects::nonNull)
                .map(TrendPoint::timeMs)
                .distinct()
                .sorted()
                .forEach(ms -> states.put(ms, engine.stateAt(Instant.ofEpochMilli(ms), alarms)));
        return states;
    }

    private Stream<SiteState> stateAt(Peak zone) {
        return Optional.ofNullable(zone.point).map(point -> atPeaks.get(point.timeMs())).stream();
    }

    private Optional<SlabState> atPeak(Peak zone) {
        return stateAt(zone)
                .flatMap(state -> state.slab(zone.floor, zone.id).stream())
                .findFirst();
    }

    /** What the screens said of a zone at its peak. A peak may be over within the minute, before that state. */
    Verdict verdict(Peak zone) {
        return zone.utilisation() > 1 || isOverServiceLoad(zone)
                ? new Verdict(Answer.Level.RED, "Over limit")
                : atPeak(zone).map(SlabState::verdict).orElse(Verdict.NOT_JUDGED);
    }

    /** Whether a gauge was working in the zone at its peak. */
    boolean isMeasured(Peak zone) {
        return atPeak(zone)
                .filter(slab -> slab.basis() == SlabState.Basis.MEASURED)
                .isPresent();
    }

    int workingGauges(Peak zone) {
        return atPeak(zone).map(SlabState::workingGauges).orElse(0);
    }

    /** Whether falsework was coming out at a zone's peak. */
    boolean peakedInStrike(Peak zone) {
        return stateAt(zone)
                .flatMap(state -> state.floors().stream())
                .anyMatch(floor -> floor.strikeStartedAt() != null);
    }

    /** How a zone's peak is known, in a word. */
    String basis(Peak zone) {
        return atPeak(zone).map(slab -> Wording.words(slab.basis())).orElse("");
    }

    /** The worst column of each slab, at the times when the loads peaked. */
    List<PunchingState> punching() {
        return List.copyOf(atPeaks.values().stream()
                .flatMap(state -> state.punching().stream())
                .filter(column -> slabs.stream().anyMatch(slab -> slab.floor.equals(column.floor())))
                .collect(Collectors.toMap(
                        PunchingState::floor,
                        column -> column,
                        BinaryOperator.maxBy(Comparator.comparingDouble(PunchingState::use)),
                        LinkedHashMap::new))
                .values());
    }

    private PourFacts withFound(List<Happening> happenings, Map<Long, SiteState> states) {
        return new PourFacts(
                site, pour, period, prediction, atEnd, slabs, props, gaps, alarms, permits, log, happenings, states);
    }

    /** The same, with the events as a server has logged them. */
    public PourFacts withLog(List<LoggedEvent> logged) {
        return new PourFacts(
                site, pour, period, prediction, atEnd, slabs, props, gaps, alarms, permits, logged, found, atPeaks);
    }

    /** A slab's limit may be unknown, but it cannot be more than its service load. */
    boolean isOverServiceLoad(Peak slab) {
        return slab.point != null
                && slab.point.limit() == null
                && slab.point.most() > site.floor(slab.floor).serviceKpa();
    }

    /** The zones, from the one in most trouble. */
    List<Peak> governing() {
        return slabs.stream()
                .filter(slab -> slab.point != null)
                .sorted(Comparator.<Peak, Answer.Level>comparing(
                                slab -> verdict(slab).level())
                        .thenComparingDouble(this::rank)
                        .reversed())
                .toList();
    }

    double rank(Peak slab) {
        return isOverServiceLoad(slab)
                ? requireNonNull(slab.point).most() / site.floor(slab.floor).serviceKpa()
                : slab.utilisation();
    }

    boolean isOnGround() {
        return site.below(pour.floor()).ground();
    }

    /** As people say it: "Prop B2 under L3". */
    String name(Peak prop) {
        return (prop.floor.equals(pour.floor().id()) && pour.falsework() != null ? "Leg " : "Prop ") + prop.id
                + " under " + prop.floor;
    }

    /** The other parts of the floor that had started after this one, by a time. */
    List<String> laterParts(long timeMs) {
        return Predictions.laterParts(site, pour, period, timeMs).stream()
                .map(Pour::id)
                .toList();
    }

    private static Peak peak(
            String floor,
            String id,
            List<TrendPoint> trend,
            Period period,
            Function<@Nullable TrendPoint, @Nullable Double> predicted) {
        // Young concrete gains strength, so a load may have been over its limit early on and a higher one within it
        // later.
        List<TrendPoint> during = trend.stream()
                .filter(point -> point.timeMs() >= period.start.toEpochMilli())
                .toList();
        Optional<TrendPoint> highest = during.stream().max(Comparator.comparingDouble(TrendPoint::most));
        TrendPoint peak = highest.filter(point -> utilisation(point) > 1)
                .or(() -> during.stream()
                        .filter(point -> utilisation(point) > 1)
                        .max(Comparator.comparingDouble(PourFacts::utilisation)))
                .or(() -> highest)
                .orElse(null);
        return new Peak(floor, id, peak, predicted.apply(peak), trend);
    }

    /** With no limit it is small, and still puts the heavier first. */
    private static double utilisation(TrendPoint point) {
        return point.most() / requireNonNullElse(point.limit(), 1000.0);
    }

    private static List<Gap> gaps(Peak prop, LoadPath.Gauged expected, long longestMs) {
        long[] times = LongStream.concat(
                        prop.trend.stream().mapToLong(TrendPoint::timeMs),
                        LongStream.of(expected.fromMs(), expected.toMs()))
                .filter(ms -> ms >= expected.fromMs() && ms <= expected.toMs())
                .sorted()
                .toArray();
        return IntStream.range(1, times.length)
                .filter(i -> times[i] - times[i - 1] > longestMs)
                .mapToObj(i -> new Gap(
                        prop.floor, prop.id, Instant.ofEpochMilli(times[i - 1]), Instant.ofEpochMilli(times[i])))
                .toList();
    }
}
