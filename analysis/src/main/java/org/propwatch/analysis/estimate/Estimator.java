package org.propwatch.analysis.estimate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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
    private final Baselines baselines;
    private final Limits limits;

    public Estimator(Building building, Timeline timeline, History history, Gauges gauges, Anchors anchors) {
        this.building = building;
        this.timeline = timeline;
        this.anchors = anchors;
        observer = new Observer(building, timeline, history, gauges, anchors);
        baselines = new Baselines(building, timeline, anchors, observer);
        limits = building.site().limits();
    }

    public Result at(Chain chain, long timeMs) {
        Evidence evidence = evidence(chain, timeMs);
        Stage.PourLog pour = baselines.latestPour(chain, timeMs);
        Observation before = pour == null ? null : observer.before(chain.assembly(), pour.startMs());
        Estimate.End peak = peak(evidence, timeline.at(timeMs));
        if (evidence.seen.hasUsable()) {
            return new Result(infer(evidence, timeMs).estimate(), Basis.MEASURED, before, peak);
        }
        Long readMs = evidence.seen.newestMs();
        Estimate last = readMs == null || readMs < baselines.proppedMs(chain, timeMs)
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
        Baseline base = baselines.at(chain, timeMs);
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
        long lateMs = baselines.latestPour(evidence.chain, timeMs) == null ? Long.MAX_VALUE : evidence.base.timeMs();
        boolean[] absent = new boolean[assembly.propCount()];
        for (int prop = 0; prop < absent.length; prop++) {
            Long sinceMs = stage.of(assembly.floor(assembly.levelOf(prop)))
                    .installedMs()
                    .get(assembly.position(prop).id());
            absent[prop] = sinceMs == null || sinceMs > lateMs;
        }
        return new Inference(evidence, progressBefore(evidence, timeMs), absent);
    }

    /** What a pour that is going on has shown, up to the last of its regular looks before this time. */
    private @Nullable Progress progressBefore(Evidence evidence, long timeMs) {
        Chain chain = evidence.chain;
        Pouring pouring = evidence.declared.pouring();
        if (pouring == null) {
            return null;
        }
        long startMs = pouring.log().startMs();
        long lookMs = Progress.lookBefore(startMs, timeMs);
        return anchors.get(List.of("progress", chain, pouring.log().pour().id()), lookMs, () -> {
            Evidence then = lookMs == startMs ? null : evidence(chain, lookMs);
            Pouring thenPouring = then == null ? null : then.declared.pouring();
            if (then == null || thenPouring == null || thenPouring.log().startMs() != startMs) {
                return Progress.atStart(chain.assembly(), pouring);
            }
            return requireNonNull(
                    then.seen.hasUsable() ? infer(then, lookMs).progressAfter() : progressBefore(then, lookMs));
        });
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
