package org.propwatch.analysis.alarm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.propwatch.analysis.state.PropState.Source.INFERRED;
import static org.propwatch.analysis.state.PropState.Source.MEASURED;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.propwatch.analysis.Bench;
import org.propwatch.analysis.state.PropState;
import org.propwatch.analysis.state.SiteState;

/** Which props are forecast to pass their allowed load of 70 kN. */
class ForecastRuleTest {
    private static PropState prop(String id, PropState.Source source, String zone, double kn, double forecastKn) {
        return new PropState(
                "L2",
                id,
                source,
                kn,
                null,
                null,
                70.0,
                Bench.at(3),
                false,
                zone,
                null,
                null,
                null,
                forecastKn,
                false,
                null,
                null);
    }

    private static List<String> ambers(PropState... props) {
        Bench bench = new Bench().installed(0).forces(1, 5, 5, 5, 5).event(2, "pour_start, pour: L3");
        SiteState pouring = bench.state(3);
        List<Finding> findings = new ArrayList<>();
        new ForecastRule()
                .check(
                        new SiteState(
                                "hut",
                                "Hut",
                                "UTC",
                                false,
                                pouring.at(),
                                pouring.answer(),
                                pouring.pours(),
                                pouring.floors(),
                                List.of(),
                                List.of(props),
                                List.of(),
                                List.of()),
                        bench.site().limits(),
                        findings::add);
        return findings.stream()
                .filter(finding -> finding.level() == Finding.Level.AMBER)
                .map(finding -> finding.message().get())
                .toList();
    }

    @Test
    void anUngaugedPropIsForecastAndCalledAnEstimate() {
        assertThat(ambers(prop("A", MEASURED, "west", 60, 65), prop("B", INFERRED, "west", 60, 80)))
                .containsExactly(
                        "Plan to stop. Prop B under L2 is heading for 80.0 kN, allowed 70.0. It has no working gauge, so that is an estimate.");
    }

    @Test
    void aGaugeThatIsAlreadyOverSilencesOnlyTheEstimatesInItsOwnZone() {
        PropState over = prop("A", MEASURED, "west", 74, 90);
        assertThat(ambers(over, prop("B", INFERRED, "west", 60, 80))).isEmpty();
        assertThat(ambers(over, prop("B", INFERRED, "east", 60, 80))).hasSize(1);
        assertThat(ambers(over, prop("B", MEASURED, "west", 60, 80))).hasSize(1);
    }
}
