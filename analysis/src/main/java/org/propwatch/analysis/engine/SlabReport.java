package org.propwatch.analysis.engine;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.check.Check;
import org.propwatch.analysis.check.LoadedSlab;
import org.propwatch.analysis.check.Punching;
import org.propwatch.analysis.concrete.FloorStrength;
import org.propwatch.analysis.concrete.SlabLimit;
import org.propwatch.analysis.concrete.Strength;
import org.propwatch.analysis.estimate.Chain;
import org.propwatch.analysis.estimate.Estimate;
import org.propwatch.analysis.estimate.Estimator;
import org.propwatch.analysis.gauge.Measurement;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.state.PunchingState;
import org.propwatch.analysis.state.SlabState;
import org.propwatch.analysis.state.Verdict;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.structure.Building;
import org.propwatch.analysis.structure.LoadSum;
import org.propwatch.analysis.timeline.Stage;

/** Puts one chain's estimate into a state for each zone of its slabs. */
final class SlabReport {
    /** Standard deviations either side of the estimate for a 95% band. */
    static final double BAND = 1.96;

    private final Building building;
    private final Stage stage;
    private final Chain chain;
    private final Assembly assembly;
    private final Estimator.Result result;
    private final Estimate estimate;
    private final Map<String, FloorStrength> strengths;
    private final @Nullable Long readMs;

    SlabReport(
            Building building,
            Stage stage,
            Chain chain,
            Estimator.Result result,
            Map<String, FloorStrength> strengths) {
        this.building = building;
        this.stage = stage;
        this.chain = chain;
        this.result = result;
        this.strengths = strengths;
        assembly = chain.assembly();
        estimate = result.estimate();
        readMs = estimate.seen().newestMs();
    }

    List<SlabState> slabs() {
        List<SlabState> states = new ArrayList<>();
        for (int slab = 0; slab <= assembly.levels() && !assembly.floor(slab).ground(); slab++) {
            Tiling tiling = assembly.tiling(slab);
            for (Tiling.Zone zone : tiling.zones()) {
                states.add(
                        state(slab, zone, tiling.indexOf(zone) < tiling.parts().size()));
            }
        }
        return states;
    }

    /** Each slab with the loads and forces of the estimate. One that carries an unmonitored floor has none. */
    List<LoadedSlab> loaded() {
        return IntStream.rangeClosed(0, assembly.levels())
                .filter(slab -> !assembly.floor(slab).ground() && !stage.carriesUnmonitored(assembly.floor(slab)))
                .mapToObj(slab -> new LoadedSlab(
                        building,
                        assembly,
                        slab,
                        estimate.loads().get(slab),
                        estimate.forceKn(),
                        requireNonNull(strengths.get(assembly.floor(slab).id())),
                        chain.pour()))
                .toList();
    }

    List<PunchingState> punching() {
        List<PunchingState> states = new ArrayList<>();
        for (LoadedSlab slab : loaded()) {
            List<Punching.Use> uses = Punching.uses(slab);
            uses.stream()
                    .max(Comparator.comparingDouble(Punching.Use::use))
                    .ifPresent(worst -> states.add(new PunchingState(
                            slab.floor().id(),
                            worst.column(),
                            worst.forceKn(),
                            worst.use(),
                            uses.stream().allMatch(Punching.Use::known),
                            (int) uses.stream().filter(each -> each.use() > 1).count())));
        }
        return states;
    }

    /** Old readings can fail a check, but not pass one. */
    List<Check> checks() {
        String situation =
                result.basis() == Estimator.Basis.PREDICTED ? "as predicted, with no reading under this load" : "";
        return loaded().stream()
                .flatMap(slab -> slab.checks().stream())
                .map(check -> check.in(situation)
                        .unless(result.basis() == Estimator.Basis.STALE, "The readings are too old."))
                .toList();
    }

    private SlabState state(int slab, Tiling.Zone zone, boolean checked) {
        Floor floor = assembly.floor(slab);
        Strength strength = requireNonNull(strengths.get(floor.id())).in(zone);
        Double limitKpa = SlabLimit.limitKpa(floor, strength);
        double[] net = chain.model().netKpaPerKn(slab, zone);
        int[] gauged = Arrays.stream(chain.model().propsAt(slab, zone))
                .filter(prop -> isInService(estimate.seen().of(prop)))
                .toArray();
        int[] working = Arrays.stream(gauged)
                .filter(prop -> estimate.seen().usable()[prop])
                .toArray();
        SlabState.Basis basis = basis(
                floor,
                slab == assembly.levels()
                        ? working.length > 0 || slab == 0
                        : Arrays.stream(working).anyMatch(prop -> net[prop] < 0));
        Instant readAt = readMs == null ? null : Instant.ofEpochMilli(readMs);
        if (basis == SlabState.Basis.UNKNOWN) {
            return new SlabState(
                    floor.id(),
                    zone.id(),
                    null,
                    null,
                    null,
                    null,
                    limitKpa,
                    null,
                    null,
                    basis,
                    null,
                    floor.serviceKpa(),
                    checked,
                    gauged.length,
                    working.length,
                    readAt,
                    estimate.appliedFrom(),
                    null,
                    null,
                    null,
                    Strength.isKnown(strength),
                    Verdict.NOT_JUDGED);
        }
        LoadSum predicted = estimate.predictedLoads().get(slab).sum(assembly, slab, zone, estimate.predictedKn());
        LoadSum sum = estimate.loads().get(slab).sum(assembly, slab, zone, estimate.forceKn());
        // With no reading to go by, the last one counts only where it was worse than the prediction.
        sum = basis == SlabState.Basis.UNMEASURED && predicted.totalKpa() > sum.totalKpa() ? predicted : sum;
        double loadKpa = sum.totalKpa();
        Estimate.Zone detail = requireNonNull(estimate.zones().get(slab).get(zone.id()));
        Estimate.End peak = result.peak();
        boolean predicts = chain.refusal() == null;
        return new SlabState(
                floor.id(),
                zone.id(),
                loadKpa,
                loadKpa - BAND * detail.doubtKpa() - detail.lessKpa(),
                loadKpa + BAND * detail.doubtKpa() + detail.moreKpa(),
                predicts ? predicted.totalKpa() : null,
                limitKpa,
                SlabLimit.loadingFactor(loadKpa, floor.serviceKpa()),
                SlabLimit.crackingFactor(floor, strength, loadKpa),
                basis,
                peak == null || !predicts
                        ? null
                        : peak.loads()
                                .get(slab)
                                .sum(assembly, slab, zone, peak.forceKn())
                                .totalKpa(),
                floor.serviceKpa(),
                checked,
                gauged.length,
                working.length,
                readAt,
                slab == 0 ? estimate.appliedFrom() : Estimate.AppliedFrom.DECLARED,
                sum,
                predicts ? detail.deviation() : null,
                forecast(slab, zone, loadKpa, requireNonNullElse(limitKpa, floor.serviceKpa())),
                Strength.isKnown(strength),
                Verdict.NOT_JUDGED);
    }

    private static boolean isInService(@Nullable Measurement measured) {
        return measured != null && measured.status() != Measurement.Status.OUT_OF_SERVICE;
    }

    private SlabState.Basis basis(Floor floor, boolean gauged) {
        if (stage.carriesUnmonitored(floor)) {
            return SlabState.Basis.UNKNOWN;
        }
        return switch (result.basis()) {
            case MEASURED -> gauged ? SlabState.Basis.MEASURED : SlabState.Basis.INFERRED;
            case PREDICTED -> SlabState.Basis.UNMEASURED;
            case STALE -> SlabState.Basis.STALE;
            case DECLARED -> SlabState.Basis.DECLARED;
        };
    }

    /** The load is taken to rise in step with the concrete that is still to go over the zone. */
    private SlabState.@Nullable Forecast forecast(int slab, Tiling.Zone zone, double loadKpa, double limitKpa) {
        Estimate.End end = estimate.end();
        Pour pour = chain.pour();
        if (end == null || pour == null) {
            return null;
        }
        double peakKpa =
                end.loads().get(slab).sum(assembly, slab, zone, end.forceKn()).totalKpa();
        Double volumeM3 = building.volumeM3(pour);
        if (peakKpa <= limitKpa || volumeM3 == null) {
            return new SlabState.Forecast(Math.max(peakKpa, loadKpa), null);
        }
        Tiling top = assembly.tiling(0);
        double[] footprint = building.footprint(pour);
        int[] over = assembly.floor(slab).plan() == null || assembly.floor(0).plan() == null
                ? top.zone(Tiling.WHOLE_FLOOR).tiles()
                : top.tilesIn(zone.shape());
        double toCome = Arrays.stream(over)
                .mapToDouble(tile -> footprint[tile] * top.tiles().get(tile).areaM2() * (1 - estimate.filled()[tile]))
                .sum();
        double whole = IntStream.range(0, footprint.length)
                .mapToDouble(tile -> footprint[tile] * top.tiles().get(tile).areaM2())
                .sum();
        return new SlabState.Forecast(
                peakKpa,
                loadKpa >= limitKpa ? 0 : volumeM3 * toCome / whole * (limitKpa - loadKpa) / (peakKpa - loadKpa));
    }
}
