package org.propwatch.analysis.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.structure.Vectors;

/**
 * The most probable unknowns given the gauges, and how uncertain they remain: Bayesian least squares by Gauss-Newton.
 * Every unknown is scaled to a prior of mean 0 and standard deviation 1. A prop's force is modelled as
 *
 * <p>fixed + (known load + concrete being poured + extra loads) × (1 + stiffness errors) + offsets
 */
final class Fit {
    private static final int MOST_STEPS = 40;
    /** A step that lowers the cost by less than this, or by less than this share of it, is the last. */
    private static final double LEAST_GAIN = 0.01;

    private static final double LEAST_SHARE = 0.003;
    private static final double SETTLED = 1e-4;

    /**
     * What is known before the gauges are looked at. Each inner array has one entry for each prop.
     *
     * @param perFilledKn the forces from filling each tile
     * @param extrasKn the forces from one standard deviation of each extra load
     * @param scales each way in which the load's effect may be wrong, as a share
     * @param offsetsKn each way in which the rest may be wrong
     */
    record Model(
            double[] fixedKn,
            double[] loadKn,
            Front front,
            double[][] perFilledKn,
            List<double[]> extrasKn,
            List<double[]> scales,
            List<double[]> offsetsKn) {}

    /** A gauged prop. */
    record Gauged(int prop, double forceKn, double doubtKn) {}

    /** A weighted sum of the filled shares and the extra loads, known to lie between two bounds, give or take. */
    record Bounded(double[] perFilled, double[] perExtra, double least, double most, double doubt) {}

    private final Model model;
    private final List<Gauged> gauged;
    private final List<Bounded> bounded;
    private final int firstExtra;
    private final int firstScale;
    private final int firstOffset;
    private final int size;
    private final int[] gaugedProps;

    /** The model's {@code perFilledKn} for the gauged props alone, as [tile][gauge]. */
    private final double[][] gaugedPerFilledKn;

    private Point point;
    private @Nullable CholeskyDecomposition atBest;
    private double @Nullable [][] upper;

    Fit(Model model, List<Gauged> gauged, List<Bounded> bounded) {
        this.model = model;
        this.gauged = gauged;
        this.bounded = bounded;
        firstExtra = model.front.size;
        firstScale = firstExtra + model.extrasKn.size();
        firstOffset = firstScale + model.scales.size();
        size = firstOffset + model.offsetsKn.size();
        gaugedProps = gauged.stream().mapToInt(Gauged::prop).toArray();
        gaugedPerFilledKn = Arrays.stream(model.perFilledKn).map(this::atGauges).toArray(double[][]::new);
        point = new Point(new double[size]);
        boolean improving = size > 0;
        for (int step = 0; improving && step < MOST_STEPS; step++) {
            improving = improve();
        }
    }

    /** The model at one set of values for the unknowns. */
    final class Point {
        final double[] unknowns;
        final double[] filled;
        final double[] loadKn;
        final double[] scale;
        final double[] forceKn;
        final double cost;

        private Point(double[] unknowns) {
            this(unknowns, model.front.filled(unknowns));
        }

        private Point(double[] unknowns, double[] filled) {
            this.unknowns = unknowns;
            this.filled = filled;
            int props = model.fixedKn.length;
            loadKn = Vectors.plus(model.loadKn, Vectors.combine(model.perFilledKn, filled, props));
            scale = Vectors.of(props, prop -> 1);
            double[] fixedKn = model.fixedKn.clone();
            for (int i = firstExtra; i < size; i++) {
                Vectors.add(i < firstScale ? loadKn : i < firstOffset ? scale : fixedKn, unknowns[i], column(i));
            }
            forceKn = Vectors.of(props, prop -> fixedKn[prop] + loadKn[prop] * scale[prop]);
            cost = Vectors.dot(unknowns, unknowns)
                    + gauged.stream()
                            .mapToDouble(row -> Math.pow(misfit(row), 2))
                            .sum()
                    + bounded.stream()
                            .mapToDouble(row -> Math.pow(misfit(row, filled), 2))
                            .sum();
        }

        /** In standard deviations of that extra load. */
        double extra(int index) {
            return unknowns[firstExtra + index];
        }

        /** A slack prop agrees with any model that would put it in tension. */
        private double misfit(Gauged row) {
            return row.forceKn < row.doubtKn && forceKn[row.prop] < row.forceKn
                    ? 0
                    : (row.forceKn - forceKn[row.prop]) / row.doubtKn;
        }

        private double misfit(Bounded row, double[] shares) {
            double value = Vectors.dot(row.perFilled, shares)
                    + Vectors.dot(row.perExtra, Arrays.copyOfRange(unknowns, firstExtra, firstScale));
            return (Math.max(row.least, Math.min(row.most, value)) - value) / row.doubt;
        }
    }

    private double[] atGauges(double[] byProp) {
        double[] byGauge = new double[gaugedProps.length];
        for (int row = 0; row < byGauge.length; row++) {
            byGauge[row] = byProp[gaugedProps[row]];
        }
        return byGauge;
    }

    private double[] column(int unknown) {
        return unknown < firstScale
                ? model.extrasKn.get(unknown - firstExtra)
                : unknown < firstOffset
                        ? model.scales.get(unknown - firstScale)
                        : model.offsetsKn.get(unknown - firstOffset);
    }

    private boolean improve() {
        double[] pull = Vectors.of(size, i -> -point.unknowns[i]);
        double[] step = factorised(pull, false)
                .getSolver()
                .solve(new ArrayRealVector(pull, false))
                .toArray();
        for (double length = 1; length > 1e-3; length /= 2) {
            double[] unknowns = point.unknowns.clone();
            Vectors.add(unknowns, length, step);
            Point next = new Point(unknowns);
            if (next.cost < point.cost) {
                boolean worthwhile = point.cost - next.cost > Math.max(LEAST_GAIN, LEAST_SHARE * next.cost);
                point = next;
                return worthwhile;
            }
        }
        return false;
    }

    /**
     * Builds the normal equations, adding each row's pull to the array given.
     *
     * @param forBands whether a total that lies inside its bounds should still narrow the answer to their width
     */
    private CholeskyDecomposition factorised(double[] pull, boolean forBands) {
        double[][] byUnknown = gaugedSlopes(0);
        double[][] byGauge = new double[gauged.size()][size];
        for (int row = 0; row < byGauge.length; row++) {
            for (int i = 0; i < size; i++) {
                byGauge[row][i] = byUnknown[i][row];
            }
            Vectors.add(pull, point.misfit(gauged.get(row)), byGauge[row]);
        }
        double[][] normal = new double[size][];
        for (int i = 0; i < size; i++) {
            normal[i] = Arrays.copyOf(Vectors.combine(byGauge, byUnknown[i], i + 1), size);
            normal[i][i] += 1;
        }
        for (Bounded row : bounded) {
            double misfit = point.misfit(row, point.filled);
            if (misfit != 0 || forBands || row.least == row.most) {
                add(
                        normal,
                        pull,
                        slope(row.perFilled, row.perExtra),
                        forBands ? Math.hypot(row.doubt, (row.most - row.least) / 3) : row.doubt,
                        misfit);
            }
        }
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                normal[j][i] = normal[i][j];
            }
        }
        return new CholeskyDecomposition(new Array2DRowRealMatrix(normal, false), 0, 0);
    }

    private static void add(double[][] normal, double[] pull, double[] slope, double doubt, double misfit) {
        Vectors.add(pull, misfit / doubt, slope);
        for (int i = 0; i < slope.length; i++) {
            Vectors.add(normal[i], slope[i] / (doubt * doubt), slope);
        }
    }

    /** {@link #slope(int)} for every gauged prop at once, each over its gauge's doubt, as [unknown][gauge]. */
    private double[][] gaugedSlopes(int firstUnknown) {
        double[] perKn = gauged.stream().mapToDouble(row -> 1 / row.doubtKn).toArray();
        double[] scale = atGauges(point.scale);
        double[] loadKn = atGauges(point.loadKn);
        // A tile that is all but full or empty no longer answers to the front.
        int[] moving = IntStream.range(0, point.filled.length)
                .filter(tile -> point.filled[tile] * (1 - point.filled[tile]) > SETTLED)
                .toArray();
        double[][] movingKn =
                Arrays.stream(moving).mapToObj(tile -> gaugedPerFilledKn[tile]).toArray(double[][]::new);
        double[] perHeight = new double[moving.length];
        double[][] slopes = new double[size - firstUnknown][];
        for (int i = firstUnknown; i < size; i++) {
            boolean wave = i < firstExtra;
            for (int k = 0; wave && k < moving.length; k++) {
                int tile = moving[k];
                perHeight[k] = point.filled[tile] * (1 - point.filled[tile]) * model.front.waves[tile][i];
            }
            double[] slope = wave ? Vectors.combine(movingKn, perHeight, perKn.length) : atGauges(column(i));
            for (int row = 0; row < slope.length; row++) {
                slope[row] *= (i < firstScale ? scale[row] : i < firstOffset ? loadKn[row] : 1) * perKn[row];
            }
            slopes[i - firstUnknown] = slope;
        }
        return slopes;
    }

    private double[] slope(int prop) {
        double[] slope = slope(
                Vectors.of(point.filled.length, tile -> point.scale[prop] * model.perFilledKn[tile][prop]),
                new double[0]);
        for (int i = firstExtra; i < size; i++) {
            slope[i] =
                    column(i)[prop] * (i < firstScale ? point.scale[prop] : i < firstOffset ? point.loadKn[prop] : 1);
        }
        return slope;
    }

    private double[] slope(double[] perFilled, double[] perExtra) {
        double[] waves = new double[firstExtra];
        for (int tile = 0; tile < perFilled.length; tile++) {
            Vectors.add(
                    waves, perFilled[tile] * point.filled[tile] * (1 - point.filled[tile]), model.front.waves[tile]);
        }
        double[] slope = Arrays.copyOf(waves, size);
        System.arraycopy(perExtra, 0, slope, firstExtra, perExtra.length);
        return slope;
    }

    /** Minus twice the log of the evidence for this model, by Laplace's approximation. Less is better; spare unknowns add to it. */
    double surprise() {
        return point.cost + logDeterminant(atBest().getL());
    }

    static double logDeterminant(RealMatrix lower) {
        return IntStream.range(0, lower.getRowDimension())
                .mapToDouble(i -> 2 * Math.log(lower.getEntry(i, i)))
                .sum();
    }

    private CholeskyDecomposition atBest() {
        if (atBest == null) {
            atBest = factorised(new double[size], true);
        }
        return atBest;
    }

    Point best() {
        return point;
    }

    /** The model with the concrete here, whatever the front says, and these values for the unknowns that follow the front's. */
    Point with(double[] filled, double[] others) {
        double[] unknowns = new double[size];
        System.arraycopy(others, 0, unknowns, firstExtra, others.length);
        return new Point(unknowns, filled);
    }

    Refit refit() {
        double[][] slopes = gaugedSlopes(firstExtra);
        double[] perKn = gauged.stream()
                .mapToDouble(row -> point.scale[row.prop] / row.doubtKn)
                .toArray();
        double[][] perFilled = Arrays.stream(gaugedPerFilledKn)
                .map(tile -> Vectors.of(perKn.length, row -> tile[row] * perKn[row]))
                .toArray(double[][]::new);
        double[] misfits = gauged.stream().mapToDouble(point::misfit).toArray();
        Vectors.add(
                misfits,
                1,
                Vectors.combine(slopes, Arrays.copyOfRange(point.unknowns, firstExtra, size), misfits.length));
        Vectors.add(misfits, 1, Vectors.combine(perFilled, point.filled, misfits.length));
        return new Refit(slopes, misfits, perFilled);
    }

    /** What the totals and the legs have against the concrete lying here. */
    double boundedCost(double[] filled) {
        return bounded.stream()
                .mapToDouble(row -> Math.pow(point.misfit(row, filled), 2))
                .sum();
    }

    double variance(int prop) {
        return variance(slope(prop));
    }

    /** The variance of a weighted sum of modelled forces, filled shares and extra loads. */
    double variance(double[] perProp, double[] perFilled, double[] perExtra) {
        double[] slope = slope(perFilled, perExtra);
        for (int prop = 0; prop < perProp.length; prop++) {
            if (perProp[prop] != 0) {
                Vectors.add(slope, perProp[prop], slope(prop));
            }
        }
        return variance(slope);
    }

    /** With the normal matrix L Lᵀ, it is |L⁻¹ slope|². */
    private double variance(double[] slope) {
        if (size == 0) {
            return 0;
        }
        upper = upper != null ? upper : atBest().getLT().getData();
        double[] left = slope.clone();
        double variance = 0;
        for (int i = 0; i < size; i++) {
            double reduced = left[i] / upper[i][i];
            Vectors.add(left, -reduced, upper[i]);
            variance += reduced * reduced;
        }
        return variance;
    }
}
