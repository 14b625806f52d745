package org.propwatch.analysis.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.propwatch.analysis.Bench;
import org.propwatch.analysis.Examples;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.state.SlabState;
import org.propwatch.ingest.reading.Reading;

/** Props that slacken in mid-pour read just like less concrete, but concrete does not leave. */
class ProgressTest {
    @Test
    void withNoPlanAndNoTotalsTheLoadGoesBackOnTheSlab() {
        Bench bench = new Bench()
                .with("timezone: UTC", "timezone: UTC\nlimits: {stale_after_s: 3600}")
                .installed(0)
                .forces(1, 5, 5, 5, 5)
                .event(2, "pour_start, pour: L3")
                .forces(16, 13.5, 13.5, 13.5, 13.5)
                .forces(20, 6, 6, 6, 6);
        assertThat(bench.top(20).loadKpa()).isGreaterThan(bench.top(16).loadKpa());
    }

    @Test
    void aTotalThatWasTooHighDoesNotStick() {
        Bench bench = new Bench()
                .with("timezone: UTC", "timezone: UTC\nlimits: {stale_after_s: 3600}")
                .installed(0)
                .forces(1, 5, 5, 5, 5)
                .event(2, "pour_start, pour: L3")
                .event(15, "placed, pour: L3, total_m3: 5")
                .forces(16, 9.5, 9.5, 9.5, 9.5)
                .event(20, "placed, pour: L3, total_m3: 2.5")
                .forces(20, 9.5, 9.5, 9.5, 9.5);
        assertThat(bench.top(20).loadKpa()).isCloseTo(6 + 3 - 9.5 / 5, within(0.05));
    }

    /** Simulated: 150 minutes into Riverside's pour, the two upper gauges of the first bay lose 70% of what they had gained. */
    @Test
    void aBayThatWasPouredIsNotEmptiedToSuitItsProps() {
        Instant start = Instant.parse("2026-05-12T07:00:00Z");
        Instant slip = start.plus(Duration.ofMinutes(150));
        List<Reading> sound = Examples.readings("riverside/normal.csv.gz");
        Map<String, Double> atStart = sound.stream()
                .filter(reading -> reading.timeMs() == start.toEpochMilli())
                .collect(Collectors.toMap(Reading::channel, Reading::value));
        List<Reading> slackened = sound.stream()
                .map(reading -> reading.timeMs() >= slip.toEpochMilli()
                                && reading.channel().matches("p0[17]/[ab]")
                        ? new Reading(
                                reading.channel(),
                                reading.timeMs(),
                                0.3 * reading.value() + 0.7 * atStart.get(reading.channel()))
                        : reading)
                .toList();
        Site site = Examples.site("riverside");
        Instant after = slip.plus(Duration.ofMinutes(4));
        SlabState before = Examples.slab(Examples.engine(site, sound).stateAt(after, List.of()), "L5", "bay-1-1");
        SlabState bay = Examples.slab(Examples.engine(site, slackened).stateAt(after, List.of()), "L5", "bay-1-1");

        // Were all its props to have slackened like the gauged ones, the slab would have 70% of their gain back.
        assertThat(bay.loadKpa())
                .isCloseTo(before.loadKpa() + 0.7 * before.deviation().measuredChangeKpa(), withinPercentage(8));
        assertThat(bay.deviation().isBeyondThreshold()).isTrue();
    }
}
