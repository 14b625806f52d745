package org.propwatch.analysis.estimate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.gauge.Anchors;
import org.propwatch.analysis.gauge.Gauges;
import org.propwatch.analysis.gauge.History;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.site.Limits;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.structure.Building;
import org.propwatch.analysis.structure.LoadSum;
import org.propwatch.analysis.structure.SlabLoads;
import org.propwatch.analysis.structure.Vectors;
import org.propwatch.analysis.timeline.Stage;
import org.propwatch.analysis.timeline.Timeline;

/** Estimates a chain at any time, from nothing later than that time. */
public final class Estimator {
    /** The doubt in a load that no reading backs, as a share of what the props are predicted to take from it. */
    private static final double UNMEASURED_SHARE = 0.35;

    /** So many gauges under a slab, twice the free front's unknowns, place the concrete with no help from the past. */
    private static final int DENSE_GAUGES = 100;

    /**
     * An estimate and how far to trust it.
     *
     * @param beforePour each gauge's last reading before the pour that is under way; null if none is
     * @param peak the prediction for the whole of the chain's pour, if it has one
     */
    public record Result(
            Estimate estimate, Basis basis, @Nullable Observation beforePour, Estimate.@Nullable End peak) {}

    public enum Basis {
        /** From readings taken under the load that is on. */
        MEASURED,
        /** Load has been declared since the last reading, or there has been none. */
        PREDICTED,
        /** The last readings are too old. */
        STALE,
        /** No prop touches the slab, so it carries just what is on it. */
        DECLARED
    }

    private final Building building;
    private final Timeline timeline;
    private final Anchors anchors;
    private final Observer observer;
    private final Limits limits;

    public Estimator(Building building, Timeline timeline, History history, Gauges gauges, Anchors anchors) {
        this.building = building;
        this.timeline = timeline;
        this.anchors = anchors;
        observer = new Observer(building, timeline, history, gauges, anchors);
        limits = building.site().limits();
    }

    public Result at(Chain chain, long timeMs) {
        Evidence evidence = evidence(chain, timeMs);
        Stage.PourLog pour = latestPour(chain, timeMs);
        Observation before = pour == null ? null : observer.before(chain.assembly(), pour.startMs());
        Estimate.End peak = peak(evidence, timeline.at(timeMs));
        if (evidence.seen.hasUsable()) {
            return new Result(infer(evidence, timeMs).estimate(), Basis.MEASURED, before, peak);
        }
        Long readMs = evidence.seen.newestMs();
        Estimate last = readMs == null || readMs < proppedMs(chain, timeMs)
                ? null
                : measuredAt(chain, Math.max(readMs, lastZeroMs(evidence, timeMs)));
        Basis basis = chain.assembly().levels() == 0
                ? Basis.DECLARED
                : last != null
                                && requireNonNull(readMs) >= evidence.declared.changedMs()
                                && evidence.declared.pouring() == null
                        ? Basis.STALE
                        : Basis.PREDICTED;
        return new Result(carriedForward(evidence, last), basis, before, peak);
    }

    private Evidence evidence(Chain chain, long timeMs) {
        Declared declared = Declared.on(building, chain.assembly(), timeline.at(timeMs), timeMs);
        Observation seen = observer.now(chain.assembly(), timeMs, declared.changedMs());
        Baseline base = baseline(chain, timeMs);
        Pouring pouring = declared.pouring();
        return new Evidence(
                chain,
                limits,
                pouring == null ? seen : Lag.allowedFor(seen, chain, pouring, base, limits),
                declared,
                base);
    }

    private @Nullable Estimate measuredAt(Chain chain, long timeMs) {
        return anchors.<Optional<Estimate>>get(List.of("estimate", chain), timeMs, () -> {
                    Evidence then = evidence(chain, timeMs);
                    return then.seen.hasUsable()
                            ? Optional.of(infer(then, timeMs).estimate())
                            : Optional.empty();
                })
                .orElse(null);
    }

    private Inference infer(Evidence evidence, long timeMs) {
        Assembly assembly = evidence.chain.assembly();
        Stage stage = timeline.at(timeMs);
        long lateMs = latestPour(evidence.chain, timeMs) == null ? Long.MAX_VALUE : evidence.base.timeMs();
        boolean[] absent = new boolean[assembly.propCount()];
        for (int prop = 0; prop < absent.length; prop++) {
            Long sinceMs = stage.of(assembly.floor(assembly.levelOf(prop)))
                    .installedMs()
                    .get(assembly.position(prop).id());
            absent[prop] = sinceMs == null || sinceMs > lateMs;
        }
        return new Inference(evidence, oddsBefore(evidence, timeMs), absent);
    }

    /** What the pour has shown of its course, up to the last of its regular looks before this time. */
    private @Nullable Odds oddsBefore(Evidence evidence, long timeMs) {
        Chain chain = evidence.chain;
        Pouring pouring = evidence.declared.pouring();
        if (pouring == null || pouring.fullKpa().length == 1 || isDenselyGauged(chain.assembly())) {
            return null;
        }
        long startMs = pouring.log().startMs();
        long lookMs = Odds.lookBefore(startMs, timeMs);
        return anchors.get(List.of("odds", chain, pouring.log().pour().id()), lookMs, () -> {
            Evidence then = lookMs == startMs ? null : evidence(chain, lookMs);
            Pouring thenPouring = then == null ? null : then.declared.pouring();
            if (then == null || thenPouring == null || thenPouring.log().startMs() != startMs) {
                return Odds.before(chain.assembly().tiling(0), pouring);
            }
            return then.seen.hasUsable() ? infer(then, lookMs).oddsAfter() : requireNonNull(oddsBefore(then, lookMs));
        });
    }

    private static boolean isDenselyGauged(Assembly assembly) {
        return assembly.levels() > 0 && assembly.props(0).instruments().size() >= DENSE_GAUGES;
    }

    /**
     * The prediction, shifted by however far the last measured estimate was from it. Concrete that may have been coming
     * unseen is taken to be all there.
     */
    private Estimate carriedForward(Evidence evidence, @Nullable Estimate last) {
        Assembly assembly = evidence.chain.assembly();
        Pouring pouring = evidence.declared.pouring();
        int count = assembly.propCount();
        double[] filled = new double[0];
        if (pouring != null) {
            boolean watched =
                    Arrays.stream(evidence.seen.measured()).anyMatch(measured -> measured != null && measured.isLive());
            boolean totalled = !pouring.log().placed().isEmpty();
            filled = totalled && watched && last != null && last.filled().length > 0
                    ? pouring.toppedUp(last.filled())
                    : pouring.everywhere(
                            totalled && pouring.fullKpa().length == 1
                                    ? pouring.totals().get(0).most()
                                    : 1);
        }
        List<SlabLoads> predictedLoads = evidence.declared.filled(filled);
        double[] predictedKn = Inference.predictedKn(evidence, predictedLoads);
        double[] forceKn = Vectors.of(
                count,
                prop -> !evidence.seen.standing()[prop] || (last != null && last.lost()[prop])
                        ? 0
                        : Math.max(
                                0,
                                predictedKn[prop]
                                        + (last == null ? 0 : last.forceKn()[prop] - last.predictedKn()[prop])));
        List<SlabLoads> loads = new ArrayList<>();
        List<Map<String, Estimate.Zone>> zones = new ArrayList<>();
        for (int slab = 0; slab <= assembly.levels(); slab++) {
            loads.add(
                    last == null
                            ? predictedLoads.get(slab)
                            : predictedLoads
                                    .get(slab)
                                    .withUnexplained(last.loads().get(slab).unexplainedKpa()));
            Map<String, Estimate.Zone> byId = new HashMap<>();
            for (Tiling.Zone zone : assembly.tiling(slab).zones()) {
                LoadSum sum = loads.get(slab).sum(assembly, slab, zone, forceKn);
                byId.put(
                        zone.id(),
                        new Estimate.Zone(
                                Doubts.WEIGHT_SHARE * sum.totalKpa()
                                        + UNMEASURED_SHARE * Math.hypot(sum.propsAboveKpa(), sum.propsBelowKpa()),
                                null));
            }
            zones.add(byId);
        }
        Baseline base = evidence.base;
        return new Estimate(
                evidence.seen,
                forceKn,
                Vectors.of(count, prop -> Math.hypot(base.ownDoubtKn()[prop], UNMEASURED_SHARE * forceKn[prop])),
                predictedKn,
                last == null ? new boolean[count] : last.lost(),
                predictedKn,
                evidence.split(),
                loads,
                predictedLoads,
                zones,
                filled,
                Estimate.AppliedFrom.DECLARED,
                null);
    }

    private Estimate.@Nullable End peak(Evidence evidence, Stage stage) {
        Pour pour = evidence.chain.pour();
        if (pour == null) {
            return null;
        }
        List<SlabLoads> loads = evidence.declared.filled(1);
        if (stage.of(pour) == null) {
            loads.set(0, loads.get(0).withFalsework(building, pour).withConcrete(building, pour));
        }
        return new Estimate.End(Inference.predictedKn(evidence, loads), loads);
    }

    private Baseline baseline(Chain chain, long timeMs) {
        Stage.PourLog pour = latestPour(chain, timeMs);
        if (pour == null || pour.startMs() < proppedMs(chain, timeMs)) {
            return installed(chain, timeMs);
        }
        return anchors.get(List.of("baseline", chain), pour.startMs(), () -> atPourStart(chain, pour.startMs()));
    }

    private Baseline installed(Chain chain, long timeMs) {
        long proppedMs = proppedMs(chain, timeMs);
        Declared then = Declared.on(building, chain.assembly(), timeline.at(proppedMs), proppedMs);
        long untilMs = timeMs;
        for (long ms = timeline.nextEventAfter(proppedMs); ms < untilMs; ms = timeline.nextEventAfter(ms)) {
            untilMs = hasNewLoad(chain.assembly(), timeline.at(ms), ms) ? ms : untilMs;
        }
        List<SlabLoads> loads = then.pouring() == null
                ? then.loads()
                : then.filled(then.pouring().toppedUp(then.pouring().everywhere(0)));
        return Baseline.installed(chain, proppedMs, observer.installed(chain, proppedMs, timeMs, untilMs), loads);
    }

    private static boolean hasNewLoad(Assembly assembly, Stage stage, long ms) {
        return assembly.slabs().stream()
                .map(Assembly.Slab::floor)
                .anyMatch(floor -> stage.underWayOn(floor).stream().anyMatch(log -> log.startMs() == ms)
                        || stage.of(floor).stored().stream()
                                .anyMatch(load -> load.at().toEpochMilli() == ms));
    }

    /** The estimate just before the first concrete, so that anything already wrong by then is not taken for preload. */
    private Baseline atPourStart(Chain chain, long startMs) {
        Declared declared = Declared.on(building, chain.assembly(), timeline.at(startMs), startMs);
        Observation seen = observer.before(chain.assembly(), startMs);
        Baseline installed = installed(chain, startMs);
        Evidence evidence = new Evidence(
                chain,
                limits,
                seen,
                new Declared(declared.loads(), null, observer.changedBefore(chain.assembly(), startMs)),
                installed);
        boolean[] absent = new boolean[seen.standing().length];
        IntStream.range(0, absent.length).forEach(prop -> absent[prop] = !seen.standing()[prop]);
        Estimate estimate = new Inference(evidence, null, absent).estimate();
        return new Baseline(
                startMs,
                installed.proppedMs(),
                seen,
                estimate.forceKn(),
                Vectors.of(
                        absent.length,
                        prop -> seen.usable()[prop]
                                ? seen.doubtKn(prop)
                                : Math.max(installed.ownDoubtKn()[prop], Doubts.GAUGE_KN)),
                installed.sharedDoubtKn(),
                Vectors.of(
                        absent.length,
                        prop -> absent[prop]
                                ? 0
                                : seen.usable()[prop] && !estimate.lost()[prop]
                                        ? estimate.forceKn()[prop]
                                        : estimate.expectedKn()[prop]),
                chain.forcesFrom(estimate.loads()),
                installed.preloadKn(),
                estimate.split().heatKn(),
                installed.designKn(),
                estimate.loads().stream().map(SlabLoads::unexplainedKpa).toList());
    }

    private Stage.@Nullable PourLog latestPour(Chain chain, long timeMs) {
        List<Stage.PourLog> underWay =
                timeline.at(timeMs).underWayOn(chain.assembly().floor(0));
        return underWay.isEmpty() ? null : underWay.get(underWay.size() - 1);
    }

    /** When the chain's newest level went in, which changed the forces in all the others. */
    private long proppedMs(Chain chain, long timeMs) {
        Stage stage = timeline.at(timeMs);
        return IntStream.range(0, chain.assembly().levels())
                .mapToLong(level -> stage.of(chain.assembly().floor(level)).proppedMs())
                .max()
                .orElse(timeMs);
    }

    private long lastZeroMs(Evidence evidence, long timeMs) {
        Stage stage = timeline.at(timeMs);
        return Arrays.stream(evidence.seen.measured())
                .filter(Objects::nonNull)
                .map(measured -> stage.zeroOf(measured.instrument()))
                .filter(Objects::nonNull)
                .mapToLong(Stage.Zero::atMs)
                .max()
                .orElse(Long.MIN_VALUE);
    }
}
