package org.propwatch.analysis.research;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.method.Method;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.site.MethodName;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.structure.Building;
import org.propwatch.analysis.structure.Response;
import org.propwatch.analysis.structure.Vectors;

/**
 * Measured against predicted for one pour, by every method that covers it. Forces are changes since the pour started,
 * averaged over the readings after its end; predictions include temperature.
 */
public record Comparison(
        String site,
        String pour,
        Instant from,
        Instant to,
        List<MethodResult> methods,
        StiffnessFit fit,
        List<ThermalFit> thermal) {
    /**
     * @param refusal why the method does not cover the pour; then the rest is empty
     * @param zones of the supporting slab alone: all the slabs together carry the same total by any method
     */
    public record MethodResult(
            String method,
            @Nullable String refusal,
            @Nullable Summary props,
            @Nullable Summary zones,
            List<Row> byProp,
            List<Row> byZone) {}

    /** In kN for a prop, and kN/m² for a zone. */
    public record Row(
            String floor,
            String id,
            double measured,
            double predicted,
            @Nullable Double ratio) {
        static Row of(String floor, String id, double measured, double predicted) {
            return new Row(floor, id, measured, predicted, Math.abs(predicted) < 0.05 ? null : measured / predicted);
        }
    }

    /**
     * @param ratio the sum of the measured over the sum of the predicted
     * @param bias the mean of measured less predicted
     * @param scatter the standard deviation of that; null for one row
     */
    public record Summary(
            int count, double ratio, double bias, @Nullable Double scatter) {
        static Summary of(List<Row> rows) {
            SummaryStatistics off = new SummaryStatistics();
            rows.forEach(row -> off.addValue(row.measured - row.predicted));
            return new Summary(
                    rows.size(),
                    1 + off.getSum() / rows.stream().mapToDouble(Row::predicted).sum(),
                    off.getMean(),
                    rows.size() < 2 ? null : off.getStandardDeviation());
        }
    }

    /** @throws BadInputException if the pour has not ended, or has no readings since */
    public static Comparison of(Engine engine, Pour pour, Instant now) {
        PourRecord record = PourRecord.of(engine, pour, now.toEpochMilli());
        return new Comparison(
                engine.site().id(),
                pour.id(),
                Instant.ofEpochMilli(record.moments().get(0).timeMs()),
                Instant.ofEpochMilli(
                        record.moments().get(record.moments().size() - 1).timeMs()),
                Arrays.stream(MethodName.values())
                        .map(name -> compare(engine.building(), record, name))
                        .toList(),
                StiffnessFit.of(engine, record),
                ThermalFit.all(engine, now.toEpochMilli()));
    }

    /** Which method came nearest, by the root mean square of its misses on the gauged props. */
    @JsonProperty
    public String verdict() {
        ToDoubleFunction<MethodResult> missKn = method -> Math.sqrt(method.byProp.stream()
                .mapToDouble(row -> Math.pow(row.measured - row.predicted, 2))
                .average()
                .orElseThrow());
        return methods.stream()
                .filter(method -> method.props != null)
                .min(Comparator.comparingDouble(missKn))
                .map(best -> String.format(
                        Locale.ROOT,
                        "%s fits best. It misses a gauged prop by about %.1f kN, and together they took %.2f times what it predicts.",
                        best.method,
                        missKn.applyAsDouble(best),
                        requireNonNull(best.props).ratio))
                .orElse("No gauged prop can be compared with a method.");
    }

    private static MethodResult compare(Building building, PourRecord record, MethodName name) {
        Assembly assembly = record.chain().assembly();
        Method.Case given = new Method.Case(building, assembly, record.pour());
        Optional<String> refusal = Method.named(name).refusal(given);
        if (refusal.isPresent()) {
            return new MethodResult(name.label(), refusal.get(), null, null, List.of(), List.of());
        }
        Response response = name == record.chain().method()
                ? record.chain().response()
                : Method.named(name).respond(given);
        double[] pourKn = response.underPour(record.appliedKpa());
        Map<Long, double[]> heatKn = record.moments().stream()
                .collect(Collectors.toMap(PourRecord.Moment::timeMs, moment -> response.lengthened(moment.freeMm())));
        List<Row> props = Arrays.stream(record.gaugedProps())
                .mapToObj(prop -> Row.of(
                        assembly.floor(assembly.levelOf(prop)).id(),
                        assembly.position(prop).id(),
                        mean(record.gauged(prop), moment -> moment.changeKn()[prop]),
                        pourKn[prop]
                                + mean(
                                        record.gauged(prop),
                                        moment -> requireNonNull(heatKn.get(moment.timeMs()))[prop])))
                .toList();
        // Only the pour's share differs between methods, so each takes the place of the live model's in its prediction.
        double[] usualKn = record.chain().response().underPour(record.appliedKpa());
        List<Row> zones = new ArrayList<>();
        for (int i = 0; i <= assembly.levels() && !assembly.floor(i).ground(); i++) {
            int slab = i;
            for (Tiling.Zone zone : assembly.tiling(slab).parts()) {
                zones.add(Row.of(
                        assembly.floor(slab).id(),
                        zone.id(),
                        mean(
                                record.moments(),
                                moment -> moment.estimate()
                                        .loads()
                                        .get(slab)
                                        .sum(
                                                assembly,
                                                slab,
                                                zone,
                                                moment.estimate().forceKn())
                                        .totalKpa()),
                        mean(
                                record.moments(),
                                moment -> moment.estimate()
                                        .predictedLoads()
                                        .get(slab)
                                        .sum(
                                                assembly,
                                                slab,
                                                zone,
                                                Vectors.plus(
                                                        moment.estimate().predictedKn(),
                                                        Vectors.minus(pourKn, usualKn)))
                                        .totalKpa())));
            }
        }
        return new MethodResult(
                name.label(),
                null,
                props.isEmpty() ? null : Summary.of(props),
                Summary.of(zones.stream()
                        .filter(zone -> zone.floor.equals(assembly.floor(0).id()))
                        .toList()),
                props,
                zones);
    }

    static double mean(List<PourRecord.Moment> moments, ToDoubleFunction<PourRecord.Moment> value) {
        return moments.stream().mapToDouble(value).average().orElseThrow();
    }
}
