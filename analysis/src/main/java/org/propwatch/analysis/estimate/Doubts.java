package org.propwatch.analysis.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.structure.Vectors;

/**
 * How wrong the model may be before the gauges are looked at, as standard deviations. All are assumed: they reflect
 * Vollum's finding that elastic analysis predicts the mean of the props to about 15%, and single props less well.
 */
final class Doubts {
    /** A gauge's own noise, and the error in its zero. */
    static final double GAUGE_KN = 0.3;
    /** Calibration and bending, as a share of the force. */
    static final double GAUGE_SHARE = 0.02;
    /** The weight of the slab, the falsework and the concrete, as a share. */
    static final double WEIGHT_SHARE = 0.015;
    /** The concrete on a zone while it is being poured, as a share of its full load. */
    static final double POURING_SHARE = 0.05;
    /** In a zone with no gauge, the props' share of the load, which nothing confirms. */
    static final double UNGAUGED_ZONE_SHARE = 0.3;
    /** A total from delivery tickets, as a share of the pour. */
    static final double PLACED_SHARE = 0.005;

    /** How far a zone may be fitted below the share that it has been seen to reach. */
    static final double REACHED_SHARE = 0.01;

    private static final double LOG_STIFFNESS = 0.3;

    private final Chain chain;
    private final Assembly assembly;
    private final Heat heat;
    private final Baseline base;

    Doubts(Chain chain, Heat heat, Baseline base) {
        this.chain = chain;
        this.heat = heat;
        this.base = base;
        assembly = chain.assembly();
    }

    /** The share by which temperature's effect may be wrong. Without a plan it rests on a rough slab stiffness. */
    double heatShare() {
        return chain.isPlate() ? 0.25 : 0.7;
    }

    /** One prop's own departure from the model, given how much its force has changed. */
    double ownKn(int prop, double changeKn) {
        double scatterKn = 0.6 * chain.scatter() * changeKn;
        double heatKn = heatShare() * heat.forceKn()[prop];
        return Math.sqrt(
                GAUGE_KN * GAUGE_KN + scatterKn * scatterKn + heatKn * heatKn + Math.pow(base.ownDoubtKn()[prop], 2));
    }

    /**
     * Errors in the answer to load: of all props, of each level, of each zone, and in the ratio of prop to slab stiffness.
     *
     * @param trusted props whose excess is to be taken as extra load, and so not as an error of the model
     * @param slack groups whose answer is left to their own gauges
     */
    List<double[]> scales(boolean[] trusted, List<int[]> slack) {
        List<double[]> scales = new ArrayList<>();
        slack.forEach(props -> scales.add(only(Arrays.stream(props), prop -> 1)));
        boolean mostly = assembly.levels() > 0
                && 2 * assembly.propsOf(0).filter(prop -> trusted[prop]).count() > assembly.first(1);
        if (!mostly) {
            scales.add(Vectors.of(trusted.length, prop -> chain.scatter()));
            scales.add(Vectors.of(trusted.length, prop -> LOG_STIFFNESS * chain.stiffnessPattern()[prop]));
        }
        for (int level = mostly ? 1 : 0; level < assembly.levels(); level++) {
            scales.add(only(assembly.propsOf(level), prop -> (mostly ? 1.5 : 0.6) * chain.scatter()));
            List<Tiling.Zone> regions = assembly.tiling(level).regions();
            for (Tiling.Zone zone : regions.size() > 1 ? regions : List.<Tiling.Zone>of()) {
                scales.add(only(
                        Arrays.stream(assembly.propsIn(level, zone)),
                        prop -> trusted[prop] ? 0 : 0.3 * chain.scatter()));
            }
        }
        return scales;
    }

    /** Errors in temperature's effect, between its two bounds, and in the mean preload of each level's ungauged props. */
    List<double[]> offsetsKn() {
        List<double[]> offsets = new ArrayList<>();
        offsets.add(Vectors.of(assembly.propCount(), prop -> heatShare() * heat.forceKn()[prop]));
        offsets.add(Vectors.of(assembly.propCount(), prop -> heat.halfRangeKn()[prop] / Math.sqrt(3)));
        for (int level = 0; level < assembly.levels(); level++) {
            double sharedKn = base.sharedDoubtKn()[level];
            offsets.add(only(assembly.propsOf(level), prop -> base.seen().usable()[prop] ? 0 : sharedKn));
            offsets.add(only(assembly.propsOf(level), prop -> GAUGE_KN));
        }
        return offsets;
    }

    private double[] only(IntStream props, IntToDoubleFunction value) {
        double[] vector = new double[assembly.propCount()];
        props.forEach(prop -> vector[prop] = value.applyAsDouble(prop));
        return vector;
    }
}
