package org.propwatch.analysis.happening;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.propwatch.analysis.structure.Vectors;

/**
 * The chance of each course of a pour, and of each share of it being placed: a hidden Markov model. A few gauges at one moment
 * cannot say where a front is, but the order in which they take up load can.
 *
 * @param chances by course, and then by share
 */
record PourChances(double[] chances) {
    private static final int SHARES = 51;
    private static final int MOST_WITNESSES = 60;

    /** Assumed: a pour takes about this long, in loads that come about this often. */
    private static final double USUAL_MINUTES = 240;

    private static final double LOAD_MINUTES = 10;

    /** Assumed: a prop's error persists, so that only readings this far apart count as new evidence. */
    private static final double FRESH_MINUTES = 30;

    /** Assumed, as standard deviations: all the props' answer to load, and a total from delivery tickets. */
    private static final double GAIN = 0.18;

    private static final double TOTAL = 0.025;

    /** What the model gives some witnesses for each course and share. */
    record Table(List<PourCourse> courses, int[] witnesses, double[][] kn) {
        /** @param perKpa for each tile, every witness's force under one kN/m² on it */
        static Table of(List<PourCourse> courses, int[] all, double[][] perKpa, double[] fullKpa) {
            int count = Math.min(all.length, MOST_WITNESSES);
            int[] some = IntStream.range(0, count)
                    .map(i -> all[i * all.length / count])
                    .toArray();
            double[][] rows = IntStream.range(0, perKpa.length)
                    .mapToObj(tile -> Vectors.of(count, i -> fullKpa[tile] * perKpa[tile][some[i]]))
                    .toArray(double[][]::new);
            return new Table(
                    courses,
                    some,
                    IntStream.range(0, courses.size() * SHARES)
                            .mapToObj(state -> Vectors.combine(
                                    rows, courses.get(state / SHARES).filled(share(state)), count))
                            .toArray(double[][]::new));
        }
    }

    /**
     * @param filled the mean share of each tile, and {@code doubt} its standard deviation
     * @param gain the props' answer to load over the model's
     * @param carried what the next look starts from
     */
    record Best(double[] filled, double[] doubt, double gain, PourChances carried) {}

    static PourChances atStart(Table table) {
        return new PourChances(Vectors.of(
                table.kn.length,
                state -> state % SHARES == 0 ? table.courses.get(state / SHARES).likelihood() : 0));
    }

    private static double share(int state) {
        return state % SHARES / (SHARES - 1.0);
    }

    /** Concrete only comes. A little chance goes to every course, in case the gang changes its way. */
    private double[] later(Table table, double minutes) {
        double moves = 1 - Math.exp(-minutes / LOAD_MINUTES);
        double stops = Math.min(1, moves * USUAL_MINUTES / (minutes * (SHARES - 1)));
        double changes = Math.min(0.1, minutes / 1500);
        double[] next = new double[chances.length];
        double[] byShare = new double[SHARES];
        double passing = 0;
        for (int state = 0; state < next.length; state++) {
            boolean full = state % SHARES == SHARES - 1;
            next[state] = full ? chances[state] + passing : (1 - moves) * chances[state] + stops * passing;
            passing = full ? 0 : (1 - stops) * passing + moves * chances[state];
            byShare[state % SHARES] += next[state];
        }
        return Vectors.of(
                next.length,
                state -> (1 - changes) * next[state]
                        + (changes * byShare[state % SHARES] + 1e-7)
                                * table.courses.get(state / SHARES).likelihood());
    }

    /**
     * @param shownKn each witness's change since the pour began
     * @param weights one over its variance; 0 for one that says nothing
     */
    Best after(double minutes, Table table, double[] shownKn, double[] weights, PourTotals.Total total) {
        double[] before = later(table, Math.max(0.01, minutes));
        double[] misfit = new double[before.length];
        double[] gains = new double[before.length];
        double[] seenKn = Vectors.of(table.witnesses.length, i -> shownKn[table.witnesses[i]]);
        double[] weight = Vectors.of(seenKn.length, i -> weights[table.witnesses[i]]);
        for (int state = 0; state < before.length; state++) {
            double pull = 0;
            double stiffness = 1 / (GAIN * GAIN);
            double squares = 0;
            double[] kn = table.kn[state];
            for (int i = 0; i < kn.length; i++) {
                double offKn = seenKn[i] - kn[i];
                squares += weight[i] * offKn * offKn;
                pull += weight[i] * offKn * kn[i];
                stiffness += weight[i] * kn[i] * kn[i];
            }
            gains[state] = 1 + pull / stiffness;
            misfit[state] = squares + (Math.log(stiffness) - pull * pull / stiffness);
        }
        // A total may be a slip, so it weighs on the present and is not carried forward.
        double[] now = weighed(
                before,
                Vectors.of(
                        before.length,
                        state -> misfit[state]
                                + Math.pow(
                                        Math.max(0, Math.max(total.least() - share(state), share(state) - total.most()))
                                                / TOTAL,
                                        2)));
        double[] filled = new double[total.weights().length];
        double[] squares = new double[filled.length];
        double counted = 0;
        for (int state = 0; state < now.length; state++) {
            if (now[state] > 1e-4) {
                counted += now[state];
                for (int tile = 0; tile < filled.length; tile++) {
                    double share = table.courses.get(state / SHARES).filled(tile, share(state));
                    filled[tile] += now[state] * share;
                    squares[tile] += now[state] * share * share;
                }
            }
        }
        double all = counted;
        return new Best(
                Vectors.times(1 / all, filled),
                Vectors.of(
                        filled.length,
                        tile -> Math.sqrt(Math.max(0, squares[tile] / all - Math.pow(filled[tile] / all, 2)))),
                Vectors.dot(now, gains),
                new PourChances(weighed(before, Vectors.times(Math.min(1, minutes / FRESH_MINUTES), misfit))));
    }

    private static double[] weighed(double[] chances, double[] chiSquared) {
        double least = Arrays.stream(chiSquared).min().orElseThrow();
        double[] product =
                Vectors.of(chances.length, state -> chances[state] * Math.exp((least - chiSquared[state]) / 2));
        return Vectors.times(1 / Arrays.stream(product).sum(), product);
    }
}
