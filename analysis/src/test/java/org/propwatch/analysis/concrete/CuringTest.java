package org.propwatch.analysis.concrete;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.propwatch.analysis.Bench;
import org.propwatch.analysis.state.FloorState;

/** Strength from tests and temperature probes. */
class CuringTest {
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
