package org.propwatch.deploy;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.engine.Analysis;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.gauge.MemoryHistory;
import org.propwatch.analysis.research.Comparison;
import org.propwatch.analysis.research.StiffnessFit;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.sitefile.SiteFile;
import org.propwatch.analysis.state.PourState;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.analysis.state.SlabState;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.deploy.simulate.Programme;
import org.propwatch.deploy.simulate.Scenario;
import org.propwatch.deploy.simulate.Simulation;
import org.propwatch.deploy.simulate.TrueBuilding;

/**
 * The live model on simulated buildings unlike Riverside. Their truth comes from PropWatch's own plate solver with other
 * stiffnesses, preloads and weather, so this checks the estimate and not the solver.
 */
class OtherBuildingsTest {
    private static final Instant START = Instant.parse("2026-06-09T07:00:00Z");
    private static final long INTERVAL_MS = 600_000;

    private record Run(Simulation simulation, Engine engine, Analysis analysis, List<SiteState> states) {}

    /** So many bays of this span, with nine props in each, and a gauge on the middle one and on a corner one of each bay. */
    private static Site building(int across, int up, double spanM, int thicknessMm, int levels) {
        BiFunction<Integer, Boolean, String> lines = (bays, props) -> IntStream.rangeClosed(0, 4 * bays)
                .filter(i -> (i % 4 != 0) == props)
                .mapToObj(i -> String.valueOf(i * spanM / 4))
                .collect(joining(", ", "[", "]"));
        List<String> upper = new ArrayList<>();
        List<String> lower = new ArrayList<>();
        for (int bay = 0; bay < across * up; bay++) {
            char letter = (char) ('A' + 3 * (bay % across));
            int number = 3 * (bay / across) + 1;
            Collections.addAll(upper, "" + (char) (letter + 1) + (number + 1), "" + letter + number);
            lower.add("" + (char) (letter + 1) + (number + 1));
        }
        BiFunction<String, List<String>, String> props =
                (level, at) -> "{type: p, layout: g, preload_kn: 6, instruments: {"
                        + at.stream().map(id -> id + ": " + level + id).collect(joining(", ")) + "}}";
        Site site = SiteFile.parse(
                """
        format: 1
        id: other
        timezone: Europe/Madrid
        concretes: {c: {fcu_mpa: 40}}
        prop_types: {p: {material: aluminium, stiffness_kn_per_mm: 25, ea_kn: 90000, safe_load_kn: 90}}
        limits: {stale_after_s: 1500}
        plans: {f: {outline_m: [[0, 0], [%1$s, 0], [%1$s, %2$s], [0, %2$s]], columns: [{grid: {x_m: %3$s, y_m: %4$s}, size_mm: [350, 350]}]}}
        layouts: {g: {grid: {x_m: %5$s, y_m: %6$s}}}
        instruments: {%7$s}
        floors:
          - &slab {id: L1, plan: f, concrete: c, thickness_mm: %8$d, clear_height_m: 3, service_kpa: %9$s, column_temperature: column/t}
          - {<<: *slab, id: L2, backprops: %10$s}
          - {<<: *slab, id: L3, backprops: %11$s}
          - {<<: *slab, id: L4}
        pours: [{id: L4, floor: L4, backprop_levels: %12$d, falsework_kpa: 0.5}]
        events: [%13$s]
        """.formatted(
                        across * spanM,
                        up * spanM,
                        lines.apply(across, false),
                        lines.apply(up, false),
                        lines.apply(across, true),
                        lines.apply(up, true),
                        Stream.concat(
                                        upper.stream().map(id -> "u" + id),
                                        lower.stream().map(id -> "l" + id))
                                .map(id -> "%1$s: {strain: [%1$s/a, %1$s/b], temperature: %1$s/t, thermal_ue_per_c: 9}"
                                        .formatted(id))
                                .collect(joining(", ")),
                        thicknessMm,
                        0.046 * thicknessMm,
                        props.apply("l", lower),
                        props.apply("u", upper),
                        levels,
                        Stream.of("L1", "L2", "L3")
                                .map("{at: 2026-06-01, type: strength, floor: %s, cube_mpa: 44}"::formatted)
                                .collect(joining(", "))),
                "other.yaml");
        return site.withEvents(Stream.concat(
                        site.events().stream(),
                        Programme.events(site, site.pours().get(0), START, Duration.ofHours(4)).stream())
                .toList());
    }

    private static Run run(Site site, Scenario scenario, long seed) {
        Simulation simulation = new Simulation(site, site.pours().get(0), scenario, seed, INTERVAL_MS);
        MemoryHistory history = new MemoryHistory();
        simulation.times().forEach(timeMs -> simulation.at(timeMs).forEach(history::add));
        Engine engine = new Engine(site, history);
        List<SiteState> states = new ArrayList<>();
        Analysis analysis = Analysis.of(engine, List.of(), states::add);
        states.removeIf(state -> state.at().isBefore(START.minus(Duration.ofMinutes(90))));
        return new Run(simulation, engine, analysis, states);
    }

    private static void eachBay(Run run, SiteState state, BiConsumer<SlabState, Double> check) {
        TrueBuilding.Truth truth =
                run.simulation.truth().at(state.at().toEpochMilli()).get(0);
        Assembly assembly = truth.response().assembly();
        for (int i = 0; i <= assembly.levels(); i++) {
            int slab = i;
            state.slabs().stream()
                    .filter(each -> each.checked()
                            && each.floor().equals(assembly.floor(slab).id()))
                    .forEach(each -> check.accept(
                            each, truth.loadKpa(slab, assembly.tiling(slab).zone(each.zone()))));
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 2, 6.0, 200, 2, 11", "4, 1, 8.4, 300, 2, 12", "2, 3, 7.2, 250, 1, 13"})
    void loadsAreNearTheTruthAndOnlyRealFaultsRaiseStructuralAlarms(
            int across, int up, double spanM, int thicknessMm, int levels, long seed) {
        Site site = building(across, up, spanM, thicknessMm, levels);
        for (Scenario scenario : List.of(Scenario.NORMAL, Scenario.HEATWAVE, Scenario.GAUGE_FAULTS)) {
            Run run = run(site, scenario, seed);
            DoubleSummaryStatistics held = new DoubleSummaryStatistics();
            DoubleSummaryStatistics width = new DoubleSummaryStatistics();
            for (SiteState state : run.states) {
                eachBay(run, state, (slab, truth) -> {
                    assertThat(slab.loadKpa())
                            .as("%s %s %s", scenario, slab.label(), state.at())
                            .isCloseTo(
                                    truth,
                                    withinPercentage(state.pours().get(0).phase() == PourState.Phase.POURING ? 15 : 8));
                    held.accept(slab.lowKpa() <= truth && truth <= slab.highKpa() ? 1 : 0);
                    width.accept(slab.highKpa() - slab.lowKpa());
                });
            }
            assertThat(held.getAverage()).as("%s", scenario).isGreaterThanOrEqualTo(0.9);
            assertThat(width.getAverage()).isLessThan(1.5);
            assertThat(run.analysis.alarms().stream().map(Alarm::kind).distinct())
                    .as("%s %s", scenario, run.analysis.alarms())
                    .containsExactlyInAnyOrderElementsOf(
                            scenario == Scenario.GAUGE_FAULTS
                                    ? List.of(Alarm.Kind.SENSOR_FAULT, Alarm.Kind.STALE)
                                    : List.of());
        }
        Map.of(Scenario.PROPS_REMOVED, Alarm.Kind.PROP_UNLOADED, Scenario.HEAPED, Alarm.Kind.DEVIATION)
                .forEach((scenario, kind) -> {
                    Run run = run(site, scenario, seed);
                    Instant fault = START.plus(Duration.ofHours(5));
                    assertThat(run.analysis.alarms())
                            .allMatch(alarm -> !alarm.raisedAt().isBefore(fault))
                            .filteredOn(alarm -> !alarm.raisedAt().isAfter(fault.plusMillis(INTERVAL_MS)))
                            .extracting(Alarm::kind)
                            .contains(kind);
                    run.states.stream()
                            .filter(state -> !state.at().isBefore(fault))
                            .forEach(state -> eachBay(run, state, (slab, truth) -> {
                                if (slab.label()
                                        .equals("L3 "
                                                + run.simulation
                                                        .truth()
                                                        .faultyZone()
                                                        .id())) {
                                    assertThat(slab.loadKpa() / truth)
                                            .as("%s %s", scenario, state.at())
                                            .isBetween(0.92, 1.12);
                                    assertThat(truth <= slab.limitKpa()
                                                    || run.analysis.alarms().stream()
                                                            .anyMatch(alarm -> alarm.key()
                                                                            .equals(new Alarm.Key(
                                                                                    Alarm.Kind.SLAB_OVERLOAD,
                                                                                    "L3",
                                                                                    slab.zone()))
                                                                    && alarm.wasActiveAt(state.at())))
                                            .as("an overload has its alarm")
                                            .isTrue();
                                }
                            }));
                });
    }

    @Test
    void theFitFindsTheTrueRatioOfStiffness() {
        Site site = building(2, 2, 6.0, 200, 2);
        Run run = run(site, Scenario.NORMAL, 11);
        Instant end = run.states.get(run.states.size() - 1).at();
        Assembly truth =
                run.simulation.truth().at(end.toEpochMilli()).get(0).response().assembly();
        Assembly stated = run.engine.chainsAt(end.toEpochMilli()).get(0).assembly();
        double trueFactor = 0.5
                * truth.slabs().get(0).modulusGpa()
                / stated.slabs().get(0).modulusGpa()
                * stated.stiffnessKnPerMm(0)
                / truth.stiffnessKnPerMm(0);
        StiffnessFit fit = Comparison.of(run.engine, site.pours().get(0), end).fit();
        assertThat(fit.stiffnessFactor().value()).isCloseTo(trueFactor, withinPercentage(10));
        assertThat(trueFactor)
                .isBetween(fit.stiffnessFactor().low(), fit.stiffnessFactor().high());
    }
}
