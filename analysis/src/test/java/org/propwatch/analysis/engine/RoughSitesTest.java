package org.propwatch.analysis.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.propwatch.analysis.Examples;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.happening.Happening;
import org.propwatch.analysis.sitefile.SiteFile;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.analysis.state.SlabState;

/**
 * Simulated sites whose truth comes from another program: slabs that crack and creep, scattered preloads, few gauges and late
 * taps. The README beside their files says what is in each record.
 */
class RoughSitesTest {
    private static final Path FOLDER = Examples.path("../analysis/src/test/resources/rough");

    private record Truth(Instant at, String floor, String zone, double kpa) {}

    private record Run(Map<Instant, SiteState> states, List<Alarm> alarms, List<Truth> truth) {
        SlabState shown(Truth row) {
            return Examples.slab(states.get(row.at), row.floor, row.zone);
        }
    }

    private static final Map<List<String>, Run> RUNS = new HashMap<>();

    private static Run run(String site, String file, String record) throws IOException {
        List<String> key = List.of(site, file, record);
        if (!RUNS.containsKey(key)) {
            RUNS.put(key, analyse(site, file, record));
        }
        return RUNS.get(key);
    }

    private static Run analyse(String site, String file, String record) throws IOException {
        List<Truth> truth;
        try (InputStream in =
                new GZIPInputStream(Files.newInputStream(FOLDER.resolve(site + "/" + record + ".truth.csv.gz")))) {
            truth = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .skip(1)
                    .map(line -> line.split(",", -1))
                    .map(row -> new Truth(Instant.parse(row[0]), row[1], row[2], Double.parseDouble(row[3])))
                    .toList();
        }
        Analysis analysis = Analysis.of(
                Examples.engine(
                        SiteFile.read(FOLDER.resolve(site + "/" + file)),
                        Examples.readings(
                                FOLDER.resolve(site + "/" + record + ".csv.gz").toString())),
                truth.stream().map(Truth::at).distinct().toList(),
                state -> {});
        return new Run(
                analysis.states().stream().collect(Collectors.toMap(SiteState::at, state -> state)),
                analysis.alarms(),
                truth);
    }

    private static double percentile(double percent, DoubleStream values) {
        return new Percentile().evaluate(values.toArray(), percent);
    }

    @ParameterizedTest
    @CsvSource({
        "two-levels, 2026-06-09T08:26:00Z, 2026-06-09T13:14:00Z",
        "one-level, 2026-06-09T07:00:00Z, 2026-06-09T10:56:00Z",
        "pump-stands, 2026-06-09T07:10:00Z, 2026-06-09T11:54:00Z"
    })
    void aSoundPourIsQuietAndNearTheTruthWhetherLoggedOrForgotten(String site, Instant start, Instant end)
            throws IOException {
        Run sound = run(site, "site.yaml", "sound");
        assertThat(sound.alarms).isEmpty();
        Instant settled = end.plus(Duration.ofMinutes(40));
        assertThat(percentile(
                        95,
                        sound.truth.stream()
                                .filter(row -> row.at.isBefore(start) || row.at.isAfter(settled))
                                .mapToDouble(row -> Math.abs(sound.shown(row).loadKpa() / row.kpa - 1))))
                .isLessThan(0.09);
        assertThat(sound.truth.stream()
                        .mapToDouble(row -> row.kpa > sound.shown(row).highKpa() ? 1 : 0)
                        .average()
                        .orElseThrow())
                .isLessThan(0.05);

        Run forgotten = run(site, "forgotten.yaml", "sound");
        assertThat(forgotten.alarms).singleElement().satisfies(alarm -> {
            assertThat(alarm.kind()).isEqualTo(Alarm.Kind.UNLOGGED_POUR);
            assertThat(alarm.raisedAt())
                    .isBetween(start.plus(Duration.ofMinutes(30)), start.plus(Duration.ofMinutes(75)));
        });
        assertThat(percentile(
                        5,
                        forgotten.truth.stream()
                                .filter(row -> row.floor.equals("L5") && row.at.isAfter(settled))
                                .mapToDouble(row -> forgotten.shown(row).loadKpa() / row.kpa - 1)))
                .isGreaterThan(-0.12);
    }

    @ParameterizedTest
    @CsvSource({
        "two-levels, stack-before, bay-2-1, 2026-06-08T14:00:00Z, LOAD_ON",
        "two-levels, slackened, bay-2-1, 2026-06-09T15:00:00Z, PROPS_EASED",
        "one-level, stack-after, bay-3-1, 2026-06-09T13:00:00Z, LOAD_ON",
        "one-level, slackened, bay-3-1, 2026-06-09T12:00:00Z, PROPS_EASED"
    })
    void aFaultIsNamedWithinTenMinutesAndItsEffectIsShown(
            String site, String record, String zone, Instant at, Happening.Kind kind) throws IOException {
        Run sound = run(site, "site.yaml", "sound");
        Run faulty = run(site, "site.yaml", record);
        assertThat(faulty.alarms)
                .isNotEmpty()
                .allMatch(alarm ->
                        alarm.subject().equals(zone) && !alarm.raisedAt().isBefore(at));
        assertThat(faulty.alarms.get(0).raisedAt()).isBefore(at.plus(Duration.ofMinutes(10)));
        int row = IntStream.range(0, faulty.truth.size())
                .filter(i -> faulty.truth.get(i).at.isAfter(at.plus(Duration.ofMinutes(30)))
                        && faulty.truth.get(i).zone.equals(zone))
                .findFirst()
                .orElseThrow();
        Truth with = faulty.truth.get(row);
        Truth without = sound.truth.get(row);
        assertThat(faulty.shown(with).loadKpa() - sound.shown(without).loadKpa())
                .isCloseTo(with.kpa - without.kpa, within(0.5));
        assertThat(faulty.states.get(with.at).happenings())
                .filteredOn(found -> found.status() == Happening.Status.UNLOGGED)
                .extracting(Happening::kind, Happening::floor, Happening::zone)
                .containsExactly(tuple(kind, "L5", zone));
    }
}
