package org.propwatch.analysis.estimate;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.propwatch.analysis.structure.Vectors;

/**
 * How well the gauges would be fitted were the concrete somewhere else, with every other unknown free to follow. It is
 * linear about a fit's best point, so that hundreds of cases cost less than one more fit. With the gauges' misfits r, their
 * slopes J against the other unknowns, and I + JᵀJ = L Lᵀ, the least cost is |r|² - |L⁻¹Jᵀr|².
 */
final class Refit {
    private final int gauges;
    private final RealMatrix lower;
    /** Each is r followed by L⁻¹Jᵀr: with no concrete placed, and what filling each tile takes from that. */
    private final double[] empty;

    private final double[][] perFilled;

    /**
     * @param slopes as [unknown][gauge], each over its gauge's doubt
     * @param misfits with no concrete placed and the other unknowns at zero
     * @param perFilled what filling each tile takes from those, as [tile][gauge]
     */
    Refit(double[][] slopes, double[] misfits, double[][] perFilled) {
        gauges = misfits.length;
        int size = slopes.length;
        double[][] normal = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                normal[i][j] = Vectors.dot(slopes[i], slopes[j]) + (i == j ? 1 : 0);
                normal[j][i] = normal[i][j];
            }
        }
        lower = new CholeskyDecomposition(new Array2DRowRealMatrix(normal, false), 0, 0).getL();
        double[][] reduced = new double[gauges][];
        for (int gauge = 0; gauge < gauges; gauge++) {
            int row = gauge;
            RealVector column = new ArrayRealVector(Vectors.of(size, i -> slopes[i][row]), false);
            MatrixUtils.solveLowerTriangularSystem(lower, column);
            reduced[gauge] = column.toArray();
        }
        UnaryOperator<double[]> extended = r -> {
            double[] both = Arrays.copyOf(r, gauges + size);
            System.arraycopy(Vectors.combine(reduced, r, size), 0, both, gauges, size);
            return both;
        };
        empty = extended.apply(misfits);
        this.perFilled = Arrays.stream(perFilled).map(extended).toArray(double[][]::new);
    }

    /** Gives the cost of one set of filled shares after another, quickly where each is like the last. */
    ToDoubleFunction<double[]> costs() {
        double[] misfits = empty.clone();
        double[] last = new double[perFilled.length];
        return filled -> {
            for (int tile = 0; tile < last.length; tile++) {
                Vectors.add(misfits, last[tile] - filled[tile], perFilled[tile]);
                last[tile] = filled[tile];
            }
            double cost = 0;
            for (int i = 0; i < misfits.length; i++) {
                cost += (i < gauges ? 1 : -1) * misfits[i] * misfits[i];
            }
            return cost;
        };
    }

    /** What the other unknowns add to minus twice the log of the evidence. */
    double logDeterminant() {
        return Fit.logDeterminant(lower);
    }

    /** The other unknowns at their best, with the concrete here. */
    double[] unknowns(double[] filled) {
        double[] misfits = Vectors.minus(empty, Vectors.combine(perFilled, filled, empty.length));
        RealVector unknowns = new ArrayRealVector(misfits, gauges, misfits.length - gauges);
        MatrixUtils.solveUpperTriangularSystem(lower.transpose(), unknowns);
        return unknowns.toArray();
    }
}
