package org.propwatch.analysis.engine;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.estimate.Chain;
import org.propwatch.analysis.estimate.Estimate;
import org.propwatch.analysis.estimate.Estimator;
import org.propwatch.analysis.estimate.Observation;
import org.propwatch.analysis.gauge.Measurement;
import org.propwatch.analysis.plan.Layout;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.prop.Capacity;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.PropSet;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.state.GaugeState;
import org.propwatch.analysis.state.PropState;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.structure.Building;
import org.propwatch.analysis.structure.DeckLoads;
import org.propwatch.analysis.structure.SlabLoads;
import org.propwatch.analysis.structure.Vectors;
import org.propwatch.analysis.timeline.Stage;

/** Puts one chain's estimate into a state for each standing prop and each listed falsework leg. */
final class PropReport {
    /** Assumed: continuous bearers give a leg up to this share more, or less, than the area nearest to it. */
    private static final double LEG_BAND = 0.25;

    private final Building building;
    private final Site site;
    private final Stage stage;
    private final Chain chain;
    private final Assembly assembly;
    private final Estimator.Result result;
    private final Estimate estimate;

    PropReport(Building building, Stage stage, Chain chain, Estimator.Result result) {
        this.building = building;
        site = building.site();
        this.stage = stage;
        this.chain = chain;
        this.result = result;
        assembly = chain.assembly();
        estimate = result.estimate();
    }

    List<PropState> props() {
        List<PropState> states =
                new ArrayList<>(estimate.seen().legs().stream().map(this::leg).toList());
        states.addAll(ungaugedLegs());
        for (int level = 0; level < assembly.levels(); level++) {
            Map<Integer, String> zones = new HashMap<>();
            for (Tiling.Zone zone : assembly.tiling(level).zones()) {
                Arrays.stream(assembly.propsIn(level, zone)).forEach(prop -> zones.putIfAbsent(prop, zone.id()));
            }
            Floor floor = assembly.floor(level);
            Double allowedKn = Capacity.of(site, assembly.props(level), floor).allowedKn();
            assembly.propsOf(level)
                    .filter(prop -> estimate.seen().standing()[prop])
                    .forEach(prop ->
                            states.add(prop(prop, floor, zones.getOrDefault(prop, Tiling.WHOLE_FLOOR), allowedKn)));
        }
        return states;
    }

    private PropState prop(int prop, Floor floor, String zone, @Nullable Double allowedKn) {
        String id = assembly.position(prop).id();
        Measurement measured = estimate.seen().of(prop);
        Long sinceMs = stage.of(floor).installedMs().get(id);
        boolean live = measured != null && measured.isLive();
        boolean backed = result.basis() == Estimator.Basis.MEASURED;
        // With no reading behind the estimate, a force would be the prediction under another name.
        Double forceKn = live
                ? Double.valueOf(bestKn(prop, requireNonNull(measured)))
                : backed ? Double.valueOf(estimate.forceKn()[prop]) : null;
        double doubtKn = live && !estimate.seen().usable()[prop]
                ? requireNonNull(measured).doubt()
                : estimate.doubtKn()[prop];
        Estimate.Split split = estimate.split();
        Estimate.End end = estimate.end();
        return new PropState(
                floor.id(),
                id,
                live ? PropState.Source.MEASURED : PropState.Source.INFERRED,
                forceKn,
                forceKn == null || result.beforePour() == null ? null : forceKn - beforeKn(prop, live),
                chain.refusal() == null ? estimate.predictedKn()[prop] : null,
                allowedKn,
                readAt(measured),
                false,
                zone,
                forceKn == null ? null : Math.max(Math.min(0, forceKn), forceKn - SlabReport.BAND * doubtKn),
                forceKn == null ? null : forceKn + SlabReport.BAND * doubtKn,
                backed && (!live || estimate.seen().usable()[prop]) ? estimate.expectedKn()[prop] : null,
                end == null ? null : end.forceKn()[prop],
                estimate.lost()[prop],
                forceKn == null
                        ? null
                        : new PropState.Parts(
                                split.preloadKn()[prop],
                                forceKn - split.preloadKn()[prop] - split.heatKn()[prop],
                                split.heatKn()[prop],
                                Math.abs(split.heatRangeKn()[prop])),
                measured == null ? null : GaugeState.of(measured, sinceMs, site.limits()));
    }

    /** A gauge on a fallback is weighed against the model, unless it is too far from it for the fallback to be the cause. */
    private double bestKn(int prop, Measurement measured) {
        double readKn = requireNonNull(measured.value());
        boolean explained =
                estimate.seen().usable()[prop] && Math.abs(readKn - estimate.forceKn()[prop]) < 2 * measured.doubt();
        return explained ? estimate.forceKn()[prop] : readKn;
    }

    private double beforeKn(int prop, boolean live) {
        Measurement before = requireNonNull(result.beforePour()).of(prop);
        return live && before != null && before.value() != null
                ? before.value()
                : estimate.split().baselineKn()[prop];
    }

    private PropState leg(Observation.Leg leg) {
        Stage.Fitting fitting = leg.fitting();
        Double forceKn = leg.measured().isLive() ? leg.measured().value() : null;
        SlabLoads loads = estimate.predictedLoads().get(0);
        double falseworkKn = Vectors.dot(leg.carriedM2(), loads.falseworkKpa())
                + DeckLoads.onLegsKn(building, requireNonNull(fitting.legOf()), stage)[
                        fitting.props().layout().ids().indexOf(fitting.position())];
        double predictedKn = Vectors.dot(leg.carriedM2(), loads.appliedKpa());
        // A leg that has shown more than was predicted is expected to keep it.
        double appliedKn = Math.max(leg.leastKn(), predictedKn);
        boolean striking = stage.strikeStartMs(requireNonNull(fitting.legOf())) != null;
        return new PropState(
                fitting.floor().id(),
                fitting.position(),
                forceKn == null ? PropState.Source.INFERRED : PropState.Source.MEASURED,
                forceKn,
                leg.changeKn(),
                falseworkKn + predictedKn,
                Capacity.of(site, fitting.props(), fitting.floor()).allowedKn(),
                readAt(leg.measured()),
                true,
                Tiling.WHOLE_FLOOR,
                null,
                null,
                leg.changeKn() == null ? null : falseworkKn + (striking ? leg.leastKn() : appliedKn),
                null,
                leg.changeKn() != null
                        && site.limits()
                                .isUnloaded(
                                        leg.changeKn(),
                                        estimate.filled().length == 0 && !striking ? appliedKn : leg.leastKn()),
                null,
                GaugeState.of(leg.measured(), fitting.sinceMs(), site.limits()));
    }

    /** Each carries the part of the pour that is nearest to it, and any load found there, which may be on the deck. */
    private List<PropState> ungaugedLegs() {
        Map<String, PropState> states = new LinkedHashMap<>();
        Floor support = assembly.floor(0);
        SlabLoads loads = estimate.loads().get(0);
        SlabLoads predicted = estimate.predictedLoads().get(0);
        Estimate.End end = estimate.end();
        for (Pour pour : building.poursOn(support)) {
            PropSet legs = pour.falsework();
            Floor floor = pour.floor();
            if (legs == null || stage.isStruck(pour)) {
                continue;
            }
            double[] deckKn = DeckLoads.onLegsKn(building, pour, stage);
            if (stage.of(pour) == null && !Vectors.isAny(deckKn)) {
                continue;
            }
            double[][] carriedM2 = building.legsM2(legs.layout(), support);
            Double allowedKn = Capacity.of(site, legs, floor).allowedKn();
            for (int leg = 0; leg < legs.count(); leg++) {
                Layout.Position position = legs.layout().positions().get(leg);
                // A leg on the mirror edge of a panel carries as much again from the bay beyond.
                double[] m2 = Vectors.times(
                        1
                                / (floor.plan() == null || position.at() == null
                                        ? 1
                                        : floor.plan().shareAt(position.at())),
                        carriedM2[leg]);
                double falseworkKn = Vectors.dot(m2, loads.falseworkKpa()) + deckKn[leg];
                double forceKn = falseworkKn
                        + Vectors.dot(m2, loads.appliedKpa())
                        + Math.max(0, Vectors.dot(m2, loads.unexplainedKpa()));
                double fullKn = end == null
                        ? forceKn
                        : forceKn
                                + Vectors.dot(
                                        m2, Vectors.minus(end.loads().get(0).appliedKpa(), loads.appliedKpa()));
                boolean between = estimate.filled().length > 0 || stage.strikeStartMs(pour) != null;
                if (stage.fitting(floor, legs, position.id()) == null) {
                    states.put(
                            position.id(),
                            new PropState(
                                    floor.id(),
                                    position.id(),
                                    PropState.Source.INFERRED,
                                    forceKn,
                                    forceKn - falseworkKn,
                                    falseworkKn + Vectors.dot(m2, predicted.appliedKpa()),
                                    allowedKn,
                                    null,
                                    true,
                                    Tiling.WHOLE_FLOOR,
                                    between ? falseworkKn : (1 - LEG_BAND) * forceKn,
                                    (1 + LEG_BAND) * fullKn,
                                    forceKn,
                                    end == null ? null : fullKn,
                                    false,
                                    null,
                                    null));
                }
            }
        }
        return List.copyOf(states.values());
    }

    static @Nullable Instant readAt(@Nullable Measurement measured) {
        return measured == null || measured.readMs() == null ? null : Instant.ofEpochMilli(measured.readMs());
    }
}
