package org.propwatch.analysis.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.propwatch.analysis.Examples;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.alarm.Answers;
import org.propwatch.analysis.research.Comparison;
import org.propwatch.analysis.research.ThermalFit;
import org.propwatch.analysis.site.Instrument;
import org.propwatch.analysis.site.Names;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.sitefile.SiteFile;
import org.propwatch.analysis.state.Answer;
import org.propwatch.analysis.state.PourState;
import org.propwatch.analysis.state.PropState;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.analysis.state.SlabState;
import org.propwatch.analysis.state.Verdict;

/** Five simulated records of one building, against the true values that came with them. */
class RiversideTest {
    private static final Instant FAULT = Instant.parse("2026-05-12T12:00:00Z");
    private static final Map<String, Run> RUNS = new HashMap<>();

    private record Run(Map<Instant, SiteState> states, List<Alarm> alarms, List<List<String>> truth) {
        SiteState at(List<String> row) {
            return states.get(OffsetDateTime.parse(row.get(0)).toInstant());
        }
    }

    private static Run run(String record) {
        return RUNS.computeIfAbsent(record, name -> run(Examples.site("riverside"), name));
    }

    private static Run run(Site site, String record) {
        Map<Instant, SiteState> states = new HashMap<>();
        Analysis analysis = Analysis.of(
                Examples.engine(site, Examples.readings("riverside/" + record + ".csv.gz")), List.of(), state -> {
                    if (state.at().getEpochSecond() % 3600 == 0) {
                        states.put(state.at(), state);
                    }
                });
        states.replaceAll((time, state) ->
                Answers.judge(state, site.limits(), Answers.activeIn(state, site.limits(), analysis.alarms())));
        return new Run(states, analysis.alarms(), Examples.rows("riverside/" + record + ".truth.csv"));
    }

    @Test
    void inAHeatwaveEveryMeasuredForceIsWithinOneKilonewton() {
        Run run = run("heatwave");
        assertThat(run.truth)
                .filteredOn(row -> row.get(3).equals("force_kn"))
                .hasSize(38 * 18)
                .allSatisfy(row -> {
                    PropState prop = Examples.prop(run.at(row), row.get(1), row.get(2));
                    assertThat(prop.source()).isEqualTo(PropState.Source.MEASURED);
                    assertThat(prop.forceKn()).isCloseTo(Double.parseDouble(row.get(4)), within(1.0));
                });
    }

    @ParameterizedTest
    @ValueSource(strings = {"normal", "heatwave", "gauge-faults"})
    void everyBayIsNearTheTruthAndItsBandIsHonest(String record) {
        Run run = run(record);
        DoubleSummaryStatistics held = new DoubleSummaryStatistics();
        DoubleSummaryStatistics width = new DoubleSummaryStatistics();
        double[] worst = new double[2];
        for (List<String> row : run.truth.stream()
                .filter(each -> each.get(3).equals("load_kpa"))
                .toList()) {
            SlabState slab = Examples.slab(run.at(row), row.get(1), row.get(2));
            double truth = Double.parseDouble(row.get(4));
            int pouring = run.at(row).pours().get(0).phase() == PourState.Phase.POURING ? 1 : 0;
            worst[pouring] = Math.max(worst[pouring], Math.abs(slab.loadKpa() / truth - 1));
            held.accept(slab.lowKpa() <= truth && truth <= slab.highKpa() ? 1 : 0);
            width.accept(slab.highKpa() - slab.lowKpa());
        }
        assertThat(worst[0]).isLessThan(0.08);
        assertThat(worst[1]).isLessThan(0.15);
        assertThat(held.getAverage()).isGreaterThanOrEqualTo(0.9);
        assertThat(width.getAverage()).isLessThan(1.5);
        assertThat(SiteFile.text(Examples.path("../docs/validation.md")))
                .contains(String.format(
                        Locale.ROOT,
                        "| `%s` | %.1f%% | %.1f%% | %.0f%% | %.2f |",
                        record,
                        100 * worst[0],
                        100 * worst[1],
                        100 * held.getAverage(),
                        width.getAverage()));
    }

    @Test
    void weatherRaisesNothingAndGaugeFaultsRaiseNothingStructural() {
        assertThat(run("normal").alarms).isEmpty();
        assertThat(run("heatwave").alarms).isEmpty();
        assertThat(run("gauge-faults").alarms)
                .extracting(alarm -> Names.of(alarm.kind()) + " " + alarm.subject() + " " + alarm.raisedAt())
                .containsExactly(
                        "sensor_fault E2 2026-05-12T08:02:00Z",
                        "sensor_fault H2 2026-05-12T09:14:00Z",
                        "stale E5 2026-05-12T10:08:00Z",
                        "sensor_fault B5 2026-05-12T13:00:00Z");
    }

    @ParameterizedTest
    @CsvSource({"props-removed, PROP_UNLOADED, E2", "heaped, DEVIATION, bay-2-1"})
    void aFaultInTheStructureAlarmsOnItsFirstReadingWithTheRightLoad(String record, Alarm.Kind kind, String subject) {
        Run run = run(record);
        assertThat(run.alarms)
                .allMatch(alarm -> !alarm.raisedAt().isBefore(FAULT))
                .filteredOn(alarm -> alarm.raisedAt().equals(FAULT))
                .extracting(Alarm::key)
                .contains(new Alarm.Key(kind, "L5", subject), new Alarm.Key(Alarm.Kind.SLAB_OVERLOAD, "L5", "bay-2-1"));
        assertThat(Examples.engine(Examples.site("riverside"), Examples.readings("riverside/" + record + ".csv.gz"))
                        .stateAt(FAULT, run.alarms)
                        .answer()
                        .headline())
                .as("the pour ended an hour before")
                .isEqualTo("Keep people clear");
        assertThat(run.truth)
                .filteredOn(row -> row.get(1).equals("L5")
                        && row.get(2).equals("bay-2-1")
                        && !run.at(row).at().isBefore(FAULT))
                .hasSize(10)
                .allSatisfy(row -> assertThat(
                                Examples.slab(run.at(row), "L5", "bay-2-1").loadKpa() / Double.parseDouble(row.get(4)))
                        .isBetween(0.92, 1.12));
    }

    @Test
    void theForecastComesTwentyMinutesBeforeTheFirstRedAlarm() {
        List<Alarm> alarms = run(
                        SiteFile.parse(
                                Examples.yaml("riverside")
                                        .replace("    id: L5\n", "    id: L5\n    agreed_limit_kpa: 8.5\n"),
                                "f"),
                        "normal")
                .alarms;
        Instant red = alarms.stream()
                .map(Alarm::redAt)
                .filter(Objects::nonNull)
                .min(Comparator.naturalOrder())
                .orElseThrow();
        Instant forecast = alarms.stream()
                .filter(alarm -> alarm.kind() == Alarm.Kind.FORECAST)
                .findFirst()
                .orElseThrow()
                .raisedAt();
        assertThat(Duration.between(forecast, red)).isGreaterThanOrEqualTo(Duration.ofMinutes(20));
    }

    @Test
    void aStateUsesNothingLaterThanItsOwnTime() {
        Instant during = Instant.parse("2026-05-12T09:00:00Z");
        Site site = Examples.site("riverside");
        Engine blind = Examples.engine(
                site.withEvents(site.events().stream()
                        .filter(event -> !event.at().isAfter(during))
                        .toList()),
                Examples.readings("riverside/heaped.csv.gz").stream()
                        .filter(reading -> reading.timeMs() <= during.toEpochMilli())
                        .toList());
        assertThat(blind.stateAt(during, List.of()))
                .extracting(SiteState::slabs, SiteState::props)
                .containsExactly(
                        run("heaped").states.get(during).slabs(),
                        run("heaped").states.get(during).props());
    }

    @Test
    void aZoneWithNoWorkingGaugeSaysSoAndGetsAWideBand() {
        SiteState state = Examples.engine(
                        Examples.site("riverside"),
                        Examples.readings("riverside/normal.csv.gz").stream()
                                .filter(reading -> !reading.channel().matches("p(04|10)/.*"))
                                .toList())
                .stateAt(FAULT, List.of());
        SlabState blind = Examples.slab(state, "L5", "bay-1-2");
        SlabState gauged = Examples.slab(state, "L5", "bay-1-1");
        assertThat(blind.basis()).isEqualTo(SlabState.Basis.INFERRED);
        assertThat(blind.highKpa() - blind.lowKpa()).isGreaterThan(3 * (gauged.highKpa() - gauged.lowKpa()));
    }

    @Test
    void researchLeavesOutTheReadingsUnderAnUnloggedHeap() {
        Engine engine = Examples.engine(Examples.site("riverside"), Examples.readings("riverside/heaped.csv.gz"));
        assertThat(Comparison.of(engine, engine.site().pour("L6"), Analysis.lastReading(engine))
                        .to())
                .isBefore(FAULT);
    }

    @Test
    void thermalCoefficientsAreFittedOnlyFromUnloadedProps() {
        Engine engine = Examples.engine(Examples.site("riverside"), Examples.readings("riverside/heatwave.csv.gz"));
        Instrument gauge = engine.site().instruments().get("P01");
        ThermalFit fit = ThermalFit.of(
                engine, gauge, 0, Instant.parse("2026-05-11T06:59:00Z").toEpochMilli());
        assertThat(fit.uePerC()).isCloseTo(11.3, within(0.5));
        assertThatThrownBy(() -> ThermalFit.of(engine, gauge, 0, FAULT.toEpochMilli()))
                .hasMessageContaining("unloaded");
    }

    @ParameterizedTest
    @ValueSource(strings = {"normal", "heatwave", "gauge-faults", "heaped", "props-removed"})
    void inEveryStateTheAnswerIsAsBadAsItsWorstZoneOrProp(String record) {
        assertThat(run(record).states.values()).isNotEmpty().allSatisfy(state -> {
            Answer.Level worst = Stream.concat(
                            state.slabs().stream().map(SlabState::verdict),
                            state.props().stream().map(PropState::verdict))
                    .map(Verdict::level)
                    .max(Comparator.naturalOrder())
                    .orElseThrow();
            Answer.Level answer = state.answer().level();
            if (worst.compareTo(Answer.Level.AMBER) >= 0 || answer.compareTo(Answer.Level.AMBER) >= 0) {
                assertThat(worst).as("%s", state.answer()).isEqualTo(answer);
            }
            assertThat(state.slabs())
                    .filteredOn(slab -> slab.checked() && slab.verdict().level() == Answer.Level.OK)
                    .allMatch(slab -> slab.isCurrent() && slab.limitKnown() && slab.use() < 0.95);
        });
    }
}
