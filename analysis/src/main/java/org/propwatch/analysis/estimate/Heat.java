package org.propwatch.analysis.estimate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.propwatch.analysis.site.Concrete;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.structure.Response;
import org.propwatch.analysis.structure.Vectors;

/**
 * The real effect of temperature on prop forces between two times. A prop's free change in length is
 * (α_prop ΔT_prop - α_concrete ΔT_column) × height. With no column thermometer, Vollum's two bounds apply: the columns
 * follow the props, or do not move. Props with no thermometer take their neighbours' change, weighted by nearness.
 *
 * @param forceKn midway between the bounds
 * @param halfRangeKn from there to the bound in which the columns do not move
 */
record Heat(double[] freeMm, double[] forceKn, double[] halfRangeKn) {
    static Heat between(Response response, Observation before, Observation now) {
        Assembly assembly = response.assembly();
        int count = assembly.propCount();
        double[] knownC = Vectors.of(count, prop -> now.temperatureC(prop) - before.temperatureC(prop));
        int[] known = IntStream.range(0, count)
                .filter(prop -> !Double.isNaN(knownC[prop]))
                .toArray();
        double[] freeMm = new double[count];
        double[] halfRangeMm = new double[count];
        for (int level = 0; level < assembly.levels() && known.length > 0; level++) {
            int[] own = assembly.propsOf(level)
                    .filter(prop -> !Double.isNaN(knownC[prop]))
                    .toArray();
            int[] from = own.length > 0 ? own : known;
            double mmPerUe = assembly.floor(level).clearHeightM() / 1000;
            double columnC = now.columnC()[level] - before.columnC()[level];
            double meanC = Arrays.stream(from)
                    .mapToDouble(prop -> knownC[prop])
                    .average()
                    .orElseThrow();
            double columnUe = Concrete.EXPANSION_UE_PER_C * (Double.isNaN(columnC) ? meanC / 2 : columnC);
            for (int prop = assembly.first(level); prop < assembly.first(level + 1); prop++) {
                double propC = Double.isNaN(knownC[prop]) ? nearby(assembly, prop, from, knownC) : knownC[prop];
                freeMm[prop] =
                        mmPerUe * (assembly.props(level).type().material().expansionUePerC() * propC - columnUe);
                halfRangeMm[prop] = Double.isNaN(columnC) ? mmPerUe * columnUe : 0;
            }
        }
        return new Heat(freeMm, response.lengthened(freeMm), response.lengthened(halfRangeMm));
    }

    private static double nearby(Assembly assembly, int prop, int[] from, double[] knownC) {
        Coordinate at = assembly.position(prop).at();
        double sum = 0;
        double weights = 0;
        for (int other : from) {
            Coordinate there = assembly.position(other).at();
            double squared = at == null || there == null
                    ? 1
                    : 1 + (at.x - there.x) * (at.x - there.x) + (at.y - there.y) * (at.y - there.y);
            sum += knownC[other] / (squared * squared);
            weights += 1 / (squared * squared);
        }
        return sum / weights;
    }
}
