package org.propwatch.analysis.research;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.propwatch.analysis.concrete.Curing;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.estimate.Chain;
import org.propwatch.analysis.estimate.Estimate;
import org.propwatch.analysis.estimate.Estimator;
import org.propwatch.analysis.estimate.Observation;
import org.propwatch.analysis.gauge.Measurement;
import org.propwatch.analysis.site.Names;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.state.MovementState;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.structure.SlabLoads;
import org.propwatch.analysis.structure.Vectors;
import org.propwatch.analysis.timeline.Stage;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.text.Listing;

/**
 * What was measured under one finished pour: estimates at even times from its end until it was struck or a day had gone.
 * Times at which the props had lost load, or carried load that was not declared, are left out.
 */
record PourRecord(Pour pour, Chain chain, double[] appliedKpa, List<Moment> moments) {
    private static final int MOMENTS = 24;
    private static final int MOST_NAMED = 4;

    /**
     * @param changeKn each prop's measured change since the pour started; NaN if it has no sound gauge
     * @param freeMm each prop's free change in length with temperature
     */
    record Moment(
            long timeMs,
            double[] changeKn,
            double[] freeMm,
            boolean columnsKnown,
            Estimate estimate,
            List<MovementState> deflections) {}

    static PourRecord of(Engine engine, Pour pour, long nowMs) {
        Stage.PourLog log = engine.timeline().at(nowMs).of(pour);
        Long endMs = log == null ? null : log.endMs();
        if (endMs == null) {
            throw new BadInputException(
                    "pour " + pour.id() + " has not ended, so the load on its props is not known yet");
        }
        if (engine.site().below(pour.floor()).ground()) {
            throw new BadInputException(
                    "pour " + pour.id()
                            + " bears on the ground, so there are no backprops to compare the methods on. Its report compares gauged legs with their prediction");
        }
        Chain chain = engine.chainsAt(endMs).stream()
                .filter(each -> each.pour() != null
                        && each.pour().id().equals(pour.id())
                        && each.assembly().levels() > 0)
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException("no backprops were logged as installed under pour " + pour.id()));
        long untilMs = endMs;
        do {
            untilMs = engine.timeline().nextEventAfter(untilMs);
        } while (untilMs <= nowMs && !isChanged(engine.timeline().at(untilMs), chain.assembly(), endMs));
        untilMs = Math.min(untilMs - 1, nowMs);
        TreeSet<Long> times = new TreeSet<>();
        for (int i = 0; i < MOMENTS; i++) {
            long fromMs = endMs + i * Curing.DAY_MS / MOMENTS;
            long toMs = untilMs;
            engine.timeline().at(endMs).fittings().stream()
                    .map(fitting -> engine.gauges().firstReadMs(fitting.instrument(), fromMs, toMs))
                    .filter(Objects::nonNull)
                    .sorted()
                    .reduce((earlier, later) -> later - earlier < Curing.DAY_MS / MOMENTS ? later : earlier)
                    .ifPresent(times::add);
        }
        List<Moment> moments = times.stream()
                .map(timeMs -> moment(engine, chain, timeMs))
                .flatMap(Optional::stream)
                .toList();
        // Where every reading seems to show such load, the model is as likely to be off, and that is what is being
        // asked.
        List<Moment> explained = moments.stream()
                .filter(moment -> moment.estimate.loads().stream()
                        .flatMapToDouble(on -> Arrays.stream(on.unexplainedKpa()))
                        .allMatch(kpa -> kpa == 0))
                .toList();
        if (moments.isEmpty()) {
            throw new BadInputException("there is no sound reading of the backprops after the end of pour " + pour.id()
                    + (times.isEmpty()
                            ? ": no gauge was read before the load next changed"
                            : causes(engine, chain, times.first())));
        }
        return new PourRecord(
                pour, chain, SlabLoads.concreteKpa(engine.building(), pour), explained.isEmpty() ? moments : explained);
    }

    /** What is wrong with each prop that spoils a moment, to follow a sentence. */
    private static String causes(Engine engine, Chain chain, long timeMs) {
        Estimator.Result result = engine.estimate(chain, timeMs);
        Assembly assembly = chain.assembly();
        List<String> gauges = new ArrayList<>();
        List<String> lost = new ArrayList<>();
        for (int prop = 0; prop < assembly.propCount(); prop++) {
            Measurement measured = result.estimate().seen().of(prop);
            if (measured == null) {
                continue;
            }
            String gauge = "Gauge " + measured.instrument().id() + ", on prop "
                    + assembly.position(prop).id() + " under "
                    + assembly.floor(assembly.levelOf(prop)).id() + ": ";
            if (measured.status() != Measurement.Status.OK && measured.status() != Measurement.Status.OUT_OF_SERVICE) {
                gauges.add(gauge
                        + requireNonNullElse(
                                measured.fault(), Names.of(measured.status()).replace('_', ' ')));
            } else if (result.estimate().lost()[prop]) {
                lost.add(gauge + "the prop has lost its load");
            }
        }
        gauges.addAll(lost);
        if (gauges.isEmpty()) {
            return result.beforePour() == null ? ": there is none from before it started to compare with" : "";
        }
        return ". " + Listing.parted(gauges, MOST_NAMED) + ". To leave a gauge out, log it as out_of_service";
    }

    private static boolean isChanged(Stage stage, Assembly assembly, long sinceMs) {
        return assembly.slabs().stream().anyMatch(slab -> stage.of(slab.floor()).changedMs() > sinceMs);
    }

    private static Optional<Moment> moment(Engine engine, Chain chain, long timeMs) {
        Estimator.Result result = engine.estimate(chain, timeMs);
        Estimate estimate = result.estimate();
        Observation before = result.beforePour();
        int count = chain.assembly().propCount();
        boolean disturbed = IntStream.range(0, count).anyMatch(prop -> estimate.lost()[prop]);
        if (result.basis() != Estimator.Basis.MEASURED || before == null || disturbed) {
            return Optional.empty();
        }
        double[] changeKn = Vectors.of(count, prop -> {
            Measurement now = estimate.seen().of(prop);
            Measurement then = before.of(prop);
            return now == null
                            || then == null
                            || !estimate.seen().usable()[prop]
                            || !before.usable()[prop]
                            || now.doubt() > 0
                    ? Double.NaN
                    : requireNonNull(now.value()) - requireNonNull(then.value());
        });
        List<MovementState> deflections = engine.stateAt(Instant.ofEpochMilli(timeMs), List.of()).instruments().stream()
                .filter(gauge -> gauge.change() != null && gauge.predictedChange() != null)
                .toList();
        boolean columnsKnown = Arrays.stream(estimate.split().heatRangeKn()).allMatch(kn -> kn == 0);
        return Optional.of(
                new Moment(timeMs, changeKn, estimate.split().freeMm(), columnsKnown, estimate, deflections));
    }

    /** The moments at which a prop was soundly gauged. */
    List<Moment> gauged(int prop) {
        return moments.stream()
                .filter(moment -> !Double.isNaN(moment.changeKn[prop]))
                .toList();
    }

    int[] gaugedProps() {
        return IntStream.range(0, chain.assembly().propCount())
                .filter(prop -> !gauged(prop).isEmpty())
                .toArray();
    }
}
