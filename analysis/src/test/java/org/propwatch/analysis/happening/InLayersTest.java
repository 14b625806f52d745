package org.propwatch.analysis.happening;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.propwatch.analysis.Examples;
import org.propwatch.analysis.engine.Analysis;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.sitefile.SiteFile;
import org.propwatch.ingest.reading.Reading;

class InLayersTest {
    private static final String FOLDER = "../analysis/src/test/resources/in-layers";
    private static final long FIRST_CONCRETE_MS = 1_798_131_840_000L;

    /** The record is of made-up readings, and of a pour that took 17 minutes. It is drawn out to 1, 2 and 3 hours too. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 6, 12})
    void aGaugeThatOnlyRisesIsNotTakenForEasedPropsWhileTheConcreteMayBeElsewhere(int slower) {
        LongUnaryOperator drawnOut = timeMs -> timeMs + Math.max(0, timeMs - FIRST_CONCRETE_MS) * (slower - 1);
        Site site = SiteFile.parse(
                Pattern.compile("(?<=\"at\":\")[^\"]+")
                        .matcher(Examples.yaml(FOLDER))
                        .replaceAll(at -> Instant.ofEpochMilli(drawnOut.applyAsLong(
                                        Instant.parse(at.group()).toEpochMilli()))
                                .toString()),
                "site.yaml");
        List<Reading> readings = new ArrayList<>();
        Map<String, Reading> last = new HashMap<>();
        for (Reading to : Examples.readings(FOLDER + "/readings.csv")) {
            Reading from = last.put(to.channel(), to);
            int steps = to.timeMs() > FIRST_CONCRETE_MS ? slower : 1;
            for (int back = steps - 1; back >= 0; back--) {
                readings.add(new Reading(
                        to.channel(),
                        drawnOut.applyAsLong(
                                back == 0 ? to.timeMs() : to.timeMs() - (to.timeMs() - from.timeMs()) * back / steps),
                        back == 0 ? to.value() : to.value() - (to.value() - from.value()) * back / steps,
                        to.unit()));
            }
        }
        Analysis analysis = Analysis.of(Examples.engine(site, readings), List.of(), state -> {});
        assertThat(analysis.alarms())
                .filteredOn(alarm -> alarm.raisedAt().toEpochMilli() > FIRST_CONCRETE_MS)
                .isEmpty();
        assertThat(analysis.states().get(0).pours().get(0).placedM3()).isGreaterThan(100);
    }
}
