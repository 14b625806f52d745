package org.propwatch.analysis.research;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresOptimizer;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.method.Method;
import org.propwatch.analysis.site.MethodName;
import org.propwatch.analysis.state.MovementState;
import org.propwatch.analysis.structure.Response;
import org.propwatch.analysis.structure.Vectors;

/**
 * The slab and prop stiffness that best explain a pour, by least squares on the plate model, with 95% limits.
 *
 * <p>Forces from load depend only on the ratio of the two. Telling them apart takes something of known size in
 * millimetres: a deflection gauge, or the props' answer to temperature where the columns' is measured too.
 *
 * @param stiffnessFactor the top slab's, with the props as stated; other slabs scale alike
 * @param together the same when the props are fitted too
 * @param propStiffnessScale what to multiply every {@code stiffness_kn_per_mm} by, in that joint fit
 */
public record StiffnessFit(
        @Nullable Value stiffnessFactor,
        @Nullable Value together,
        @Nullable Value propStiffnessScale,
        String verdict) {
    /** Limits further apart than this factor either way say nothing useful. */
    private static final double WIDEST = 1.6;

    private static final double STEP = 0.01;

    public record Value(double value, double low, double high) {
        Value times(double factor) {
            return new Value(factor * value, factor * low, factor * high);
        }
    }

    static StiffnessFit of(Engine engine, PourRecord record) {
        if (!record.chain().isPlate()) {
            return new StiffnessFit(null, null, null, "Stiffness can be fitted only where the plate model is used.");
        }
        Rows rows = new Rows(engine, record);
        double stated = record.chain().assembly().floor(0).stiffnessFactor();
        List<Value> alone = solve(rows, 1);
        List<Value> both = rows.hasLength() ? solve(rows, 2) : List.of();
        String verdict = both.size() == 2
                ? "The data determine both the slabs' and the props' stiffness."
                : !alone.isEmpty()
                        ? "The data determine only the ratio of slab to prop stiffness, so the factor holds only if the props are as stated. Telling them"
                                + " apart needs a deflection gauge, or a good swing of temperature with a column thermometer."
                        : "The data cannot determine the stiffness: there are too few gauges, or the forces depend on it too little.";
        return new StiffnessFit(
                alone.isEmpty() ? null : alone.get(0).times(stated),
                both.isEmpty() ? null : both.get(0).times(stated),
                both.isEmpty() ? null : both.get(1),
                verdict);
    }

    /** The unknowns are logarithms of factors on the slabs' and then the props' stiffness. Empty if they are not determined. */
    private static List<Value> solve(Rows rows, int unknowns) {
        int spare = rows.measured.size() - unknowns;
        if (spare < 2) {
            return List.of();
        }
        try {
            LeastSquaresOptimizer.Optimum best = new LevenbergMarquardtOptimizer()
                    .withCostRelativeTolerance(1e-4)
                    .withParameterRelativeTolerance(1e-3)
                    .optimize(new LeastSquaresBuilder()
                            .start(new double[unknowns])
                            .target(new double[rows.measured.size()])
                            .parameterValidator(point -> point.map(log -> Math.max(-3, Math.min(3, log))))
                            .model(point -> {
                                double[] misfit = rows.misfit(point.toArray());
                                RealMatrix slopes = MatrixUtils.createRealMatrix(misfit.length, unknowns);
                                for (int i = 0; i < unknowns; i++) {
                                    double[] moved = point.toArray();
                                    moved[i] += STEP;
                                    slopes.setColumnVector(
                                            i,
                                            new ArrayRealVector(Vectors.minus(rows.misfit(moved), misfit))
                                                    .mapDivide(STEP));
                                }
                                return new Pair<>(new ArrayRealVector(misfit), slopes);
                            })
                            .maxEvaluations(40)
                            .maxIterations(40)
                            .build());
            RealVector halfWidth = best.getSigma(1e-10)
                    .mapMultiply(best.getCost()
                            / Math.sqrt(spare)
                            * new TDistribution(spare).inverseCumulativeProbability(0.975));
            if (!(halfWidth.getMaxValue() < Math.log(WIDEST)) || best.getPoint().getLInfNorm() > 2.9) {
                return List.of();
            }
            return IntStream.range(0, unknowns)
                    .mapToObj(i -> new Value(1, Math.exp(-halfWidth.getEntry(i)), Math.exp(halfWidth.getEntry(i)))
                            .times(Math.exp(best.getPoint().getEntry(i))))
                    .toList();
        } catch (MathIllegalStateException | MathIllegalArgumentException undetermined) {
            return List.of();
        }
    }

    /**
     * One row for each prop's mean change, one for the size of its swing with temperature, and one for each deflection
     * gauge. A prop's readings share its own departure from the model, so they do not count as separate evidence.
     */
    private static final class Rows {
        private static final double NOISE = 0.3;
        private static final double SHARE = 0.08;

        /** A quantity worked out from every moment's change in force and deflection. */
        private interface Row {
            double of(
                    ToDoubleBiFunction<PourRecord.Moment, Integer> changeKn,
                    ToDoubleBiFunction<PourRecord.Moment, String> deflectionMm);
        }

        final List<Double> measured = new ArrayList<>();
        private final List<Row> rows = new ArrayList<>();
        private final Map<Long, Response> byRatio = new HashMap<>();
        private final Engine engine;
        private final PourRecord record;

        Rows(Engine engine, PourRecord record) {
            this.engine = engine;
            this.record = record;
            for (int prop : record.gaugedProps()) {
                add((kn, mm) -> Comparison.mean(record.gauged(prop), moment -> kn.applyAsDouble(moment, prop)));
            }
            for (int prop : record.gaugedProps()) {
                List<PourRecord.Moment> moments = record.gauged(prop).stream()
                        .filter(PourRecord.Moment::columnsKnown)
                        .toList();
                double[] heatKn = moments.stream()
                        .mapToDouble(moment -> moment.estimate().split().heatSinceBaselineKn()[prop])
                        .toArray();
                double[] swingKn = Vectors.of(
                        heatKn.length,
                        i -> heatKn[i] - Arrays.stream(heatKn).average().orElseThrow());
                double size = Math.sqrt(Vectors.dot(swingKn, swingKn));
                if (size > 3 * NOISE) {
                    add((kn, mm) -> Vectors.dot(
                                    swingKn,
                                    moments.stream()
                                            .mapToDouble(moment -> kn.applyAsDouble(moment, prop))
                                            .toArray())
                            / size);
                }
            }
            for (String gauge : record.moments().stream()
                    .flatMap(moment -> moment.deflections().stream())
                    .map(MovementState::id)
                    .distinct()
                    .toList()) {
                List<PourRecord.Moment> moments = record.moments().stream()
                        .filter(moment -> deflection(moment, gauge).isPresent())
                        .toList();
                add((kn, mm) -> Comparison.mean(moments, moment -> mm.applyAsDouble(moment, gauge)));
            }
        }

        private void add(Row row) {
            rows.add(row);
            measured.add(row.of(
                    (moment, prop) -> moment.changeKn()[prop],
                    (moment, gauge) -> deflection(moment, gauge).orElseThrow()));
        }

        private static Optional<Double> deflection(PourRecord.Moment moment, String gauge) {
            return moment.deflections().stream()
                    .filter(each -> each.id().equals(gauge))
                    .findFirst()
                    .map(MovementState::change);
        }

        boolean hasLength() {
            return rows.size() > record.gaugedProps().length;
        }

        /** Stiffening everything by a factor multiplies thermal forces by it and divides deflections under load by it. */
        double[] misfit(double[] logs) {
            double slabs = Math.exp(logs[0]);
            double logRatio = (logs.length > 1 ? logs[1] : 0) - logs[0];
            if (byRatio.size() > 2) {
                byRatio.clear();
            }
            Response response = byRatio.computeIfAbsent(
                    Math.round(1e9 * logRatio),
                    key -> Method.named(MethodName.PLATE)
                            .respond(new Method.Case(
                                    engine.building(),
                                    record.chain().assembly().scaled(1, Math.exp(logRatio)),
                                    record.pour())));
            double[] pourKn = response.underPour(record.appliedKpa());
            Map<Long, double[]> changeKn = new HashMap<>();
            record.moments()
                    .forEach(moment -> changeKn.put(
                            moment.timeMs(),
                            Vectors.plus(
                                    pourKn,
                                    response.lengthened(
                                            Vectors.of(pourKn.length, prop -> slabs * moment.freeMm()[prop])))));
            return Vectors.of(
                    rows.size(),
                    i -> (rows.get(i)
                                            .of(
                                                    (moment, prop) ->
                                                            requireNonNull(changeKn.get(moment.timeMs()))[prop],
                                                    (moment, gauge) -> response.deflectionMm(
                                                                    requireNonNull(engine.site()
                                                                            .instruments()
                                                                            .get(gauge)),
                                                                    record.appliedKpa(),
                                                                    requireNonNull(changeKn.get(moment.timeMs())))
                                                            / slabs)
                                    - measured.get(i))
                            / (NOISE + SHARE * Math.abs(measured.get(i))));
        }
    }
}
