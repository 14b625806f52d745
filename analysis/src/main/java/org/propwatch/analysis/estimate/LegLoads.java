package org.propwatch.analysis.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import org.propwatch.analysis.structure.Building;
import org.propwatch.analysis.structure.SlabLoads;
import org.propwatch.analysis.structure.Vectors;
import org.propwatch.analysis.timeline.Stage;

/** The least concrete that a falsework leg must be carrying while a pour goes on, and where it lies is not known. */
final class LegLoads {
    /** Assumed: less than this share of a leg's full load may have been workers or plant, which move on. */
    private static final double PASSING_SHARE = 0.5;

    private LegLoads() {}

    /**
     * Concrete does not leave a leg. So it has the parts that are finished, what the totals leave no room for elsewhere, and
     * as much as it has shown before.
     * @param peakKn the leg's greatest gain since a pour's start, given that start
     */
    static double leastKn(
            Building building, List<Stage.PourLog> underWay, double[] carriedM2, LongToDoubleFunction peakKn) {

        double leastKn = 0;
        double mostKn = 0;
        double shownKn = 0;
        for (Stage.PourLog log : underWay) {
            double[] fullKpa = SlabLoads.concreteKpa(building, log.pour());
            double fullKn = Vectors.dot(carriedM2, fullKpa);
            mostKn += fullKn;
            if (log.endMs() != null) {
                leastKn += fullKn;
                continue;
            }
            Double volumeM3 = building.volumeM3(log.pour());
            if (volumeM3 != null) {
                double toComeM2 = Math.max(0, volumeM3 - log.placedM3())
                        * 1000
                        / log.pour().floor().thicknessMm();
                leastKn += Math.max(
                        0, fullKn - toComeM2 * Arrays.stream(fullKpa).max().orElseThrow());
            }
            shownKn = Math.max(shownKn, peakKn.applyAsDouble(log.startMs()));
        }
        return Math.max(leastKn, shownKn < PASSING_SHARE * mostKn ? 0 : Math.min(mostKn, shownKn));
    }
}
