package org.propwatch.analysis.estimate;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.structure.SlabLoads;
import org.propwatch.analysis.structure.Vectors;

/**
 * The doubt in each zone's load: the fit's, each prop's own, and that of the weights.
 *
 * @param inferred which props take their force from the fit
 * @param ownKn each prop's own error, which the fit does not cover
 */
record Bands(Evidence evidence, Explanation best, IntPredicate inferred, double[] forceKn, double[] ownKn) {
    /** One standard deviation. */
    double doubtKpa(int slab, Tiling.Zone zone, SlabLoads loads) {
        Assembly assembly = evidence.chain.assembly();
        int count = assembly.propCount();
        Tiling tiling = assembly.tiling(slab);
        Pouring pouring = slab == 0 ? evidence.declared.pouring() : null;
        double[] net = assembly.netKpaPerKn(slab, zone);
        double[] perFilled = new double[best.fit.filled.length];
        if (pouring != null) {
            Arrays.stream(zone.tiles())
                    .forEach(tile -> perFilled[tile] =
                            pouring.fullKpa()[tile] * tiling.tiles().get(tile).areaM2() / zone.areaM2());
        }
        double variance = best.free.variance(
                Vectors.of(count, prop -> inferred.test(prop) ? net[prop] : 0),
                perFilled,
                best.extras.stream()
                        .mapToDouble(extra -> extra.slab() == slab ? tiling.mean(zone, best.kpa(extra, 1)) : 0)
                        .toArray());
        variance += IntStream.range(0, count)
                .mapToDouble(prop -> Math.pow(net[prop] * ownKn[prop], 2))
                .sum();
        variance += Math.pow(
                Doubts.WEIGHT_SHARE * (assembly.floor(slab).selfWeightKpa() + tiling.mean(zone, loads.totalKpa())), 2);
        variance += Math.pow(Doubts.POURING_SHARE * Arrays.stream(perFilled).sum(), 2);
        for (int sign : new int[] {-1, 1}) {
            int[] props = IntStream.range(0, count)
                    .filter(prop -> sign * net[prop] > 0)
                    .toArray();
            if (Arrays.stream(props).noneMatch(prop -> evidence.seen.usable()[prop])) {
                variance += Math.pow(
                        Doubts.UNGAUGED_ZONE_SHARE
                                * Arrays.stream(props)
                                        .mapToDouble(prop -> net[prop] * forceKn[prop])
                                        .sum(),
                        2);
            }
        }
        return Math.sqrt(variance);
    }
}
