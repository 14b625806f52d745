package org.propwatch.analysis.alarm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.propwatch.analysis.Bench;
import org.propwatch.analysis.state.Answer;

/** When alarms are raised and cleared. */
class AlarmsTest {
    /** A load lands in mid-pour on the one gauged prop. */
    private static Bench heapedOnTheOnlyGauge(double kn) {
        return new Bench()
                .onlyA("{force: a/kn}")
                .installed(0)
                .forces(1, 5)
                .event(2, "pour_start, pour: L3")
                .forces(10, 7)
                .forces(20, 9)
                .forces(21, kn)
                .forces(22, kn)
                .forces(25, kn);
    }

    @Test
    void aMeasuredOverloadIsInTheAnswerEvenWhenTheSlabLeads() {
        assertThat(heapedOnTheOnlyGauge(74).state(25).answer().detail())
                .startsWith("L2 carries ")
                .endsWith("Prop A under L2 carries 74.0 kN, allowed 70.0.");
    }

    @Test
    void theAlarmsFromOneKnockedPropShareACauseAndTheWorstNamesIt() {
        List<Alarm> alarms = new Bench()
                .onlyA("{force: a/kn}")
                .poured()
                .forces(4, 14)
                .forces(5, 0)
                .alarms();
        assertThat(alarms).hasSizeGreaterThan(1).extracting(Alarm::cause).containsOnly("props_lost L2 " + Bench.at(5));
        assertThat(Collections.min(alarms, Alarm.BY_URGENCY).message())
                .contains("Prop A has lost its load", "temporary works coordinator");
    }

    private static final double NONE = Double.NaN;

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
}
