package org.propwatch.analysis.timeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.propwatch.analysis.Examples;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.sitefile.SiteFile;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.ingest.reading.Reading;

/** L3 is poured on 10 May and struck on the 17th; its backprops go in on the 18th, and L4 is poured on the 20th. */
class FirstDifferenceTest {
    private static final String SITE = """
            format: 1
            id: job
            name: Job
            timezone: UTC
            concretes: {c: {fcu_mpa: 40}}
            prop_types: {p: {material: aluminium, stiffness_kn_per_mm: 29, safe_load_kn: 100}}
            plans: {f: {panel: {lx_m: 6, ly_m: 6, size_mm: 400}}}
            layouts: {g: {grid: {x_m: [2, 4], y_m: [2, 4]}}}
            instruments: {A: {force: a/kn}, B: {force: b/kn}}
            floors:
              - &slab {id: L1, plan: f, concrete: c, thickness_mm: 250, clear_height_m: 2.7, service_kpa: 12}
              - {<<: *slab, id: L2, backprops: {type: p, layout: g, preload_kn: 5, instruments: {A1: A}}}
              - {<<: *slab, id: L3, backprops: {type: p, layout: g, preload_kn: 6, instruments: {A1: B}}}
              - {<<: *slab, id: L4}
            pours:
              - {id: L3, floor: L3, backprop_levels: 1}
              - {id: L4, floor: L4, backprop_levels: 2}
            events:
              - {at: 2026-05-01T08:00, type: strength, floor: L2, cube_mpa: 41}
              - {at: 2026-05-08T08:00, type: backprops_installed, floor: L2}
              - {at: 2026-05-10T08:00, type: pour_start, pour: L3}
              - {at: 2026-05-10T12:00, type: pour_end, pour: L3}
              - {at: 2026-05-16T08:00, type: strength, floor: L3, cube_mpa: 30}
              - {at: 2026-05-17T08:00, type: struck, floor: L3}
              - {at: 2026-05-18T08:00, type: backprops_installed, floor: L3}
              - {at: 2026-05-20T08:00, type: pour_start, pour: L4}
            """;

    /** @param day of May, from whose 08:00 it matters; 0 for always, and -1 for never */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            name: Job              | name: Another                        | -1
            name: Job              | units: us                            | -1
            {A: {force: a/kn},     | {C: {force: c/kn}, A: {force: a/kn}, | -1
            cube_mpa: 30           | cube_mpa: 33                         | 16
            preload_kn: 6          | preload_kn: 8                        | 18
            force: b/kn            | force: a/other                       | 18
            preload_kn: 5          | preload_kn: 8                        | 8
            backprop_levels: 2     | backprop_levels: 2, working_kpa: 1   | 10
            {<<: *slab, id: L4}    | {<<: *slab, id: L4, stored_kpa: 1}   | 10
            size_mm: 400           | size_mm: 500                         | 0
            fcu_mpa: 40            | fcu_mpa: 35                          | 0
            name: Job              | limits: {slab_amber: 0.9}            | 0
            """)
    void anEditMattersFromTheFirstTimeThatItCanAndNothingDiffersBefore(String old, String edited, int day) {
        Site was = SiteFile.parse(SITE, "was");
        Site is = SiteFile.parse(SITE.replace(old, edited), "is");
        long fromMs = FirstDifference.between(was, is);
        assertThat(fromMs).isEqualTo(day < 0 ? FirstDifference.NONE : day == 0 ? 0 : at(day).toEpochMilli() - 1);

        List<Reading> readings = IntStream.rangeClosed(1, 21)
                .boxed()
                .flatMap(each -> Stream.of("a/kn", "b/kn")
                        .map(channel -> new Reading(channel, at(each).toEpochMilli() - 1000, 5 + each / 2.0)))
                .toList();
        Engine before = Examples.engine(was, readings);
        Engine after = Examples.engine(is, readings);
        for (int each = 1; each <= 21 && at(each).toEpochMilli() - 1 <= fromMs; each++) {
            assertThat(results(after, at(each).minusMillis(1))).isEqualTo(results(before, at(each).minusMillis(1)));
        }
    }

    private static List<Object> results(Engine engine, Instant at) {
        SiteState state = engine.stateAt(at, List.of());
        return List.of(state.slabs(), state.props(), state.answer());
    }

    private static Instant at(int day) {
        return Instant.parse("2026-05-%02dT08:00:00Z".formatted(day));
    }
}
