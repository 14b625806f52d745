package org.propwatch.analysis.happening;

import org.propwatch.analysis.structure.PropModel;
import org.propwatch.analysis.structure.Vectors;

/**
 * How far something that is going on may yet raise or lower each prop's force. All are positive.
 *
 * @param stepKn the most of that rise that could come in one step
 */
record Leeway(double[] riseKn, double[] stepKn, double[] fallKn) {
    Leeway(int count) {
        this(new double[count], new double[count], new double[count]);
    }

    /** Assumed: the most that a prop takes of a load, as a multiple of what the model gives it. */
    static double mostTimesModel(PropModel model) {
        return 1 + 2.5 * Math.hypot(model.scatter(), 0.2);
    }

    /** For any part of these loads on the top slab's tiles, whether to be put on (positive) or taken off. */
    static Leeway of(PropModel model, double[] tileKpa) {
        int count = model.assembly().propCount();
        double[][] perTile = model.response().perPourTile();

        double[] netKn = Vectors.combine(perTile, tileKpa, count);
        double[] grossKn = Vectors.combineSizes(perTile, tileKpa, count);
        double half = mostTimesModel(model) / 2;
        double[] riseKn = Vectors.times(half, Vectors.plus(grossKn, netKn));
        return new Leeway(riseKn, riseKn, Vectors.times(half, Vectors.minus(grossKn, netKn)));
    }

    Leeway plus(Leeway other) {
        return new Leeway(
                Vectors.plus(riseKn, other.riseKn),
                Vectors.plus(stepKn, other.stepKn),
                Vectors.plus(fallKn, other.fallKn));
    }
}
