package org.propwatch.analysis.structure;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.propwatch.ingest.Internal;

/** The few operations on plain arrays that the model repeats. */
public final class Vectors {
    private Vectors() {}

    public static double[] of(int size, IntToDoubleFunction value) {
        double[] vector = new double[size];
        Arrays.setAll(vector, value);
        return vector;
    }

    /** Adds scale × other to the target, in place. */
    public static void add(double[] target, double scale, double[] other) {
        if (scale != 0) {
            for (int i = 0; i < target.length; i++) {
                target[i] += scale * other[i];
            }
        }
    }

    public static double[] plus(double[] a, double[] b) {
        double[] sum = a.clone();
        add(sum, 1, b);
        return sum;
    }

    public static double[] times(double factor, double[] vector) {
        double[] product = new double[vector.length];
        add(product, factor, vector);
        return product;
    }

    public static double[] minus(double[] a, double[] b) {
        double[] difference = a.clone();
        add(difference, -1, b);
        return difference;
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** The index of the greatest entry. */
    public static int greatest(double[] vector) {
        int best = 0;
        for (int i = 1; i < vector.length; i++) {
            best = vector[i] > vector[best] ? i : best;
        }
        return best;
    }

    /** Whether any entry is not zero. */
    public static boolean isAny(double[] vector) {
        for (double value : vector) {
            if (value != 0) {
                return true;
            }
        }
        return false;
    }

    /** The multiple of a shape that fits some values best, by weighted least squares. Values of no weight may be NaN. */
    public static double scaleOf(double[] shape, double[] values, double[] weights) {
        double pull = 0;
        double stiffness = 1e-12;
        for (int i = 0; i < weights.length; i++) {
            pull += weights[i] == 0 ? 0 : weights[i] * shape[i] * values[i];
            stiffness += weights[i] * shape[i] * shape[i];
        }
        return pull / stiffness;
    }

    /** The sum of the rows, each times its weight. Most of the model's time is spent here, so rows are taken in fours. */
    public static double[] combine(double[][] rows, double[] weights, int size) {
        double[] sum = new double[size];
        int i = 0;
        while (i < rows.length) {
            if (i + 4 <= rows.length
                    && weights[i] != 0
                    && weights[i + 1] != 0
                    && weights[i + 2] != 0
                    && weights[i + 3] != 0) {
                addFour(sum, weights, rows, i);
                i += 4;
            } else {
                add(sum, weights[i], rows[i]);
                i++;
            }
        }
        return sum;
    }

    /** The same with every sign taken off. */
    @Internal
    public static double[] combineSizes(double[][] rows, double[] weights, int size) {
        double[] sum = new double[size];
        for (int row = 0; row < rows.length; row++) {
            double weight = Math.abs(weights[row]);
            double[] values = rows[row];
            if (weight != 0) {
                for (int i = 0; i < size; i++) {
                    sum[i] += weight * Math.abs(values[i]);
                }
            }
        }
        return sum;
    }

    private static void addFour(double[] sum, double[] weights, double[][] rows, int first) {
        double a = weights[first];
        double b = weights[first + 1];
        double c = weights[first + 2];
        double d = weights[first + 3];
        double[] rowA = rows[first];
        double[] rowB = rows[first + 1];
        double[] rowC = rows[first + 2];
        double[] rowD = rows[first + 3];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = sum[i] + a * rowA[i] + b * rowB[i] + c * rowC[i] + d * rowD[i];
        }
    }
}
