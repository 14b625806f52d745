package org.propwatch.analysis.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.propwatch.analysis.Bench;
import org.propwatch.analysis.Examples;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.concrete.Strength;
import org.propwatch.analysis.estimate.Estimate;
import org.propwatch.analysis.state.Answer;
import org.propwatch.analysis.state.FloorState;
import org.propwatch.analysis.state.PropState;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.analysis.state.SlabState;

class EngineTest {
    private static final double NONE = Double.NaN;

    @Test
    void stGeorgeWharfGivesVollumsTable5AndARedAlarmOnTheTopSlab() {
        Analysis analysis = Analysis.of(
                Examples.engine(Examples.site("st-george-wharf"), Examples.readings("st-george-wharf/readings.csv")),
                List.of(Instant.parse("2002-03-16T12:00:00Z"), Instant.parse("2002-03-15T18:00:00Z")),
                state -> {});
        SiteState read = analysis.states().get(0);
        assertThat(read.slabs().stream().mapToDouble(SlabState::loadKpa).toArray())
                .containsExactly(new double[] {9.47, 7.27, 7.75}, within(0.02));
        assertThat(read.slabs().stream().mapToDouble(SlabState::predictedKpa).toArray())
                .containsExactly(new double[] {9.49, 7.47, 7.53}, within(0.02));
        assertThat(read.slabs().get(0).loadingFactor()).isCloseTo(1.04, within(0.01));
        assertThat(read.slabs().get(0).crackingFactor()).isCloseTo(1.10, within(0.01));
        assertThat(Examples.prop(read, "L5", "HI").changeKn()).isCloseTo(32.85, within(1e-9));
        assertThat(analysis.alarms())
                .extracting(Alarm::kind, Alarm::severity, Alarm::floor, Alarm::raisedAt)
                .containsExactly(tuple(Alarm.Kind.SLAB_OVERLOAD, Alarm.Severity.RED, "L5", read.at()));

        SiteState unread = analysis.states().get(1);
        assertThat(unread.slabs().get(0).basis()).isEqualTo(SlabState.Basis.UNMEASURED);
        assertThat(unread.slabs().get(0).loadKpa()).isCloseTo(9.49, within(0.01));
        assertThat(unread.answer().headline()).isEqualTo("Not measured");
    }

    @Test
    void insideTheDeviationThresholdPlainEquilibriumStands() {
        Bench bench = new Bench().poured().forces(4, 16, 16, 16, 16);
        assertThat(bench.top(4).loadKpa()).isCloseTo(6 + 6 - 16 / 5.0, within(1e-9));
        assertThat(Examples.slab(bench.state(4), "L1", "all").loadKpa()).isCloseTo(6 + 16 / 5.0, within(1e-9));
        assertThat(bench.state(4).answer().headline()).isEqualTo("Within limits");
        assertThat(bench.timeline()).isEmpty();
    }

    @Test
    void beyondItExtraForceIsExtraLoadNotARelievedSlab() {
        Bench bench = new Bench().poured().forces(4, 20, 20, 20, 20);
        assertThat(bench.top(4).loadKpa()).isCloseTo(6 + 3 / 0.3 - 4, within(0.05));
        assertThat(bench.timeline()).containsExactly("slab_overload red all 4-", "deviation amber all 4-");
    }

    @Test
    void loadThatWasThereBeforeThePourIsNotTakenForPreload() {
        Bench bench = new Bench()
                .installed(0)
                .forces(1, 5, 5, 5, 5)
                .forces(2, 11, 11, 11, 11)
                .event(3, "pour_start, pour: L3")
                .event(4, "pour_end, pour: L3")
                .forces(5, 20, 20, 20, 20);
        assertThat(bench.top(5).loadKpa()).isCloseTo(6 + 6 + 1.2 / 0.3 - 4, within(0.1));
    }

    @Test
    void aReadingFromBeforeMaterialsWereTakenAwayIsNoBaselineForThePour() {
        Bench bench = new Bench()
                .installed(0)
                .forces(0.5, 5, 5, 5, 5)
                .event(1, "stored_load, floor: L2, kpa: 4")
                .forces(1.5, 11, 11, 11, 11)
                .event(2, "stored_load, floor: L2, kpa: 0")
                .event(3, "pour_start, pour: L3")
                .event(4, "pour_end, pour: L3")
                .forces(5, 14, 14, 14, 14);
        assertThat(bench.top(5).loadKpa()).isCloseTo(6 + 6 - 14 / 5.0, within(1e-9));
        assertThat(bench.timeline()).isEmpty();
    }

    @Test
    void loggedMaterialsAreNoDeviation() {
        Bench bench = new Bench()
                .installed(0)
                .forces(1, 5, 5, 5, 5)
                .event(2, "stored_load, floor: L2, kpa: 4")
                .forces(3, 11, 11, 11, 11);
        assertThat(bench.top(3).loadKpa()).isCloseTo(6 + 4 - 2.2, within(1e-9));
        assertThat(bench.timeline()).isEmpty();
    }

    @Test
    void aLostPropTakesItsUngaugedNeighboursWithIt() {
        Bench bench = new Bench().onlyA("{force: a/kn}").poured().forces(4, 14).forces(5, 0);
        assertThat(bench.top(4).loadKpa()).isCloseTo(9.2, within(0.01));
        assertThat(Examples.prop(bench.state(4), "L2", "B").source()).isEqualTo(PropState.Source.INFERRED);
        assertThat(bench.top(5).loadKpa()).isCloseTo(12, within(1e-9));
        assertThat(bench.timeline()).contains("slab_overload red all 5-", "prop_unloaded red A 5-");
        assertThat(new Bench()
                        .installed(0)
                        .forces(1, 5, 5, 5, 5)
                        .forces(2, 0.5, 5, 5, 5)
                        .timeline())
                .containsExactly("prop_unloaded amber A 2-");
    }

    @Test
    void aLostPropDoesNotGetItsLoadBackByFallingSilent() {
        Bench lost = new Bench().poured().forces(4, 0, 14, 14, 14).forces(20, NONE, 14, 14, 14);
        assertThat(lost.top(20).loadKpa()).isCloseTo(6 + 6 - 3 * 14 / 20.0, within(1e-9));
        // One that was last heard at its preload, before the pour, has lost nothing.
        Bench silent =
                new Bench().with("concrete_kpa: 6", "concrete_kpa: 20").poured().forces(20, NONE, 35, 35, 35);
        assertThat(silent.top(20).loadKpa()).isCloseTo(6 + 20 - 35 / 5.0, within(0.05));
    }

    @Test
    void duringAPourTheLoadComesFromTheTotalsElseFromTheProps() {
        Supplier<Bench> pouring =
                () -> new Bench().installed(0).forces(1, 5, 5, 5, 5).event(2, "pour_start, pour: L3");
        SlabState inferred = pouring.get().forces(4, 9.5, 9.5, 9.5, 9.5).top(4);
        assertThat(inferred.sum().appliedKpa()).isCloseTo(3, within(0.05));
        assertThat(inferred.appliedFrom()).isEqualTo(Estimate.AppliedFrom.INFERRED);
        assertThat(pouring.get()
                        .event(4, "placed, pour: L3, total_m3: 3.75")
                        .forces(4, 10.5, 10.5, 10.5, 10.5)
                        .top(4)
                        .sum()
                        .appliedKpa())
                .isCloseTo(4.5, within(0.03));
    }

    @Test
    void gaugedFalseworkLegsMeasureTheAppliedLoad() {
        Bench bench = new Bench()
                .with("instruments:\n  A:", "instruments:\n  G: {force: g/kn}\n  A:")
                .with(
                        "method: fixed-share",
                        "method: fixed-share, falsework: {type: alu, layout: four, instruments: {A: G}}")
                .poured()
                .read(1, "g/kn", 2)
                .forces(4, 15.5, 15.5, 15.5, 15.5)
                .read(4, "g/kn", 2 + 7 * 5);
        assertThat(bench.top(4).sum().appliedKpa()).isCloseTo(7, within(0.05));
        assertThat(bench.top(4).appliedFrom()).isEqualTo(Estimate.AppliedFrom.LEGS);
    }

    @Test
    void aForecastComesBeforeTheLimitWithThePeakAndTheConcreteLeft() {
        Bench bench = new Bench()
                .with("service_kpa: 11", "service_kpa: 8.6")
                .installed(0)
                .forces(1, 5, 5, 5, 5)
                .event(2, "pour_start, pour: L3")
                .event(4, "placed, pour: L3, total_m3: 2.5")
                .forces(4, 9.5, 9.5, 9.5, 9.5);
        assertThat(bench.top(4).forecast().peakKpa()).isCloseTo(9.2, within(0.03));
        assertThat(bench.top(4).forecast().leftM3()).isCloseTo(2.5 * (8.6 - 7.1) / (9.2 - 7.1), within(0.05));
        assertThat(bench.timeline()).contains("forecast amber all 4-");
    }

    @Test
    void unknownNeverLooksSafe() {
        Bench bench = new Bench().poured().forces(4, 14, 14, 14, 14);
        assertThat(bench.state(3.5).answer().headline()).isEqualTo("Not measured");
        assertThat(bench.state(20).answer().headline()).isEqualTo("No data");
        assertThat(bench.top(20).basis()).isEqualTo(SlabState.Basis.STALE);
        assertThat(bench.propA(20).forceKn()).isNull();
        Bench ageless = new Bench()
                .with("type: strength, floor: L2", "type: strength, floor: L1")
                .poured()
                .forces(4, 14, 14, 14, 14);
        assertThat(ageless.top(4).limitKpa()).isNull();
        assertThat(ageless.state(4).answer().headline()).isEqualTo("Not checked");
    }

    @Test
    void aValueHoveringAtALimitForAnHourIsOneAlarm() {
        Bench bench = new Bench().with("safe_load_kn: 70", "safe_load_kn: 14").poured();
        IntStream.range(4, 64)
                .forEach(minute ->
                        bench.forces(minute, minute % 2 == 0 ? 14.1 : minute % 3 == 0 ? 11.1 : 13.9, 11, 11, 11));
        IntStream.range(64, 70).forEach(minute -> bench.forces(minute, 10.5, 11, 11, 11));
        assertThat(bench.timeline())
                .filteredOn(alarm -> alarm.startsWith("prop_overload"))
                .containsExactly("prop_overload red A 4-66");
    }

    @Test
    void missingDataNeverClearsAnAlarm() {
        Bench bench = new Bench().poured().forces(4, 75, 14, 14, 14);
        IntStream.range(5, 30).forEach(minute -> bench.forces(minute, NONE, 14, 14, 14));
        assertThat(bench.timeline()).contains("prop_overload red A 4-", "slab_overload red all 4-", "stale amber A 9-");
    }

    @Test
    void ungaugedNeighboursOfAnOverloadedGaugeAreNotFurtherAlarms() {
        assertThat(new Bench().onlyA("{force: a/kn}").poured().forces(4, 90).timeline())
                .filteredOn(alarm -> alarm.startsWith("prop_overload"))
                .containsExactly("prop_overload red A 4-");
    }

    @Test
    void anAlarmThatIsWaitingToClearDoesNotPassItsOldFiguresOffAsPresent() {
        Answer answer = new Bench()
                .poured()
                .forces(4, 75, 14, 14, 14)
                .forces(5, 14, 14, 14, 14)
                .state(5)
                .answer();
        assertThat(answer.level()).isEqualTo(Answer.Level.RED);
        assertThat(answer.detail()).startsWith("Not yet cleared since 10 Mar 2026 08:04, when it said: ");
    }

    @Test
    void duringAPourAGaugeThatReportsLaterThanTheRestIsNotTakenForALostProp() {
        Supplier<Bench> pouring = () -> new Bench()
                .with("concrete_kpa: 6", "concrete_kpa: 12")
                .with("service_kpa: 11", "service_kpa: 20")
                .with("preload_kn: 5", "preload_kn: 3.5")
                .with("events:", "limits: {stale_after_s: 3600}\nevents:")
                .installed(0)
                .forces(1, 3.5, 3.5, 3.5, 3.5)
                .event(2, "pour_start, pour: L3");
        assertThat(pouring.get()
                        .forces(3, 3.5, 3.5, 3.5, 3.5)
                        .forces(40, NONE, 21, 21, 21)
                        .timeline())
                .isEmpty();
        assertThat(pouring.get()
                        .forces(3, 3.5, 3.5, 3.5, 3.5)
                        .forces(40, 0, 21, 21, 21)
                        .timeline())
                .contains("prop_unloaded red A 40-");
        Bench lost = pouring.get().forces(3, 0, 3.5, 3.5, 3.5).forces(40, NONE, 21, 21, 21);
        assertThat(lost.propA(40).forceKn()).isZero();
    }

    @Test
    void anOverloadBetweenTwoStepsOfTheModelIsStillSeen() {
        assertThat(new Bench()
                        .installed(0)
                        .forces(1, 5)
                        .forces(2, 75)
                        .forces(2.005, 5)
                        .timeline())
                .contains("prop_overload red A 2-");
    }

    @Test
    void anInstrumentOutOfServiceRaisesNothingAndItsPropIsInferred() {
        Bench bench = new Bench()
                .poured()
                .event(3, "out_of_service, instruments: [A]")
                .forces(4, 0, 14, 14, 14)
                .forces(8, NONE, 14, 14, 14)
                .forces(12, NONE, 14, 14, 14);
        assertThat(bench.timeline()).isEmpty();
        assertThat(bench.propA(12).forceKn()).isCloseTo(14, within(0.1));
    }

    @Test
    void backpropsRemovedBeforeTheFloorIsStruckRaiseSequence() {
        Supplier<Bench> poured = () -> new Bench()
                .poured()
                .event(4, "strength, floor: L3, cube_mpa: 30")
                .forces(4, 14, 14, 14, 14)
                .forces(7, 0)
                .forces(11, 0);
        assertThat(poured.get()
                        .event(6, "backprops_removed, floor: L2")
                        .event(8, "struck, floor: L3")
                        .timeline())
                .containsExactlyInAnyOrder("slab_overload red all 6-11", "sequence red all 6-11");
        assertThat(poured.get()
                        .event(5, "struck, floor: L3")
                        .event(6, "backprops_removed, floor: L2")
                        .timeline())
                .isEmpty();
    }

    @Test
    void swayIsJudgedFromTheZeroOnBothAxes() {
        Bench bench = new Bench()
                .with("instruments:\n  A:", "instruments:\n  T: {tilt: [t/x, t/y], floor: L3}\n  A:")
                .read(-1, "t/x", 1, "t/y", 0)
                .event(-1, "zero, instruments: [T]")
                .poured()
                .read(3, "t/x", 1.08, "t/y", 0)
                .read(4, "t/x", 1.08, "t/y", 0.04);
        assertThat(bench.timeline()).containsExactly("sway amber T 4-");
    }

    @Test
    void coldPropsShedRealLoadWithinVollumsTwoBounds() {
        Bench bench = new Bench()
                .onlyA("{force: a/kn, temperature: a/t}")
                .with("timezone", "limits: {stale_after_s: 9999}\ntimezone")
                .installed(0)
                .read(1, "a/kn", 5, "a/t", 15)
                .read(120, "a/kn", 3.5, "a/t", 8);
        PropState.Parts parts = bench.propA(120).parts();
        assertThat(parts.temperatureKn()).isNegative();
        assertThat((parts.temperatureKn() - parts.temperatureRangeKn())
                        / (parts.temperatureKn() + parts.temperatureRangeKn()))
                .isCloseTo(23.0 / 13, within(1e-6));
        assertThat(parts.preloadKn() + parts.loadKn() + parts.temperatureKn()).isCloseTo(3.5, within(1e-9));
        assertThat(bench.top(120).loadKpa()).isCloseTo(6 - 3.5 / 5, within(0.05));
        assertThat(bench.timeline()).isEmpty();
    }

    @Test
    void aGaugedLegOnTheGroundIsWatched() {
        Bench bench = new Bench()
                .with("floors:\n", "floors:\n  - {id: G, ground: true}\n")
                .with(
                        "pours:\n",
                        "pours:\n  - {id: L1, floor: L1, backprop_levels: 0, falsework: {type: alu, layout: four, instruments: {A: A}}}\n")
                .forces(0, 0)
                .event(1, "pour_start, pour: L1")
                .forces(2, 30)
                .forces(3, 71);
        assertThat(bench.state(2).answer().headline()).isEqualTo("Not checked");
        assertThat(bench.timeline()).containsExactly("prop_overload red A 3-");
        assertThat(bench.state(3).answer().headline()).isEqualTo("Stop the pour");
    }

    private static Bench probed() {
        return new Bench()
                .with("id: L2\n", "id: L2\n    concrete_temperature: core/t\n")
                .with("type: strength, floor: L2, cube_mpa: 45", "type: cast, floor: L1")
                .event(0, "cast, floor: L2");
    }

    private static FloorState probedFloor(Bench bench, int day) {
        return bench.engine().stateAt(Bench.at(1440 * day), List.of()).floors().get(1);
    }

    @Test
    void ageingBeforeATestIsNotAddedToItWhenTheProbeComesBack() {
        Bench bench = probed().event(1440 * 6, "strength, floor: L2, cube_mpa: 30");
        IntStream.rangeClosed(0, 9 * 24)
                .filter(hour -> hour <= 24 || hour >= 7 * 24)
                .forEach(hour -> bench.read(60 * hour, "core/t", 20.04));
        // EN 1992-1-1, class N: 0.77880 of the 28-day strength at 7 days and 0.82617 at 9.
        assertThat(probedFloor(bench, 9).cubeMpa()).isCloseTo(30 * 0.82617 / 0.77880, within(0.02));
    }

    @Test
    void frozenConcreteGainsNoAge() {
        Bench bench = probed();
        IntStream.rangeClosed(0, 5 * 24).forEach(hour -> bench.read(60 * hour, "core/t", -3));
        assertThat(probedFloor(bench, 5).equivalentAgeDays()).isZero();
    }

    @Test
    void aProbeCarriesATestForwardAndASilentOneEarnsNothing() {
        Bench bench = probed();
        IntStream.rangeClosed(0, 9 * 24).forEach(hour -> bench.read(60 * hour, "core/t", hour == 50 ? -127 : 20.04));
        Function<Integer, FloorState> floor = day ->
                bench.engine().stateAt(Bench.at(1440 * day), List.of()).floors().get(1);
        assertThat(floor.apply(9).cubeMpa()).isCloseTo(40 * 0.82617, within(0.01));
        assertThat(floor.apply(20).cubeMpa()).isEqualTo(floor.apply(9).cubeMpa());
        bench.event(1440 * 7, "strength, floor: L2, cube_mpa: 30");
        assertThat(floor.apply(9).cubeMpa()).isCloseTo(30 * 0.82617 / Math.exp(-0.25), within(0.01));
        assertThat(floor.apply(9).strengthSource()).isEqualTo(Strength.Source.TEST_AND_PROBE);
    }
}
