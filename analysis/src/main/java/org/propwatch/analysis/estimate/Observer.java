package org.propwatch.analysis.estimate;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.gauge.Anchors;
import org.propwatch.analysis.gauge.Gauges;
import org.propwatch.analysis.gauge.History;
import org.propwatch.analysis.gauge.Measurement;
import org.propwatch.analysis.gauge.Thermometer;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.structure.Building;
import org.propwatch.analysis.timeline.Stage;
import org.propwatch.analysis.timeline.Timeline;
import org.propwatch.ingest.reading.Reading;

/** Reads a chain's instruments: now, when its props went in, and just before its pour. */
final class Observer {
    private static final int MOST_READINGS = 2000;
    private final Building building;
    private final Site site;
    private final Timeline timeline;
    private final History history;
    private final Gauges gauges;
    private final Anchors anchors;

    Observer(Building building, Timeline timeline, History history, Gauges gauges, Anchors anchors) {
        this.building = building;
        this.timeline = timeline;
        this.history = history;
        this.gauges = gauges;
        this.anchors = anchors;
        site = building.site();
    }

    /** A force is only ever paired with the load that was on when it was read. */
    Observation now(Assembly assembly, long timeMs, long loadChangedMs) {
        Stage stage = timeline.at(timeMs);
        Predicate<Measurement> usable =
                measured -> measured.isLive() && requireNonNull(measured.readMs()) >= loadChangedMs;
        List<Stage.PourLog> underWay = stage.underWayOn(assembly.floor(0));
        List<Observation.Leg> legs = new ArrayList<>();
        for (Stage.Fitting fitting : stage.fittings()) {
            if (fitting.legOf() != null
                    && fitting.floor().index() == assembly.floor(0).index() + 1) {
                Measurement measured = gauges.force(fitting, timeMs);
                double[] carriedM2 = building.legsM2(fitting.props().layout(), assembly.floor(0))[
                        fitting.props().layout().ids().indexOf(fitting.position())];
                Double beforeKn = fixed(fitting, underWay.get(0).startMs()).value();
                double emptyKn = beforeKn != null
                        ? beforeKn
                        : fitting.legOf().falseworkKpa()
                                * Arrays.stream(carriedM2).sum();
                legs.add(new Observation.Leg(
                        fitting,
                        measured,
                        usable.test(measured) ? requireNonNull(measured.value()) - emptyKn : null,
                        carriedM2,
                        LegLoads.leastKn(
                                building, underWay, carriedM2, startMs -> peakKn(fitting, startMs, timeMs) - emptyKn)));
            }
        }
        return observe(
                assembly,
                stage,
                timeMs,
                fitting -> gauges.force(fitting, timeMs),
                (fitting, measured) -> usable.test(measured),
                legs);
    }

    /** A leg's greatest force since a pour started. What it was up to the pour's last look is remembered. */
    private double peakKn(Stage.Fitting leg, long startMs, long timeMs) {
        long lookMs = Progress.lookBefore(startMs, timeMs);
        double earlierKn = lookMs == startMs
                ? Double.NEGATIVE_INFINITY
                : anchors.get(
                        List.of("peak", leg.instrument().id(), startMs), lookMs, () -> peakKn(leg, startMs, lookMs));
        List<Reading> since = history.first(
                leg.instrument().gaugeAt(timeMs).channels().get(0),
                Math.max(lookMs, timeMs - Progress.EVERY_MS),
                timeMs,
                MOST_READINGS);
        // Which way the channel moves under load depends on the gauge.
        Comparator<Reading> byValue = Comparator.comparingDouble(Reading::value);
        return Stream.concat(since.stream().min(byValue).stream(), since.stream().max(byValue).stream())
                .map(reading -> gauges.force(leg, reading.timeMs()))
                .filter(Measurement::isLive)
                .mapToDouble(measured -> requireNonNull(measured.value()))
                .reduce(earlierKn, Math::max);
    }

    /** When a load or a prop was last declared to have changed before a pour. */
    long changedBefore(Assembly assembly, long startMs) {
        Stage stage = timeline.at(startMs - 1);
        return assembly.slabs().stream()
                .mapToLong(slab -> stage.of(slab.floor()).changedMs())
                .max()
                .orElseThrow();
    }

    /** The last readings before a pour, however old. They are usable if the prop was in and the load has not changed since. */
    Observation before(Assembly assembly, long startMs) {
        long changedMs = changedBefore(assembly, startMs);
        return observe(
                assembly,
                timeline.at(startMs),
                startMs,
                fitting -> fixed(fitting, startMs),
                (fitting, measured) -> measured.value() != null
                        && requireNonNull(measured.readMs()) >= Math.max(changedMs, fitting.sinceMs()),
                List.of());
    }

    /**
     * Each gauge's first reading once its prop was in and zeroed, provided that no load had been declared since. One that
     * shows the prop still loose is not its preload.
     */
    Observation installed(Chain chain, long proppedMs, long timeMs, long untilMs) {
        Stage stage = timeline.at(timeMs);
        Observation seen = observe(
                chain.assembly(),
                stage,
                Math.min(timeMs, proppedMs + Thermometer.HOLD_MS),
                fitting -> {
                    long fromMs = Math.max(proppedMs, fitting.sinceMs());
                    Stage.Zero zero = stage.zeroOf(fitting.instrument());
                    Long readMs = zero != null && zero.atMs() >= fromMs
                            ? Long.valueOf(zero.atMs())
                            : gauges.firstReadMs(fitting.instrument(), fromMs, untilMs);
                    return readMs == null || readMs > untilMs ? null : fixed(fitting, readMs);
                },
                (fitting, measured) -> measured.value() != null,
                List.of());
        for (int prop = 0; prop < seen.usable().length; prop++) {
            seen.usable()[prop] =
                    seen.usable()[prop] && !site.limits().isUnloaded(seen.forceKn(prop), chain.preloadKn()[prop]);
            Floor floor = chain.assembly().floor(chain.assembly().levelOf(prop));
            seen.standing()[prop] |= timeline.at(proppedMs)
                    .of(floor)
                    .installedMs()
                    .containsKey(chain.assembly().position(prop).id());
        }
        return seen;
    }

    /** The force at a time that will be asked about again. */
    Measurement fixed(Stage.Fitting fitting, long timeMs) {
        return anchors.get(
                List.of("force", fitting.instrument().id(), fitting.floor().index()),
                timeMs,
                () -> gauges.force(fitting, timeMs));
    }

    private Observation observe(
            Assembly assembly,
            Stage stage,
            long columnsMs,
            Function<Stage.Fitting, @Nullable Measurement> measure,
            BiPredicate<Stage.Fitting, Measurement> isUsable,
            List<Observation.Leg> legs) {
        int count = assembly.propCount();
        Observation seen = new Observation(
                new boolean[count], new Measurement[count], new boolean[count], new double[assembly.levels()], legs);
        for (int level = 0; level < assembly.levels(); level++) {
            Floor floor = assembly.floor(level);
            Set<String> standing = stage.of(floor).installedMs().keySet();
            long readMs = Long.MAX_VALUE;
            for (int prop = assembly.first(level); prop < assembly.first(level + 1); prop++) {
                String position = assembly.position(prop).id();
                Stage.Fitting fitting = stage.fitting(floor, assembly.props(level), position);
                Measurement measured = fitting == null ? null : measure.apply(fitting);
                seen.standing()[prop] = standing.contains(position);
                seen.measured()[prop] = measured;
                seen.usable()[prop] = fitting != null && measured != null && isUsable.test(fitting, measured);
                if (measured != null
                        && measured.temperatureC() != null
                        && (readMs == Long.MAX_VALUE || requireNonNull(measured.readMs()) > readMs)) {
                    readMs = requireNonNull(measured.readMs());
                }
            }
            seen.columnC()[level] = columnC(floor, readMs == Long.MAX_VALUE ? columnsMs : readMs);
        }
        return seen;
    }

    /** The columns' temperature when the props were read. */
    private double columnC(Floor floor, long timeMs) {
        String channel = floor.columnTemperature();
        long holdMs = Math.max(
                4 * Thermometer.HOLD_MS, Math.round(1000 * site.limits().staleAfterS()));
        Double celsius = channel == null
                ? null
                : Thermometer.read(history, channel, timeMs).within(timeMs, holdMs);
        return requireNonNullElse(celsius, Double.NaN);
    }
}
