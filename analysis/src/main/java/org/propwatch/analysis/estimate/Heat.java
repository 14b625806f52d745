package org.propwatch.analysis.estimate;

import java.util.Arrays;
import org.propwatch.analysis.site.Concrete;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.structure.Response;
import org.propwatch.analysis.structure.Vectors;

/**
 * The real effect of temperature on prop forces between two times. A prop's free change in length is
 * (α_prop ΔT_prop - α_concrete ΔT_column) × height. With no column thermometer, Vollum's two bounds apply: the columns
 * follow the props, or do not move. {@link Warming} speaks for props with no thermometer.
 *
 * @param forceKn midway between the bounds
 * @param halfRangeKn from there to the bound in which the columns do not move
 */
record Heat(double[] freeMm, double[] forceKn, double[] halfRangeKn) {
    static Heat between(Response response, Observation before, Observation now) {
        Assembly assembly = response.assembly();
        int count = assembly.propCount();
        double[] knownC = Vectors.of(count, prop -> now.temperatureC(prop) - before.temperatureC(prop));
        double[] freeMm = new double[count];
        double[] halfRangeMm = new double[count];
        Warming warming = Arrays.stream(knownC).allMatch(Double::isNaN) ? null : new Warming(assembly, knownC);
        for (int level = 0; warming != null && level < assembly.levels(); level++) {
            int[] from = warming.witnesses(level);
            double mmPerUe = assembly.floor(level).clearHeightM() / 1000;
            double columnC = now.columnC()[level] - before.columnC()[level];
            double meanC = Arrays.stream(from)
                    .mapToDouble(prop -> knownC[prop])
                    .average()
                    .orElseThrow();
            double columnUe = Concrete.EXPANSION_UE_PER_C * (Double.isNaN(columnC) ? meanC / 2 : columnC);
            for (int prop = assembly.first(level); prop < assembly.first(level + 1); prop++) {
                double propC = warming.changeC(prop, from);
                freeMm[prop] =
                        mmPerUe * (assembly.props(level).type().material().expansionUePerC() * propC - columnUe);
                halfRangeMm[prop] = Double.isNaN(columnC) ? mmPerUe * columnUe : 0;
            }
        }
        return new Heat(freeMm, response.lengthened(freeMm), response.lengthened(halfRangeMm));
    }
}
