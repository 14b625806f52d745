package org.propwatch.analysis.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.propwatch.analysis.Bench;
import org.propwatch.analysis.Examples;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.sitefile.SiteFile;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.analysis.state.SlabState;

class EngineTest {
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
    void anEarlierDaysModelIsFreedButNotThePresentsAndGivesTheSameLoadsAgain() {
        // With no test results, the slabs stiffen from day to day.
        String byAge = Examples.yaml("riverside").replaceAll(".*type: strength.*\n", "");
        Engine engine =
                Examples.engine(SiteFile.parse(byAge, "riverside"), Examples.readings("riverside/normal.csv.gz"));
        long eveMs = Instant.parse("2026-05-11T18:00:00Z").toEpochMilli();
        long pourMs = Instant.parse("2026-05-12T10:00:00Z").toEpochMilli();
        List<SlabState> before = engine.numbersAt(eveMs).slabs();
        LongFunction<double[][]> matrixAt =
                ms -> engine.chainsAt(ms).get(0).response().perTile(0);
        double[][] ofEve = matrixAt.apply(eveMs);
        double[][] ofPour = matrixAt.apply(pourMs);

        IntStream.range(0, 500).forEach(step -> engine.chainsAt(pourMs + step));
        assertThat(matrixAt.apply(eveMs)).isNotSameAs(ofEve).isDeepEqualTo(ofEve);
        assertThat(engine.numbersAt(eveMs).slabs()).isEqualTo(before);
        IntStream.range(0, 500).forEach(step -> engine.chainsAt(eveMs + step));
        assertThat(matrixAt.apply(pourMs)).isSameAs(ofPour);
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
    void aLegThatLosesItsLoadInMidPourIsRedButOneThatTheConcreteHasNotReachedIsNot() {
        // Each leg has 5 m² of the 5 m³ pour, which is 31.25 kN when full.
        Supplier<Bench> pouring =
                () -> onTheGround().with("timezone: UTC", "timezone: UTC\nlimits: {stale_after_s: 3600}");
        assertThat(pouring.get()
                        .event(10, "placed, pour: L1, total_m3: 3.5")
                        .forces(11, 0.1)
                        .timeline())
                .isEmpty();
        assertThat(pouring.get()
                        .event(10, "placed, pour: L1, total_m3: 4.9")
                        .forces(11, 0.1)
                        .timeline())
                .containsExactly("prop_unloaded red A 11-");
        assertThat(pouring.get()
                        .forces(4, 27)
                        .forces(5, 0.1)
                        .forces(35, 0.1)
                        .forces(40, 0.1)
                        .timeline())
                .containsExactly("prop_unloaded red A 5-");
        assertThat(pouring.get().forces(4, 6).forces(5, 0.1).timeline())
                .as("workers who have moved on")
                .isEmpty();
    }

    private static Bench onTheGround() {
        return new Bench()
                .with("floors:\n", "floors:\n  - {id: G, ground: true}\n")
                .with(
                        "pours:\n",
                        "pours:\n  - {id: L1, floor: L1, backprop_levels: 0, falsework: {type: alu, layout: four, instruments: {A: A}}}\n")
                .forces(0, 0)
                .event(1, "pour_start, pour: L1");
    }

    @Test
    void aGaugedLegOnTheGroundIsWatched() {
        Bench bench = onTheGround().forces(2, 30).forces(3, 71);
        assertThat(bench.state(2).answer().headline()).isEqualTo("Not checked");
        assertThat(bench.timeline()).containsExactly("prop_overload red A 3-");
        assertThat(bench.state(3).answer().headline()).isEqualTo("Stop the pour");
    }
}
