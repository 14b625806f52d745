package org.propwatch.analysis.estimate;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.propwatch.analysis.structure.Vectors;

/**
 * The mean of two fits: one that lets the concrete lie in any shape, and whichever shape the gauges support best. The first
 * alone smears a straight front into bays that are still empty; the second alone is too ready to see straight fronts.
 */
final class Blend {
    private final Fit free;
    private final Fit likeliest;
    private final double[] forceKn;
    private final double[] filled;
    private final double[] scale;

    /** @param others fits with a front of some simpler shape */
    Blend(Fit free, List<Fit> others) {
        this.free = free;
        Fit best = Stream.concat(Stream.of(free), others.stream())
                .min(Comparator.comparingDouble(Fit::surprise))
                .orElseThrow();
        likeliest = best;
        forceKn = mean(free.forceKn(), best.forceKn());
        filled = mean(free.filled(), best.filled());
        scale = mean(free.scale(), best.scale());
    }

    private static double[] mean(double[] one, double[] other) {
        return Vectors.of(one.length, i -> (one[i] + other[i]) / 2);
    }

    /** Bands come from this one, so that they never rest on the pour being tidy. */
    Fit free() {
        return free;
    }

    double[] forceKn() {
        return forceKn;
    }

    double[] filled() {
        return filled;
    }

    double[] scale() {
        return scale;
    }

    double extra(int index) {
        return (free.extra(index) + likeliest.extra(index)) / 2;
    }
}
