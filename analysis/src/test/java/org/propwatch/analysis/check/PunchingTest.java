package org.propwatch.analysis.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.propwatch.analysis.Examples;
import org.propwatch.analysis.Job;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.engine.Analysis;
import org.propwatch.analysis.plan.ColumnKind;
import org.propwatch.analysis.predict.Planner;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.sitefile.SiteFile;
import org.propwatch.analysis.state.Answer;
import org.propwatch.analysis.structure.Building;
import org.propwatch.analysis.structure.OnSlab;

class PunchingTest {
    private static final String STEEL = "service_kpa: 12, reinforcement: {code: %s, depth_mm: 200, top_ratio: 0.01%s}";
    private static final String FLOOR =
            "{outline_m: %s, %s columns: [{grid: {x_m: [0, 7.5, 15], y_m: [0, 7.5, 15]}, size_mm: 400}]}";
    private static final String SQUARE = "[[-0.2, -0.2], [15.2, -0.2], [15.2, 15.2], [-0.2, 15.2]]";

    private static Job job(String code, String more) {
        return new Job().slab(STEEL.formatted(code, more)).pour("concrete_kpa: 3, falsework_kpa: 0");
    }

    @ParameterizedTest
    @CsvSource({"en1992, 40, 1.30", "en1992, 20, 1.64", "aci318, 40, 1.05", "aci318, 20, 1.49"})
    void aBayWithNoLinks(String code, double cubeMpa, double use) {
        Check check = job(code, "").at(cubeMpa).check(Check.Kind.PUNCHING, "L1");
        assertThat(check.use()).isCloseTo(use, withinPercentage(1));
        assertThat(check.verdict()).isEqualTo("fails");
    }

    @ParameterizedTest
    @CsvSource({"135, 4.873, 1.41, 1.13", "135, 6.52, 1.94, 1.51", "160, 6.52, 1.49, 1.21", "135, 7.79, 2.35, 1.80"})
    void harbourCay(double dMm, double kpa, double byEn, double byAci) {
        Map.of("en1992", byEn, "aci318", byAci)
                .forEach((code, use) -> assertThat(new Job()
                                .plan("{panel: {lx_m: 8.43, ly_m: 6.75, size_mm: [254, 457]}}")
                                .slab(
                                        "thickness_mm: 203, service_kpa: 9, stored_kpa: %s, reinforcement: {code: %s, depth_mm: %s, top_ratio: 0.01}"
                                                .formatted(kpa - 4.872, code, dMm))
                                .propped("preload_kn: 0")
                                .pour(
                                        "concrete_kpa: 0.1, falsework_kpa: 0, method: supplied, predicted_kn: {L1: {A1: 0, A2: 0, B1: 0, B2: 0}}")
                                .at(34.5)
                                .check(Check.Kind.PUNCHING, "L0")
                                .use())
                        .isCloseTo(use, within(0.01)));
    }

    @Test
    void theHarbourCayExampleFailsOnPunchingAlone() {
        Site site = Examples.site("harbour-cay");
        assertThat(new Planner(site).predict(site.pour("Roof"), null).checks())
                .filteredOn(Check::fails)
                .extracting(Check::kind)
                .containsOnly(Check.Kind.PUNCHING);
    }

    @Test
    void aDesignersResistanceReplacesOnlyTheOuterCheck() {
        // 1.15 × 708.75 = 815 kN, against 1000 × √(20/40).
        assertThat(job("en1992", ", resistance_kn: 1000")
                        .at(20)
                        .check(Check.Kind.PUNCHING, "L1")
                        .use())
                .isCloseTo(1.153, within(0.005));
        assertThat(job("en1992", ", resistance_kn: 5000")
                        .at(20)
                        .check(Check.Kind.PUNCHING, "L1")
                        .use())
                .isCloseTo(1.06, within(0.01));
    }

    @Test
    void theSiteMaySetTheFactorsAndAFloorWithNoPlanStatesItsArea() {
        Site site = SiteFile.parse(
                job("en1992", ", column: {area_m2: 56.25, size_mm: 400}")
                        .at(40)
                        .more("checks: {self_weight_factor: 1, load_factor: 1}\n")
                        .yaml()
                        .replace("plan: f,", "span_m: 7.5,"),
                "job");
        assertThat(new Planner(site).predict(site.pour("L2"), null).checks())
                .filteredOn(check -> check.kind() == Check.Kind.PUNCHING)
                .singleElement()
                .satisfies(check -> assertThat(check.use()).isCloseTo(1.30 * 9 / 12.6, within(0.01)));
    }

    @Test
    void whatIsNotKnownCanFailButNotPass() {
        assertThat(new Job().at(40).check(Check.Kind.PUNCHING, "L1")).satisfies(check -> {
            assertThat(check.use()).isNull();
            assertThat(check.verdict()).isEqualTo("not checked");
            assertThat(check.message()).contains("reinforcement", "depth_mm");
        });
        assertThat(job("en1992", "").check(Check.Kind.PUNCHING, "L1").fails()).isTrue();
        assertThat(job("en1992", ", resistance_kn: 2000")
                        .check(Check.Kind.PUNCHING, "L1")
                        .message())
                .contains("not known");
        assertThat(job("aci318", ", resistance_kn: 5000")
                        .at(14)
                        .check(Check.Kind.PUNCHING, "L1")
                        .message())
                .contains("does not apply");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                SQUARE,
                "[[0, 0], [15, 0], [15, 15], [0, 15]]",
                "[[0, 0], [15, 0], [15, 7.5], [7.5, 7.5], [7.5, 15], [0, 15]]"
            })
    void theColumnsTakeTheWholeLoad(String outline) {
        Site site = new Job().plan(FLOOR.formatted(outline, "")).site();
        Building building = new Building(site);
        Floor floor = site.floor("L1");
        double[] forces = building.columnForces(floor, OnSlab.even(building.tiling(floor), 1));
        assertThat(IntStream.range(0, forces.length / 3)
                        .mapToDouble(i -> forces[3 * i])
                        .sum())
                .isCloseTo(floor.plan().slab().getArea(), withinPercentage(0.01));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                SQUARE + "|7.5|7.5|INTERIOR|4113",
                SQUARE + "|0|7.5|EDGE|2457",
                SQUARE + "|15|0|CORNER|1428",
                "[[0, 0], [0, 15], [15, 15], [15, 0]]|0|0|CORNER|1428",
                "[[0, 0], [0, 15], [15, 15], [15, 0]]|7.5|0|EDGE|2457",
                "[[-0.5, -2], [17, -2], [17, 17], [-0.5, 17]]|0|7.5|EDGE|3057",
                "[[-0.5, -2], [17, -2], [17, 17], [-0.5, 17]]|7.5|0|INTERIOR|4113",
                "[[0, 0], [15, 0], [15, 7.5], [7.5, 7.5], [7.5, 15], [0, 15]]|7.5|7.5|EDGE|2457"
            })
    void aColumnsPlaceGivesItsPerimeter(String outline, double x, double y, ColumnKind kind, double u1Mm) {
        Seating seating = Seating.in(
                new Job().plan(FLOOR.formatted(outline, "")).site().floor("L1").plan(),
                new Coordinate(x, y),
                400,
                400,
                200);
        assertThat(seating.kind()).isEqualTo(kind);
        assertThat(seating.controlPerimeterMm(200)).isCloseTo(u1Mm, within(1.0));
    }

    /** The tangents to a 0.4 m opening whose near side is 0.6 m from the centre cut 0.4 m out of the perimeter there. */
    @ParameterizedTest
    @CsvSource({"8.1, 8.5, 3713", "9, 9.4, 4113"})
    void anOpeningWithinSixDepthsTakesItsShadow(double nearM, double farM, double u1Mm) {
        String opening =
                "openings_m: [[[%s, 7.3], [%s, 7.3], [%s, 7.7], [%s, 7.7]]],".formatted(nearM, farM, farM, nearM);
        assertThat(Seating.in(
                                new Job()
                                        .plan(FLOOR.formatted(SQUARE, opening))
                                        .site()
                                        .floor("L1")
                                        .plan(),
                                new Coordinate(7.5, 7.5),
                                400,
                                400,
                                200)
                        .controlPerimeterMm(200))
                .isCloseTo(u1Mm, within(15.0));
    }

    @Test
    void unevenSpansAreFlaggedAndTheirMomentCountsByAci() {
        String plan =
                "{outline_m: [[0, 0], [12, 0], [12, 14], [0, 14]], columns: [{grid: {x_m: [0, 4, 12], y_m: [0, 7, 14]}, size_mm: 400}]}";
        Function<String, Check> inner =
                code -> job(code, "").plan(plan).at(40).checks(Check.Kind.PUNCHING, "L1").stream()
                        .filter(check -> check.subject().equals("column [4, 7]"))
                        .findFirst()
                        .orElseThrow();
        assertThat(inner.apply("en1992").message()).contains("spans differ");
        assertThat(String.join(" ", inner.apply("aci318").working()))
                .containsPattern("Moments of \\d\\d+\\.\\d kNm and 0\\.\\d kNm");
    }

    /** 1.5 × (6.25 m² × (9 + 1.5 imposed) kN/m² + 8.5 heaped) = 111.2 kN, against 61.1 and 240. */
    @Test
    void aLegPunchesAThinGreenSlabAndLessSoWithAPropUnderIt() {
        Job job = new Job()
                .slab("thickness_mm: 150, service_kpa: 12, reinforcement: {depth_mm: 110}")
                .at(10)
                .layout("{grid: {x_m: [1.25, 3.75, 6.25], y_m: [1.25, 3.75, 6.25]}}")
                .pour("concrete_kpa: 8.5, falsework_kpa: 0.5, falsework: {type: p, layout: g}");
        assertThat(job.check(Check.Kind.PROP_PUNCHING, "L1").use()).isCloseTo(111.2 / 61.1, withinPercentage(1));
        assertThat(job.check(Check.Kind.PROP_BEARING, "L1").use()).isCloseTo(111.2 / 240, withinPercentage(1));
        assertThat(String.join(
                        " ",
                        job.propped("preload_kn: 5, preload_controlled: true")
                                .check(Check.Kind.PROP_PUNCHING, "L1")
                                .working()))
                .containsPattern("Design force = 1.5 × [1-6]\\d\\.\\d kN = ");
    }

    @Test
    void itRunsLiveAndOneAlarmNamesTheColumn() {
        // A mean load of 11.0 is within the limit. The columns are at 1.15 × (1.35 × 6 + 1.5 × 5) × 56.25 / 1000 =
        // 1.01.
        Job job = job("en1992", ", resistance_kn: 1000")
                .at(40)
                .event(2, "struck, floor: L1")
                .event(3, "stored_load, floor: L1, kpa: 5")
                .event(4, "stored_load, floor: L1, kpa: 1");
        Analysis run = job.analyse(2, 3, 4, 5);
        assertThat(run.states().get(1).punching())
                .filteredOn(each -> each.floor().equals("L1"))
                .singleElement()
                .satisfies(worst -> assertThat(worst.use()).isCloseTo(1.009, within(0.002)));
        assertThat(run.states().get(1).answer().level()).isEqualTo(Answer.Level.RED);
        assertThat(run.alarms()).singleElement().satisfies(alarm -> {
            assertThat(alarm.kind()).isEqualTo(Alarm.Kind.PUNCHING);
            assertThat(alarm.message()).contains("L1 could punch at column [", "4 columns are over");
            assertThat(alarm.clearedAt()).isNotNull();
        });
    }
}
