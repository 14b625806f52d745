package org.propwatch.analysis.estimate;

import java.util.function.ToDoubleFunction;
import org.propwatch.analysis.structure.Vectors;

/**
 * Where the concrete is: the mean of a fit that lets it lie in any shape and of every course that a pour may take, each
 * weighted by its chance and its evidence. The free fit alone smears a straight front into bays that are still empty.
 *
 * @param odds with what these readings add to them
 */
record Blend(Fit.Point point, Odds odds) {
    /** Each course is tried at steps of this share of the pour, over all that the totals allow. */
    private static final double STEP = 0.01;

    private static final int FEWEST_STEPS = 5;
    /** Keeps a ratio of likelihoods finite. */
    private static final double GREATEST_LOG = 600;

    static Blend of(Fit free, Odds odds, Pouring.Total total) {
        Refit refit = free.refit();
        ToDoubleFunction<double[]> costs = refit.costs();
        double freeCost = free.surprise() - refit.logDeterminant();
        double least = Math.max(0, total.least() - 2 * Doubts.PLACED_SHARE);
        double range = Math.min(1, total.most() + 2 * Doubts.PLACED_SHARE) - least;
        int steps = Math.max(FEWEST_STEPS, (int) Math.ceil(range / STEP));

        int count = odds.courses().size();
        double[] support = new double[count + 1];
        double[] sum = new double[free.best().filled.length];
        support[count] = 1;
        Vectors.add(sum, odds.chances()[count], free.best().filled);
        for (int course = 0; course < count; course++) {
            for (int step = 0; step < steps; step++) {
                double[] filled = odds.courses().get(course).filled(least + range * (step + 0.5) / steps);
                double cost = costs.applyAsDouble(filled) + free.boundedCost(filled);
                double likelihood = range / steps * Math.exp(Math.min(GREATEST_LOG, (freeCost - cost) / 2));
                support[course] += likelihood;
                Vectors.add(sum, odds.chances()[course] * likelihood, filled);
            }
        }
        double weights = Vectors.dot(odds.chances(), support);
        double[] filled = Vectors.of(sum.length, tile -> Math.min(1, sum[tile] / weights));
        return new Blend(free.with(filled, refit.unknowns(filled)), odds.after(support));
    }
}
