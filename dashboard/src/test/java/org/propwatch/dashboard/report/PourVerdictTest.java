package org.propwatch.dashboard.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.lowagie.text.pdf.PdfReader;
import com.lowagie.text.pdf.parser.PdfTextExtractor;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.engine.TrendPoint;
import org.propwatch.analysis.gauge.MemoryHistory;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.sitefile.SiteFile;
import org.propwatch.analysis.state.Answer;
import org.propwatch.dashboard.answer.AlarmView;

/** The sentence at the top of a report, which may be all that is read. */
class PourVerdictTest {
    private static final Instant START = Instant.parse("2026-01-05T08:00:00Z");
    private static final String SITE = """
            format: 1
            id: hut
            name: Hut
            timezone: Europe/London
            concretes: {c: {fcu_mpa: 40}}
            prop_types: {alu: {material: aluminium, stiffness_kn_per_mm: 29}}
            layouts: {one: {area_m2: 5, props: [A]}}
            instruments: {A: {force: node/a}}
            floors:
              - &slab {id: L1, span_m: 7, concrete: c, thickness_mm: 250, clear_height_m: 2.7, service_kpa: 11}
              - {<<: *slab, id: L2, backprops: {type: alu, layout: one, preload_kn: 5, instruments: {A: A}}}
              - {<<: *slab, id: L3}
            pours: [{id: L3, floor: L3, backprop_levels: 1, method: fixed-share}]
            events:
              - {at: 2026-01-02T00:00:00Z, type: backprops_installed, floor: L2}
              - {at: 2026-01-05T08:00:00Z, type: pour_start, pour: L3}
            """;
    private static final String UNPLANNED =
            SITE.replace("backprop_levels: 1, method: fixed-share", "backprop_levels: 0");

    @Test
    void saysWithinLimitsWhenEverythingWasCheckedAndWas() throws IOException {
        assertThat(report(List.of(point(1, 8.0, 9.0), point(2, 8.5, 9.0)), point(1, 20, 70.0)))
                .containsIgnoringWhitespaces("Every measured load stayed within its limit.", "8.50 kN/m²");
    }

    @Test
    void findsAnOverloadOfYoungConcreteThoughAHigherLoadWasSafeLater() throws IOException {
        assertThat(report(List.of(point(1, 8.0, 7.5), point(2, 8.5, 9.0)), point(1, 20, 70.0)))
                .containsIgnoringWhitespaces("A limit was exceeded.", "8.00 kN/m²");
    }

    @Test
    void doesNotPassASlabWhoseLimitWasUnknownForPartOfThePour() throws IOException {
        assertThat(report(List.of(point(1, 8.0, null), point(2, 8.5, 9.0)), point(1, 20, 70.0)))
                .containsIgnoringWhitespaces("Not every slab could be checked.");
    }

    @Test
    void doesNotPassAPropWithNoCapacity() throws IOException {
        assertThat(report(List.of(point(1, 8.0, 9.0)), point(1, 20, null)))
                .containsIgnoringWhitespaces("not every prop could be checked.");
    }

    @Test
    void failsASlabOfUnknownStrengthThatPassedItsServiceLoad() throws IOException {
        assertThat(report(List.of(point(1, 11.4, null)), point(1, 20, 70.0)))
                .containsIgnoringWhitespaces("A limit was exceeded.", "11.40 kN/m²", "the service load of 11.00");
    }

    @Test
    void saysSoWhenNoSlabHasALoad() throws IOException {
        assertThat(report(List.of(), point(1, 20, 70.0))).containsIgnoringWhitespaces("No load was measured.");
    }

    @Test
    void findsAnOverloadedPropThatWentInAfterThePourStarted() throws IOException {
        String late = SITE.replace("2026-01-02T00:00:00Z", "2026-01-05T08:00:30Z");
        assertThat(report(late, subject -> List.of(isProp(subject) ? point(1, 80, 70.0) : point(1, 8.0, 9.0))))
                .containsIgnoringWhitespaces("A limit was exceeded.");
    }

    @Test
    void findsAnOverloadedSlabUnderALevelOfBackpropsThatWasNotPlanned() throws IOException {
        assertThat(report(UNPLANNED, subject -> List.of(point(1, subject.floor().equals("L1") ? 9.5 : 8.0, 9.0))))
                .containsIgnoringWhitespaces("A limit was exceeded.", "L1 carried 9.50 kN/m², limit 9.00");
    }

    @Test
    void aPropThatWasNotPlannedHasGapsOnlyWhileItStands() {
        String removal = "  - {at: 2026-01-05T08:20:00Z, type: backprops_removed, floor: L2}\n";
        assertThat(facts(UNPLANNED + removal, 3600, subject -> List.of(point(1, 8, 9.0)))
                        .gaps())
                .containsExactly(new PourFacts.Gap("L2", "A", START.plusSeconds(60), START.plusSeconds(1200)));
        assertThat(facts(SITE + removal, 3600, subject -> List.of(point(1, 8, 9.0)))
                        .gaps())
                .containsExactly(new PourFacts.Gap("L2", "A", START.plusSeconds(60), START.plusSeconds(3600)));
    }

    @Test
    void slabLoadsWithNoPropBehindThemAreNotCalledMeasured() throws IOException {
        assertThat(report(SITE, subject -> isProp(subject) ? List.of() : List.of(point(1, 8.0, 9.0))))
                .containsIgnoringWhitespaces("No load was measured.");
    }

    @Test
    void aRedAlarmOnAnUngaugedPropIsNotPassed() {
        Alarm red = new Alarm(
                "1",
                Alarm.Kind.PROP_OVERLOAD,
                Alarm.Severity.RED,
                "L2",
                "B",
                "Stop the pour.",
                START,
                null,
                null,
                false);
        PourFacts facts = facts(SITE, 120, subject -> List.of(point(1, 8.0, 9.0)), List.of(AlarmView.of(red)));
        assertThat(PourVerdict.of(facts))
                .isEqualTo(new PourVerdict(
                        "A red alarm was raised, though no measured peak is over its limit. It said: Stop the pour.",
                        Answer.Level.RED));
    }

    @Test
    void anOverloadUnderThePourDoesNotHideAFloorThatWasStruckTooYoung() {
        Alarm red = new Alarm(
                "1",
                Alarm.Kind.SLAB_OVERLOAD,
                Alarm.Severity.RED,
                "L3",
                "all",
                "L3 is expected to carry 6.00 kN/m², limit 3.50.",
                START,
                null,
                null,
                false);
        PourFacts facts = facts(SITE, 120, subject -> List.of(point(1, 9.5, 9.0)), List.of(AlarmView.of(red)));
        assertThat(PourVerdict.of(facts).sentence())
                .startsWith("A limit was exceeded.")
                .endsWith("The new floor was over its own limit too: L3 is expected to carry 6.00 kN/m², limit 3.50.");
    }

    @Test
    void listsTheZeroThatTheForcesRestOnHoweverOld() throws IOException {
        String zeroed =
                SITE + "  - {at: 2025-11-01T09:00:00Z, type: zero}\n  - {at: 2025-12-01T09:00:00Z, type: zero}\n";
        try (PdfReader reader =
                new PdfReader(PourReport.pdf(facts(zeroed, 120, subject -> List.of()), "test", "test"))) {
            StringBuilder text = new StringBuilder();
            for (int page = 1; page <= reader.getNumberOfPages(); page++) {
                text.append(new PdfTextExtractor(reader).getTextFromPage(page));
            }
            assertThat(text.toString().replaceAll("\\s", ""))
                    .contains("1Dec2025")
                    .doesNotContain("1Nov2025");
        }
    }

    private static boolean isProp(TrendPoint.Subject subject) {
        return subject.kind() == TrendPoint.Subject.Kind.PROP;
    }

    private static TrendPoint point(int minute, double value, Double limit) {
        return new TrendPoint(
                START.plusSeconds(60L * minute).toEpochMilli(),
                value,
                value,
                value,
                null,
                null,
                null,
                limit,
                null,
                null,
                null);
    }

    private static String report(List<TrendPoint> slabs, TrendPoint prop) throws IOException {
        return report(SITE, subject -> isProp(subject) ? List.of(prop) : slabs);
    }

    private static String report(String site, Function<TrendPoint.Subject, List<TrendPoint>> trends)
            throws IOException {
        try (PdfReader reader = new PdfReader(PourReport.pdf(facts(site, 120, trends), "test", "test"))) {
            return new PdfTextExtractor(reader).getTextFromPage(1);
        }
    }

    private static PourFacts facts(String site, int afterS, Function<TrendPoint.Subject, List<TrendPoint>> trends) {
        return facts(site, afterS, trends, List.of());
    }

    private static PourFacts facts(
            String site, int afterS, Function<TrendPoint.Subject, List<TrendPoint>> trends, List<AlarmView> alarms) {
        Engine engine = new Engine(SiteFile.parse(site, "hut"), new MemoryHistory());
        Pour pour = engine.site().pour("L3");
        return PourFacts.of(
                engine, pour, PourFacts.period(engine, pour, START.plusSeconds(afterS)), trends, alarms, List.of());
    }
}
