package org.propwatch.analysis.happening;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.propwatch.analysis.Examples;
import org.propwatch.analysis.engine.Analysis;
import org.propwatch.analysis.site.Event;
import org.propwatch.analysis.site.Site;

class InLayersTest {
    private static final String FOLDER = "../analysis/src/test/resources/in-layers";

    @Test
    void aGaugeThatOnlyRisesIsNotTakenForEasedPropsWhileTheConcreteMayBeElsewhere() {
        Site site = Examples.site(FOLDER);
        Instant start = site.events().stream()
                .filter(Event.PourStart.class::isInstance)
                .findFirst()
                .orElseThrow()
                .at();
        Analysis analysis =
                Analysis.of(Examples.engine(site, Examples.readings(FOLDER + "/readings.csv")), List.of(), state -> {});
        assertThat(analysis.alarms())
                .filteredOn(alarm -> alarm.raisedAt().isAfter(start))
                .isEmpty();
        assertThat(analysis.states().get(0).pours().get(0).placedM3()).isGreaterThan(100);
    }
}
