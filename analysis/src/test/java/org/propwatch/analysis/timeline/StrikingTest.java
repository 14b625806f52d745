package org.propwatch.analysis.timeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.propwatch.analysis.Bench;
import org.propwatch.analysis.Examples;
import org.propwatch.analysis.state.PourState;
import org.propwatch.analysis.state.SiteState;

/** A floor in two pours of 3.0 kN/m² each, the second still wet when the first is struck. */
class StrikingTest {
    private static Bench bothPoured() {
        return new Bench()
                .with("- {id: L3, floor: L3, backprop_levels: 1, concrete_kpa: 6, method: fixed-share}", """
                        - {id: west, floor: L3, backprop_levels: 1, concrete_kpa: 3, method: fixed-share}
                          - {id: east, floor: L3, backprop_levels: 1, concrete_kpa: 3, method: fixed-share}""")
                .installed(0)
                .forces(1, 5, 5, 5, 5)
                .event(2, "pour_start, pour: west")
                .event(3, "pour_end, pour: west")
                .forces(2999, 9.5, 9.5, 9.5, 9.5)
                .event(3000, "pour_start, pour: east")
                .event(3001, "pour_end, pour: east");
    }

    @Test
    void strikingOnePourLeavesTheOtherOnTheSlab() {
        Bench bench = bothPoured().event(3002, "struck, floor: L3, pour: west").forces(3003, 9.5, 9.5, 9.5, 9.5);
        SiteState state = bench.state(3003);
        assertThat(state.pours())
                .extracting(PourState::phase)
                .containsExactly(PourState.Phase.STRUCK, PourState.Phase.POURED);
        assertThat(bench.top(3003).loadKpa()).isCloseTo(6 + 3 - 9.5 / 5, within(1e-9));
        assertThat(state.notices()).isEmpty();
        assertThat(bench.event(3004, "backprops_removed, floor: L2")
                        .forces(3005, 0)
                        .timeline())
                .anyMatch(alarm -> alarm.startsWith("sequence red"));
    }

    @Test
    void aPartThatIsStruckTooWeakIsRedWhileTheOtherIsWet() {
        Bench bench = bothPoured()
                .event(2500, "strength, floor: L3, cube_mpa: 5")
                .event(3002, "struck, floor: L3, pour: west")
                .forces(3003, 9.5, 9.5, 9.5, 9.5);
        assertThat(Examples.slab(bench.state(3003), "L3", "all").limitKpa())
                .isCloseTo(11 * Math.pow(5 / 40.0, 0.6), within(0.01));
        assertThat(bench.timeline()).contains("slab_overload red all 3002-");
    }

    @Test
    void aStrikeThatNamesNoPourSparesTheWetOneUntilTheNext() {
        Bench bench = bothPoured().event(3002, "struck, floor: L3").forces(3003, 9.5, 9.5, 9.5, 9.5);
        assertThat(bench.top(3003).loadKpa()).isCloseTo(6 + 3 - 9.5 / 5, within(1e-9));
        assertThat(bench.state(3003).notices()).singleElement().asString().startsWith("Pour east was under a day old");

        SiteState later = bench.event(9000, "struck, floor: L3").state(9001);
        assertThat(later.pours()).extracting(PourState::phase).containsOnly(PourState.Phase.STRUCK);
        assertThat(later.notices()).isEmpty();
    }

    @Test
    void aFloorThatIsStruckWetIsPointedOut() {
        assertThat(new Bench().poured().event(4, "struck, floor: L3").state(5).notices())
                .singleElement()
                .asString()
                .startsWith("Pour L3 is under a day old and logged as struck");
    }

    @Test
    void theFloorHasTheAgeOfItsYoungestStruckPart() {
        Bench bench = bothPoured().event(2000, "struck, floor: L3").event(4441, "struck, floor: L3");
        assertThat(bench.state(4323).floors().get(2).ageDays()).isCloseTo(3, within(1e-9));
        assertThat(bench.state(4441).floors().get(2).ageDays()).isCloseTo(1, within(1e-9));
    }

    @Test
    void thePourMustBeOfThatFloorAndHaveStarted() {
        assertThatThrownBy(() -> bothPoured()
                        .event(3002, "struck, floor: L2, pour: west")
                        .site())
                .hasMessageContaining("pour west is of L3, not of L2");
        assertThatThrownBy(() ->
                        bothPoured().event(100, "struck, floor: L3, pour: east").site())
                .hasMessageContaining("pour east had not started");
    }
}
