package org.propwatch.analysis.estimate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.propwatch.analysis.gauge.Measurement;
import org.propwatch.analysis.plan.Plan;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.structure.SlabLoads;
import org.propwatch.analysis.structure.Vectors;

/**
 * Works from the top level down, taking the unsafe explanation each time. A gauged prop that has lost its load puts it
 * back on the slab, and so do its ungauged neighbours. Force that the declared load cannot explain is extra load.
 */
final class Inference {
    private final Evidence evidence;
    private final Assembly assembly;
    private final Observation seen;
    private final int count;
    /** Props that are not in, or that went in after the load and so take no share of it. */
    private final boolean[] absent;

    private final boolean[] gone;
    private final boolean[] lost;
    private final double[] expectedKn;
    /** With no plan there are no neighbours: ungauged props keep the share of their load that the gauged have kept. */
    private final double[] kept;

    private final List<Explanation.Extra> extras = new ArrayList<>();
    /** The props of each zone that has gained less than it should. */
    private final List<int[]> slack = new ArrayList<>();

    private final @Nullable Progress progress;
    private Explanation best;
    private @Nullable Odds learnt;

    /** @param progress null unless a pour is going on */
    Inference(Evidence evidence, @Nullable Progress progress, boolean[] absent) {
        this.progress = progress;
        this.evidence = evidence;
        this.absent = absent;
        assembly = evidence.chain.assembly();
        seen = evidence.seen;
        count = assembly.propCount();
        gone = absent.clone();
        lost = new boolean[count];
        expectedKn = evidence.chain.preloadKn().clone();
        kept = Vectors.of(count, prop -> 1);
        if (evidence.declared.pouring() == null) {
            assembly.tiling(0).regions().stream()
                    .filter(zone -> evidence.legs.stream()
                            .anyMatch(leg -> 2 * carriedM2(leg, zone)
                                    > Arrays.stream(leg.carriedM2()).sum()))
                    .forEach(zone -> extras.add(new Explanation.Extra(0, zone, true)));
        }
        Progress trusted = progress;
        best = new Explanation(evidence, trusted, gone, extras, slack);
        for (int level = 0; level < assembly.levels(); level++) {
            if (findLost(level)) {
                best = new Explanation(evidence, trusted, gone, extras, slack);
            }
            Map<Tiling.Zone, Deviation> found = deviating(level);
            // Concrete that is merely not where any course would put it is no deviation.
            if (trusted != null && trusted.odds() != null && !found.isEmpty()) {
                learnt = best.oddsAfter;
                trusted = trusted.withoutCourses();
                best = new Explanation(evidence, trusted, gone, extras, slack);
                found = deviating(level);
            }
            if (!found.isEmpty()) {
                allowFor(level, found);
                best = new Explanation(evidence, trusted, gone, extras, slack);
            }
        }
    }

    /** With what these readings add to it. */
    @Nullable
    Progress progressAfter() {
        return progress == null ? null : progress.after(best, best.oddsAfter != null ? best.oddsAfter : learnt);
    }

    private static double carriedM2(Observation.Leg leg, Tiling.Zone zone) {
        return Arrays.stream(zone.tiles())
                .mapToDouble(tile -> leg.carriedM2()[tile])
                .sum();
    }

    private boolean findLost(int level) {
        double[] modelKn = best.release.apply(
                Vectors.plus(evidence.base.expectedKn(), evidence.changeKn(best.loads(best.fit.filled, false))));
        assembly.propsOf(level).forEach(prop -> {
            expectedKn[prop] = absent[prop] ? expectedKn[prop] : Math.max(0, modelKn[prop]);
            lost[prop] = seen.usable()[prop] ? isUnloaded(prop, expectedKn[prop]) : wasLastSeenUnloaded(prop);
        });
        for (Tiling.Zone zone : assembly.tiling(level).regions()) {
            int[] props = assembly.propsIn(level, zone);
            int[] gauged = Arrays.stream(props)
                    .filter(prop -> seen.usable()[prop] || wasLastSeenUnloaded(prop))
                    .toArray();
            long lostCount = Arrays.stream(gauged).filter(prop -> lost[prop]).count();
            for (int prop : lostCount == 0 ? new int[0] : props) {
                if (Arrays.binarySearch(gauged, prop) >= 0) {
                    continue;
                }
                if (assembly.position(prop).at() != null) {
                    lost[prop] = nearest(prop, gauged, true) <= nearest(prop, gauged, false) + Plan.TOLERANCE_M;
                } else {
                    kept[prop] = 1 - lostCount / (double) gauged.length;
                    lost[prop] = lostCount == gauged.length;
                }
            }
        }
        assembly.propsOf(level).forEach(prop -> gone[prop] |= lost[prop]);
        return assembly.propsOf(level).anyMatch(prop -> lost[prop]);
    }

    private boolean isUnloaded(int prop, double shouldKn) {
        return evidence.limits.isUnloaded(
                seen.forceKn(prop) + seen.doubtKn(prop), shouldKn - evidence.heatAllowanceKn(prop));
    }

    /**
     * A prop does not get its load back by falling silent. A reading from before the present load is held only against what
     * the prop should have had at the baseline, and one from before the prop went in says nothing.
     */
    private boolean wasLastSeenUnloaded(int prop) {
        Measurement last = seen.of(prop);
        if (last == null || last.value() == null || absent[prop]) {
            return false;
        }
        long readMs = requireNonNull(last.readMs());
        boolean sameLoad = readMs >= evidence.declared.changedMs() && evidence.declared.pouring() == null;
        return readMs > evidence.base.proppedMs()
                && isUnloaded(
                        prop,
                        sameLoad
                                ? expectedKn[prop]
                                : Math.min(expectedKn[prop], evidence.base.expectedKn()[prop]));
    }

    private double nearest(int prop, int[] gauged, boolean amongLost) {
        Coordinate at = requireNonNull(assembly.position(prop).at());
        return Arrays.stream(gauged)
                .filter(other -> lost[other] == amongLost)
                .mapToDouble(other -> at.distance(assembly.position(other).at()))
                .min()
                .orElse(Double.MAX_VALUE);
    }

    private void allowFor(int level, Map<Tiling.Zone, Deviation> found) {
        found.forEach((zone, deviation) -> {
            if (deviation.measuredChangeKpa() > deviation.predictedChangeKpa()) {
                extras.add(new Explanation.Extra(level, zone, false));
            } else {
                slack.add(assembly.propsIn(level, zone));
            }
        });
    }

    private Map<Tiling.Zone, Deviation> deviating(int level) {
        double[] modelKn = best.release.apply(
                Vectors.plus(evidence.base.forceKn(), evidence.changeKn(best.loads(best.fit.filled, true))));
        Map<Tiling.Zone, Deviation> deviating = new LinkedHashMap<>();
        for (Tiling.Zone zone : assembly.tiling(level).regions()) {
            Deviation deviation = evidence.deviation(level, zone, modelKn, gone);
            if (deviation != null && deviation.isBeyondThreshold()) {
                deviating.put(zone, deviation);
            }
        }
        return deviating;
    }

    Estimate estimate() {
        Baseline base = evidence.base;
        Pouring pouring = evidence.declared.pouring();
        double[] forceKn = Vectors.of(count, this::forceKn);
        double[] ownKn = Vectors.of(
                count,
                prop -> seen.usable()[prop]
                        ? Math.hypot(Doubts.GAUGE_KN + Doubts.GAUGE_SHARE * forceKn[prop], seen.doubtKn(prop))
                        : !seen.standing()[prop]
                                ? 0
                                : gone[prop]
                                        ? expectedKn[prop] / 2
                                        : evidence.doubts.ownKn(prop, forceKn[prop] - base.forceKn()[prop]));
        double[] filled = pouring == null ? new double[0] : pouring.toppedUp(fullWhereLost());
        List<SlabLoads> predictedLoads = best.loads(filled, false);

        double[] modelKn = evidence.chain
                .response()
                .without(indices(absent))
                .apply(Vectors.plus(base.forceKn(), evidence.changeKn(best.loads(best.fit.filled, false))));
        Bands bands = new Bands(evidence, best, this::isInferred, forceKn, ownKn);
        List<Map<String, Estimate.Zone>> zones = new ArrayList<>();
        List<SlabLoads> loads = evidence.withEarlierUnexplained(best.loads(filled, true));
        for (int slab = 0; slab <= assembly.levels(); slab++) {
            Map<String, Estimate.Zone> byId = new HashMap<>();
            for (Tiling.Zone zone : assembly.tiling(slab).zones()) {
                byId.put(
                        zone.id(),
                        new Estimate.Zone(
                                bands.doubtKpa(slab, zone, loads.get(slab)),
                                slab < assembly.levels() ? evidence.deviation(slab, zone, modelKn, absent) : null));
            }
            zones.add(byId);
        }
        double[] restKn = best.restOfPourKn();
        return new Estimate(
                seen,
                forceKn,
                Vectors.of(
                        count,
                        prop -> isInferred(prop)
                                ? Math.sqrt(ownKn[prop] * ownKn[prop] + best.free.variance(prop))
                                : ownKn[prop]),
                expectedKn,
                lost,
                predictedKn(evidence, predictedLoads),
                evidence.split(),
                loads,
                predictedLoads,
                zones,
                filled,
                !evidence.legs.isEmpty()
                        ? Estimate.AppliedFrom.LEGS
                        : pouring != null ? Estimate.AppliedFrom.INFERRED : Estimate.AppliedFrom.DECLARED,
                pouring == null
                        ? null
                        : new Estimate.End(
                                Vectors.of(count, prop -> Math.max(0, forceKn[prop] + restKn[prop])),
                                evidence.withEarlierUnexplained(best.loads(pouring.everywhere(1), true))));
    }

    /** The method's own answer: declared preload, these loads, and temperature. */
    static double[] predictedKn(Evidence evidence, List<SlabLoads> loads) {
        double[] linearKn = Vectors.plus(evidence.base.designKn(), evidence.chain.forcesFrom(loads));
        Vectors.add(linearKn, 1, evidence.base.heatKn());
        Vectors.add(linearKn, 1, evidence.heat.forceKn());
        return evidence.chain
                .response()
                .withoutTension(
                        linearKn,
                        IntStream.range(0, linearKn.length)
                                .filter(prop -> !evidence.seen.standing()[prop])
                                .toArray());
    }

    /** A gauge that stands in for its lost twin is weighed against the model rather than taken as it reads. */
    private double forceKn(int prop) {
        double modelKn = gone[prop] ? 0 : Math.max(0, best.fit.forceKn[prop]);
        if (!seen.usable()[prop]) {
            return absent[prop] && seen.standing()[prop] && !lost[prop]
                    ? evidence.chain.preloadKn()[prop]
                    : kept[prop] * modelKn;
        }
        double modelDoubtKn =
                evidence.doubts.ownKn(prop, modelKn - evidence.base.forceKn()[prop]);
        double trust = gone[prop] ? 1 : 1 / (1 + Math.pow(seen.doubtKn(prop) / modelDoubtKn, 2));
        return Math.max(0, trust * seen.forceKn(prop) + (1 - trust) * modelKn);
    }

    private boolean isInferred(int prop) {
        return !seen.usable()[prop] && !gone[prop];
    }

    /** Props that carry nothing cannot say that the concrete has not reached them, so take it that it has. */
    private double[] fullWhereLost() {
        double[] filled = best.fit.filled.clone();
        for (Tiling.Zone zone : assembly.levels() == 0
                ? List.<Tiling.Zone>of()
                : assembly.tiling(0).regions()) {
            int[] props = assembly.propsIn(0, zone);
            boolean blind = Arrays.stream(props).noneMatch(prop -> seen.usable()[prop] && !gone[prop]);
            boolean totalSaysIt = assembly.tiling(0).tiles().size() == 1
                    && !requireNonNull(evidence.declared.pouring())
                            .log()
                            .placed()
                            .isEmpty();
            if (blind && !totalSaysIt && Arrays.stream(props).anyMatch(prop -> lost[prop])) {
                Arrays.stream(zone.tiles()).forEach(tile -> filled[tile] = 1);
            }
        }
        return filled;
    }

    private static int[] indices(boolean[] flags) {
        return IntStream.range(0, flags.length).filter(i -> flags[i]).toArray();
    }
}
