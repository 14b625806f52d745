package org.propwatch.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.engine.Analysis;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.site.Names;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.sitefile.SiteFile;
import org.propwatch.analysis.state.PropState;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.analysis.state.SlabState;
import org.propwatch.ingest.reading.Reading;
import org.propwatch.ingest.text.Numbers;

/**
 * A small site for tests, with the readings and events that a test adds. Two 250 mm slabs (6.0 kN/m² each, limit 11.0) are
 * joined by four props that hold up 20 m², so 5 kN in every prop is 1.0 kN/m². The pour is 6.0 kN/m², of which the
 * props are predicted to take 30%: 9 kN each. Times are minutes after 08:00 UTC on 10 March 2026.
 */
public final class Bench {
    public static final Instant EIGHT = Instant.parse("2026-03-10T08:00:00Z");
    public static final String YAML = """
            format: 1
            id: bench
            timezone: UTC
            concretes:
              c: {fcu_mpa: 40}
            prop_types:
              alu: {material: aluminium, stiffness_kn_per_mm: 29, ea_kn: 100000, safe_load_kn: 70}
            layouts:
              four: {area_m2: 20, props: [A, B, C, D]}
            instruments:
              A: {force: a/kn}
              B: {force: b/kn}
              C: {force: c/kn}
              D: {force: d/kn}
            floors:
              - &slab {id: L1, span_m: 7, concrete: c, thickness_mm: 250, clear_height_m: 2.7, service_kpa: 11}
              - <<: *slab
                id: L2
                backprops: {type: alu, layout: four, preload_kn: 5, instruments: {A: A, B: B, C: C, D: D}}
              - {<<: *slab, id: L3}
            pours:
              - {id: L3, floor: L3, backprop_levels: 1, concrete_kpa: 6, method: fixed-share}
            events:
              - {at: 2026-03-01T00:00:00Z, type: strength, floor: L1, cube_mpa: 45}
              - {at: 2026-03-01T00:00:00Z, type: strength, floor: L2, cube_mpa: 45}
            """;

    private final List<Reading> readings = new ArrayList<>();
    private String yaml = YAML;

    public static Instant at(double minute) {
        return EIGHT.plusMillis(Math.round(60_000 * minute));
    }

    public Bench with(String old, String fresh) {
        assertThat(yaml).contains(old);
        yaml = yaml.replace(old, fresh);
        return this;
    }

    /** Leaves prop A alone with an instrument, defined like this. */
    public Bench onlyA(String definition) {
        return with("{force: a/kn}", definition).with("{A: A, B: B, C: C, D: D}", "{A: A}");
    }

    public Bench event(double minute, String fields) {
        yaml += "  - {at: " + at(minute) + ", type: " + fields + "}\n";
        return this;
    }

    public Bench installed(double minute) {
        return event(minute, "backprops_installed, floor: L2");
    }

    /** In at 0 with 5 kN in each prop, and poured from 2 to 3. */
    public Bench poured() {
        return installed(0)
                .forces(1, 5, 5, 5, 5)
                .event(2, "pour_start, pour: L3")
                .event(3, "pour_end, pour: L3");
    }

    /** NaN for a prop that sends nothing. */
    public Bench forces(double minute, double... kn) {
        IntStream.range(0, kn.length)
                .filter(i -> !Double.isNaN(kn[i]))
                .forEach(i -> read(minute, (char) ('a' + i) + "/kn", kn[i]));
        return this;
    }

    public Bench read(double minute, Object... channelsAndValues) {
        for (int i = 0; i < channelsAndValues.length; i += 2) {
            add(new Reading(
                    (String) channelsAndValues[i],
                    at(minute).toEpochMilli(),
                    ((Number) channelsAndValues[i + 1]).doubleValue()));
        }
        return this;
    }

    public Bench add(Reading reading) {
        readings.add(reading);
        return this;
    }

    public Site site() {
        return SiteFile.parse(yaml, "bench.yaml");
    }

    public Engine engine() {
        return Examples.engine(site(), readings);
    }

    public SiteState state(double minute) {
        return Analysis.of(engine(), List.of(at(minute)), state -> {}).states().get(0);
    }

    public SlabState top(double minute) {
        return Examples.slab(state(minute), "L2", "all");
    }

    public PropState propA(double minute) {
        return Examples.prop(state(minute), "L2", "A");
    }

    public List<Alarm> alarms() {
        return Analysis.of(engine(), List.of(), state -> {}).alarms();
    }

    /** Each as "kind severity subject raised-cleared", in minutes. */
    public List<String> timeline() {
        Function<Instant, String> minute = time ->
                time == null ? "" : Numbers.format(Duration.between(EIGHT, time).toSeconds() / 60.0);
        return alarms().stream()
                .map(alarm -> Names.of(alarm.kind()) + " " + Names.of(alarm.severity()) + " " + alarm.subject() + " "
                        + minute.apply(alarm.raisedAt()) + "-" + minute.apply(alarm.clearedAt()))
                .toList();
    }
}
