package org.propwatch.analysis.estimate;

import java.util.Arrays;
import java.util.List;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.structure.SlabLoads;
import org.propwatch.analysis.structure.Vectors;

/**
 * The forces at a fixed time, from which changes are measured: when the props went in, or when the pour started.
 * Working in changes takes each gauged prop's own preload out of the comparison with the model.
 *
 * @param proppedMs when the chain's newest level went in
 * @param ownDoubtKn each prop's own error, one standard deviation
 * @param sharedDoubtKn for each level, the error that its ungauged props have in common
 * @param expectedKn what each prop should carry, had none lost its load
 * @param loadKn the model's forces for the loads that were on
 * @param preloadKn as measured or inferred when the props went in
 * @param heatKn the effect of temperature since then
 * @param designKn the declared preload, less the model's forces for the loads that were on before the props
 * @param unexplainedKpa for each slab, load that had been inferred by this time
 */
record Baseline(
        long timeMs,
        long proppedMs,
        Observation seen,
        double[] forceKn,
        double[] ownDoubtKn,
        double[] sharedDoubtKn,
        double[] expectedKn,
        double[] loadKn,
        double[] preloadKn,
        double[] heatKn,
        double[] designKn,
        List<double[]> unexplainedKpa) {

    /** Preload is set by hammer: Vollum measured 6.7 to 22.5 kN about a mean of 12, a scatter of about this share. */
    private static final double PRELOAD_SCATTER = 0.35;

    private static final double LEAST_PRELOAD_SCATTER_KN = 1;

    /** Ungauged props take a mean of the declared preload and the measured ones, in which the declared counts as one. */
    static Baseline installed(Chain chain, long timeMs, Observation seen, List<SlabLoads> loads) {
        Assembly assembly = chain.assembly();
        int count = assembly.propCount();
        double[] declaredKn = Vectors.of(count, prop -> seen.standing()[prop] ? chain.preloadKn()[prop] : 0);
        double[] forceKn = new double[count];
        double[] ownDoubtKn = new double[count];
        double[] sharedDoubtKn = new double[assembly.levels()];
        for (int level = 0; level < assembly.levels(); level++) {
            double[] offKn = assembly.propsOf(level)
                    .filter(prop -> seen.usable()[prop])
                    .mapToDouble(prop -> seen.forceKn(prop) - declaredKn[prop])
                    .toArray();
            double shiftKn = Arrays.stream(offKn).sum() / (offKn.length + 1);
            double meanKn = assembly.propsOf(level)
                            .mapToDouble(prop -> chain.preloadKn()[prop])
                            .average()
                            .orElseThrow()
                    + shiftKn;
            double assumedKn = Math.max(LEAST_PRELOAD_SCATTER_KN, PRELOAD_SCATTER * meanKn);
            double scatterKn = Math.sqrt((3 * assumedKn * assumedKn
                            + Arrays.stream(offKn)
                                    .map(off -> (off - shiftKn) * (off - shiftKn))
                                    .sum())
                    / (3 + offKn.length));
            sharedDoubtKn[level] = scatterKn / Math.sqrt(offKn.length + 1);
            assembly.propsOf(level).filter(prop -> seen.standing()[prop]).forEach(prop -> {
                forceKn[prop] = seen.usable()[prop] ? seen.forceKn(prop) : Math.max(0, declaredKn[prop] + shiftKn);
                ownDoubtKn[prop] = seen.usable()[prop] ? seen.doubtKn(prop) : scatterKn;
            });
        }
        double[] loadKn = chain.forcesFrom(loads);
        return new Baseline(
                timeMs,
                timeMs,
                seen,
                forceKn,
                ownDoubtKn,
                sharedDoubtKn,
                forceKn,
                loadKn,
                forceKn,
                new double[count],
                Vectors.minus(declaredKn, loadKn),
                loads.stream().map(SlabLoads::unexplainedKpa).toList());
    }
}
