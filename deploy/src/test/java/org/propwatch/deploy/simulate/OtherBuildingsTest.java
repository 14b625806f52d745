package org.propwatch.deploy.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.research.Comparison;
import org.propwatch.analysis.research.StiffnessFit;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.structure.Assembly;

/**
 * The live model on simulated buildings unlike Riverside. Their truth comes from PropWatch's own plate solver with other
 * stiffnesses, preloads and weather, so this checks the estimate and not the solver.
 */
class OtherBuildingsTest {
    @ParameterizedTest
    @CsvSource({"2, 2, 6.0, 200, 2, 11", "4, 1, 8.4, 300, 2, 12", "2, 3, 7.2, 250, 1, 13"})
    void loadsAreNearTheTruthAndOnlyRealFaultsRaiseStructuralAlarms(
            int across, int up, double spanM, int thicknessMm, int levels, long seed) {
        Bays bays = new Bays(across, up, spanM, thicknessMm, levels, 6);
        for (Scenario scenario : List.of(Scenario.NORMAL, Scenario.HEATWAVE, Scenario.GAUGE_FAULTS)) {
            Trial run = new Trial(bays, Placing.STRIPS, scenario, seed);
            assertNearTheTruth(run.score());
            assertThat(run.alarms().stream().map(Alarm::kind).distinct())
                    .as("%s %s", scenario, run.alarms())
                    .containsExactlyInAnyOrderElementsOf(
                            scenario == Scenario.GAUGE_FAULTS
                                    ? List.of(Alarm.Kind.SENSOR_FAULT, Alarm.Kind.STALE)
                                    : List.of());
        }
        Map.of(Scenario.PROPS_REMOVED, Alarm.Kind.PROP_UNLOADED, Scenario.HEAPED, Alarm.Kind.DEVIATION)
                .forEach((scenario, kind) -> {
                    Trial run = new Trial(bays, Placing.STRIPS, scenario, seed);
                    Instant fault = Bays.START.plus(Duration.ofHours(5));
                    assertThat(run.alarms())
                            .allMatch(alarm -> !alarm.raisedAt().isBefore(fault))
                            .filteredOn(alarm -> !alarm.raisedAt().isAfter(fault.plusMillis(Trial.INTERVAL_MS)))
                            .extracting(Alarm::kind)
                            .contains(kind);
                    run.states.stream()
                            .filter(state -> !state.at().isBefore(fault))
                            .forEach(state -> run.eachBay(state, (slab, truth) -> {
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
                                                    || run.alarms().stream()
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

    @ParameterizedTest
    @EnumSource(names = {"STRIPS", "ROWS", "LAYERS"})
    void theOrderInWhichPropsTakeUpLoadShowsWhereTheConcreteIsOnAThinSlab(Placing placing) {
        Trial run = new Trial(new Bays(3, 2, 6.6, 225, 2, 6), placing, Scenario.HEATWAVE, 13);
        assertNearTheTruth(run.score());
        assertThat(run.alarms()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"DIAGONAL", "FAN", "BOTH_ENDS", "SCATTERED"})
    void anUntidyPourRaisesNothingAndKeepsAnHonestBand(Placing placing) {
        for (long seed = 11; seed <= 16; seed++) {
            Trial run = new Trial(new Bays(2, 3, 7.2, 250, 1, 6), placing, Scenario.HEATWAVE, seed);
            assertThat(run.alarms()).isEmpty();
            assertThat(run.score().held()).isGreaterThanOrEqualTo(0.9);
        }
    }

    private static void assertNearTheTruth(Trial.Score score) {
        assertThat(score.outside()).as("%s", score).isLessThan(0.08);
        assertThat(score.inPour()).as("%s", score).isLessThan(0.15);
        assertThat(score.held()).as("%s", score).isGreaterThanOrEqualTo(0.9);
        assertThat(score.widthKpa()).as("%s", score).isLessThan(1.5);
    }

    @Test
    void theFitFindsTheTrueRatioOfStiffness() {
        Trial run = new Trial(new Bays(2, 2, 6.0, 200, 2, 6), Placing.STRIPS, Scenario.NORMAL, 11);
        Site site = run.engine.site();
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
