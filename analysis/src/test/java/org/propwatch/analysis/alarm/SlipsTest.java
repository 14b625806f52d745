package org.propwatch.analysis.alarm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.propwatch.analysis.Bench;
import org.propwatch.analysis.Examples;
import org.propwatch.analysis.happening.Happening;
import org.propwatch.analysis.predict.SiteCheck;
import org.propwatch.analysis.site.Event;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.sitefile.SiteFile;
import org.propwatch.analysis.state.Answer;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.analysis.structure.Building;

/** What a hurried person gets wrong, and what they are told. */
class SlipsTest {
    @Test
    void aBackwardsGaugeIsNamedAtAnOrdinaryPreload() {
        Answer answer =
                new Bench().installed(0).forces(1, -4.6, 5, 5, 5).state(1).answer();
        assertThat(answer.headline()).isEqualTo("Inspect prop A");
        assertThat(answer.detail()).contains("wired backwards");
    }

    @Test
    void aForgottenZeroNamesItsInstrumentAndBothWaysToMendIt() {
        Answer answer = new Bench()
                .onlyA("{strain: a/ue}")
                .installed(0)
                .read(1, "a/ue", -50)
                .state(1)
                .answer();
        assertThat(answer.headline()).isEqualTo("Needs zeroing");
        assertThat(answer.detail()).contains("Instrument A has no zero", "when the prop was loose", "zero in place");
    }

    @Test
    void aLoadCellThatMissedItsZeroIsNamed() {
        Bench bench = new Bench()
                .forces(-2, 0, 0, Double.NaN, 0)
                .event(-1, "zero")
                .installed(0)
                .forces(1, 5, 5, 13, 5);
        assertThat(bench.state(1).notices()).singleElement().asString().contains("taken as they read: C.");
    }

    @Test
    void aStartThatIsTappedLateCountsTheConcreteOnce() {
        Bench bench = new Bench().installed(0).forces(1, 5, 5, 5, 5).forces(3, 14, 14, 14, 14);
        assertThat(bench.state(3).happenings())
                .singleElement()
                .extracting(Happening::status)
                .isEqualTo(Happening.Status.WAITING);
        assertThat(bench.top(3).loadKpa()).isCloseTo(6 + 6 - 14 / 5.0, within(0.3));
        bench.event(4, "pour_start, pour: L3").forces(5, 14, 14, 14, 14);
        assertThat(bench.top(5).loadKpa()).isCloseTo(6 + 6 - 14 / 5.0, within(0.3));
        assertThat(bench.timeline()).isEmpty();
    }

    @Test
    void anImpossibleCubeOrTotalIsPointedOut() {
        assertThat(new Bench()
                        .event(0, "strength, floor: L3, cube_mpa: 137")
                        .state(1)
                        .notices())
                .singleElement()
                .asString()
                .contains("137.0 MPa");
        Site site = Examples.site("riverside");
        Instant at = Instant.parse("2026-05-12T09:01:00Z");
        Site slipped =
                site.withEvents(Stream.concat(site.events().stream(), Stream.of(new Event.Placed(at, "L6", 7000, null)))
                        .toList());
        assertThat(Examples.engine(slipped, List.of()).stateAt(at, List.of()).notices())
                .singleElement()
                .asString()
                .contains("takes 84.4 m³, and 7000.0 m³ is logged");
    }

    @Test
    void aStiffnessInNewtonsIsWarnedOf() {
        Site site = new Bench()
                .with("stiffness_kn_per_mm: 29", "stiffness_kn_per_mm: 29000")
                .site();
        assertThat(SiteCheck.of(new Building(site)).warnings())
                .anyMatch(warning -> warning.contains("may be out by 1000"));
    }

    @Test
    void aPropGridInMillimetresIsCalledThat() {
        String yaml = Examples.yaml("riverside").replace("_m: [1.875,", "_m: [1875,");
        assertThatThrownBy(() -> SiteFile.parse(yaml, "site.yaml")).hasMessageContaining("millimetres");
    }

    @Test
    void anAlarmThatHasNotClearedSaysWhatWouldClearItAndFollowsThePour() {
        Bench bench = new Bench().poured().forces(4, 71, 14, 14, 14).forces(5, 55, 14, 14, 14);
        Alarm prop = bench.alarms().stream()
                .filter(alarm -> alarm.kind() == Alarm.Kind.PROP_OVERLOAD)
                .findFirst()
                .orElseThrow();
        SiteState state = bench.state(5);
        assertThat(AlarmAnswer.of(prop, state, bench.site().limits()).detail())
                .endsWith("It now carries 55.0 kN, and clears after 120 s under 53.9 kN.");

        SiteState struck = bench.event(6, "struck, floor: L3").state(6);
        assertThat(AlarmAnswer.of(prop, struck, bench.site().limits()).headline())
                .isEqualTo("Keep people clear");
    }
}
