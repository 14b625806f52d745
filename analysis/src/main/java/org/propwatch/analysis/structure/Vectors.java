package org.propwatch.analysis.structure;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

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
        return of(a.length, i -> a[i] + b[i]);
    }

    public static double[] minus(double[] a, double[] b) {
        return of(a.length, i -> a[i] - b[i]);
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** The sum of the rows, each times its weight. */
    public static double[] combine(double[][] rows, double[] weights, int size) {
        double[] sum = new double[size];
        for (int i = 0; i < rows.length; i++) {
            add(sum, weights[i], rows[i]);
        }
        return sum;
    }
}
