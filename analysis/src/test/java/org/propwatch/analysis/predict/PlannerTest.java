package org.propwatch.analysis.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.propwatch.analysis.Bench;
import org.propwatch.analysis.Examples;
import org.propwatch.analysis.concrete.Hardening;
import org.propwatch.analysis.site.Concrete;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.sitefile.SiteFile;
import org.propwatch.analysis.structure.Building;

class PlannerTest {
    private static Prediction predict(Bench bench) {
        return Designs.predict(bench.site());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fixed-share | span_m: 7 | 3 | at most two levels
            method-one | span_m: 7, thickness_mm: 400 | 1 | up to 350 mm
            method-three | span_m: 7 | 3 | at most two levels
            method-two | span_m: 7 | 1 | has none
            plate | span_m: 7 | 1 | has none
            """)
    void aMethodOutsideItsRangeRefusesAndSaysWhy(String method, String slab, int levels, String reason) {
        assertThatThrownBy(() -> Designs.predict(Designs.simple(slab, levels, "preload_kn: 0", "method: " + method)))
                .hasMessageContainingAll(method, reason);
    }

    @Test
    void methodOneInterpolatesOnlyWhenBackpropsAreOneForOne() {
        assertThat(
                        Designs.loads(Designs.predict(
                                Designs.simple("span_m: 8.75", 1, "one_for_one: true", "concrete_kpa: 10")))[0])
                .isCloseTo(6 + 6, within(1e-9));
        Prediction fewer = Designs.predict(Designs.simple("span_m: 8.75", 1, "preload_kn: 0", "concrete_kpa: 10"));
        assertThat(Designs.loads(fewer)[0]).isCloseTo(6 + 7, within(1e-9));
        assertThat(fewer.notes())
                .anyMatch(note -> note.contains("Cardington"))
                .anyMatch(note -> note.contains("28 days"))
                .anyMatch(note -> note.contains("post-tensioned"));
        assertThat(fewer.props().get(0).designKn()).isCloseTo(0.5 * 10 * 5, within(1e-9));
    }

    @Test
    void methodThreeFollowsThicknessAndTakesTheGroundAsRigid() {
        Supplier<Bench> three =
                () -> new Bench().with("fixed-share", "method-three").with("preload_kn: 5", "preload_kn: 0");
        assertThat(Designs.loads(predict(three.get().with("id: L2\n", "id: L2\n    thickness_mm: 200\n")))[1])
                .isCloseTo(6 + 6 / (3 + 0.512), within(1e-9));
        Bench onGround = three.get()
                .with("  - &slab {id: L1,", "  - {id: L1, ground: true}\n  - <<: &slab {")
                .with("  - <<: *slab\n    id: L2", "    id: L2");
        assertThat(Designs.loads(predict(onGround))).containsExactly(new double[] {6 + 6 * 2.0 / 3}, within(1e-9));
    }

    @Test
    void aPartPourLoadsOnlyItsOwnBaysAndAnEarlierPartIsStillThere() {
        Site site = SiteFile.parse(Examples.yaml("riverside").replaceFirst("(?s)pours:.*", """
                pours:
                  - {id: west, floor: L6, backprop_levels: 2, method: fixed-share, area_m: [[0, 0], [7.5, 0], [7.5, 15], [0, 15]]}
                  - {id: east, floor: L6, backprop_levels: 2, method: fixed-share, area_m: [[7.5, 0], [30, 0], [30, 15], [7.5, 15]]}
                """), "f");
        Function<String, double[]> bays = pour -> new Planner(site)
                .predict(site.pour(pour), null).slabs().stream()
                        .limit(3)
                        .mapToDouble(Prediction.Slab::loadKpa)
                        .toArray();
        assertThat(bays.apply("west"))
                .containsExactly(new double[] {5.2 + 0.65 * 6.25, 5.2 + 0.65 * 6.25, 5.2}, within(1e-9));
        assertThat(bays.apply("east")).containsOnly(new double[] {5.2 + 0.65 * 6.25}, within(1e-9));
    }

    private static Site riversideWith(String pours) {
        return SiteFile.parse(Examples.yaml("riverside").replaceFirst("(?s)pours:.*", pours), "f");
    }

    @Test
    void aPartIsCountedIfItIsPlannedForTheSameTimeOrHasOvertakenThisOne() {
        String pours = """
                pours:
                  - {id: west, floor: L6, backprop_levels: 2, method: fixed-share, planned_at: 2026-05-12, area_m: [[0, 0], [7.5, 0], [7.5, 15], [0, 15]]}
                  - {id: east, floor: L6, backprop_levels: 2, method: fixed-share, planned_at: 2026-05-12, area_m: [[7.5, 0], [22.5, 0], [22.5, 15], [7.5, 15]]}
                """;
        double wholeFloorKpa = 6 - 9 * 5 / 56.25 + 0.65 * 6.25;
        Site together = riversideWith(pours);
        assertThat(Designs.loads(new Planner(together).predict(together.pour("east"), null))[0])
                .isCloseTo(wholeFloorKpa, within(1e-9));
        Site overtaken = riversideWith(pours + "events: [{at: 2026-05-13, type: pour_start, pour: east}]");
        long laterMs = Instant.parse("2026-05-14T08:00:00Z").toEpochMilli();
        assertThat(Designs.loads(new Planner(overtaken).predict(overtaken.pour("west"), null, laterMs))[0])
                .isCloseTo(wholeFloorKpa, within(1e-9));
    }

    @Test
    void onePartsLegsDoNotCarryAnotherPart() {
        Site site = SiteFile.parse(
                Examples.yaml("riverside")
                        .replace("layouts:\n", "layouts:\n  legs: {grid: {x_m: [17, 20], y_m: [4, 11]}}\n")
                        .replaceFirst("(?s)pours:.*", """
                        pours:
                          - {id: west, floor: L6, backprop_levels: 2, area_m: [[0, 0], [7.5, 0], [7.5, 15], [0, 15]]}
                          - {id: east, floor: L6, backprop_levels: 2, area_m: [[15, 0], [22.5, 0], [22.5, 15], [15, 15]], falsework: {type: alu, layout: legs}}
                        """),
                "f");
        // A pour two bays away hardly reaches the first prop.
        assertThat(new Planner(site)
                        .predict(site.pour("east"), null)
                        .props()
                        .get(0)
                        .forceKn())
                .isCloseTo(Designs.predict(site).props().get(0).forceKn(), within(0.5));
    }

    @Test
    void aPropUnderPartOfABayIsCheckedForTheFullDepthOfConcrete() {
        Site site = riversideWith(
                "pours: [{id: strip, floor: L6, backprop_levels: 2, method: fixed-share, area_m: [[0, 0], [2.5, 0], [2.5, 15], [0, 15]]}]");
        // Two thirds of 6.25 kN/m² on a ninth of a 7.5 m bay, and the preload.
        assertThat(Designs.predict(site).props().get(0).designKn())
                .isCloseTo(5 + 2.0 / 3 * 6.25 * 56.25 / 9, within(1e-9));
    }

    @Test
    void backpropsOutsideAPourDoNotMakeItOneForOne() {
        // Eight backprops under the floor, four of them under the six legs; span/depth is 40.
        Site site = Designs.site(
                Designs.propType(25)
                        + "plans: {f: {outline_m: [[0, 0], [20, 0], [20, 10], [0, 10]], columns: [{grid: {x_m: [0, 10, 20], y_m: [0, 10]}}]}}\n"
                        + "layouts: {g: {grid: {x_m: [3, 7, 13, 17], y_m: [3, 7]}}, legs: {grid: {x_m: [2, 5, 8], y_m: [3, 7]}}}",
                "plan: f",
                1,
                "preload_kn: 0",
                "method: method-one, concrete_kpa: 10, area_m: [[0, 0], [10, 0], [10, 10], [0, 10]], falsework: {type: p, layout: legs}");
        assertThat(Designs.predict(site).slabs().get(0).loadKpa()).isCloseTo(6 + 0.7 * 10, within(1e-9));
    }

    @Test
    void aPropOnTheEdgeOfALoneZoneCountsHalfInIt() {
        Site site = Designs.site(
                Designs.propType(25)
                        + "plans: {f: {outline_m: [[0, 0], [12, 0], [12, 6], [0, 6]], columns: [{grid: {x_m: [0, 6, 12], y_m: [0, 6]}}],"
                        + " zones: {west: [[0, 0], [6, 0], [6, 6], [0, 6]]}}}\nlayouts: {g: {grid: {x_m: [3, 6, 9], y_m: [3]}}}",
                "plan: f",
                1,
                "preload_kn: 12",
                "method: fixed-share, concrete_kpa: 5");
        // Each prop has 12 + 0.3 × 5 × 72 / 3 = 48 kN, and one and a half of them are in the 36 m².
        assertThat(Designs.predict(site).slabs().get(0).loadKpa()).isCloseTo(6 + 5 - 1.5 * 48 / 36, within(1e-6));
    }

    @Test
    void materialsMovedAfterThePropsWentInAreShared() {
        Supplier<Bench> bench = () -> new Bench().installed(0);
        assertThat(Designs.loads(predict(bench.get().event(1, "stored_load, floor: L2, kpa: 2"))))
                .containsExactly(new double[] {6 - 1 + 0.7 * 8, 6 + 1 + 0.3 * 8}, within(1e-9));
        // Taking away what was there first lets the slab spring up off its preload.
        assertThat(Designs.loads(predict(bench.get()
                        .event(-1, "stored_load, floor: L2, kpa: 2")
                        .event(1, "stored_load, floor: L2, kpa: 0"))))
                .containsExactly(new double[] {6 + 6 - 1 - 0.3 * 4, 6 + 1 + 0.3 * 4}, within(1e-9));
    }

    @Test
    void aLegOnTheGroundOrOnAMirrorEdgeCarriesAllThatIsNearestToIt() {
        Function<String, Double> legKn = lines -> SiteCheck.of(new Building(SiteFile.parse(
                        "format: 1\nid: t\ntimezone: UTC\nconcretes: {c: {fcu_mpa: 40}}\n" + Designs.propType(25)
                                + "plans: {f: {panel: {lx_m: 6, ly_m: 6}}}\nlayouts: {g: {grid: {x_m: " + lines
                                + ", y_m: [1, 3, 5]}}}\n"
                                + "floors: [{id: G, ground: true}, {id: L1, plan: f, concrete: c, thickness_mm: 200, clear_height_m: 3, service_kpa: 9}]\n"
                                + "pours: [{id: P, floor: L1, backprop_levels: 0, falsework: {type: p, layout: g}}]",
                        "f")))
                .propTypes()
                .get(0)
                .designKn();
        assertThat(legKn.apply("[1, 3, 5]")).isCloseTo(2 * 2 * (5 + 1.5), within(1e-6));
        assertThat(legKn.apply("[0, 6]")).isCloseTo(6 * 2 * (5 + 1.5), within(1e-6));
    }

    @Test
    void aRemedyThatRestsOnAnUnknownStrengthSaysSo() {
        Prediction prediction = predict(new Bench()
                .with("concrete_kpa: 6", "concrete_kpa: 9")
                .with("strength, floor: L2", "strength, floor: L1"));
        // 6 + 0.7 × 9 - 1.3 is the service load, which needs the full 40 MPa.
        assertThat(prediction.cures().get(1).message())
                .startsWith("1.5 kN more")
                .endsWith("provided that L2 has reached 40.0 MPa.");
    }

    @Test
    void eachRemedyIsTriedAndTheOnesThatWorkDo() {
        Supplier<Bench> young = () -> new Bench()
                .with("concrete_kpa: 6", "concrete_kpa: 6, planned_at: 2026-03-05")
                .with("type: strength, floor: L2, cube_mpa: 45", "type: cast, floor: L2");
        Prediction prediction = predict(young.get());
        assertThat(prediction.slabs().get(0).withinLimit()).isFalse();
        assertThat(prediction.cures())
                .extracting(Prediction.Cure::remedy, Prediction.Cure::works)
                .containsExactly(tuple("level", false), tuple("preload", true), tuple("days", true));
        // 9.2 kN/m² needs 40 (9.2/11)^(5/3) = 29.7 MPa, which class N reaches at 5.83 days.
        assertThat(prediction.floors().get(0).requiredCubeMpa()).isCloseTo(29.7, within(0.05));
        assertThat(prediction.floors().get(0).requiredReachedAt()).isEqualTo("2026-03-06T20:00:00Z");
        assertThat(predict(young.get().with("2026-03-05", "2026-03-06T20:00:00Z"))
                        .cures())
                .isEmpty();
        assertThat(prediction.cures().get(1).message()).startsWith("3.5 kN more");
        assertThat(predict(young.get().with("preload_kn: 5", "preload_kn: 8.5")).cures())
                .isEmpty();
        assertThat(predict(young.get().with("concrete_kpa: 6", "concrete_kpa: 14"))
                        .cures())
                .hasSize(3)
                .noneMatch(Prediction.Cure::works);
    }

    @Test
    void anotherLevelIsTriedEvenIfTheSiteFileHasNoPropsForIt() {
        Site site = SiteFile.parse(
                Examples.yaml("st-george-wharf")
                        .replaceFirst("    backprops: \\{type: acrow.*\n", "")
                        .replaceFirst(".*backprops_installed, floor: L4.*\n", "")
                        .replace("backprop_levels: 2", "backprop_levels: 1")
                        .replaceFirst("(?s)method: supplied.*?69.1}", "method: equal-share"),
                "f");
        assertThat(Designs.predict(site).cures().get(0))
                .extracting(Prediction.Cure::remedy, Prediction.Cure::works)
                .containsExactly("level", true);
    }

    @Test
    void aMixsOwnCurveTakesThePlaceOfTheStandardOne() {
        Concrete mix = new Bench()
                .with(
                        "{fcu_mpa: 40}",
                        "{fcu_mpa: 40, maturity: [{age_days: 2, cube_mpa: 10}, {age_days: 8, cube_mpa: 30}]}")
                .site()
                .floor("L1")
                .concrete();
        assertThat(DoubleStream.of(2, 4, 8, 100)
                        .map(days -> Hardening.cubeMpa(mix, days))
                        .toArray())
                .containsExactly(new double[] {10, 20, 30, 30}, within(1e-9));
    }

    @Test
    void struckAndMovedPropsGiveEachSlabItsHistoryPeakAndDamage() {
        SlabHistory top = new Sequence(new Planner(Examples.site("st-george-wharf")), null)
                .histories()
                .get(2);
        assertThat(top.steps().stream()
                        .mapToDouble(SlabHistory.Step::loadKpa)
                        .limit(4)
                        .toArray())
                .containsExactly(new double[] {6, 9.49, 5.3, 6}, within(0.01));
        // Vollum's Table 6 has 1.8 MPa at 6 kN/m² after a peak of 9.5.
        assertThat(top.modifiedTensileMpa()).isCloseTo(1.8, within(0.1));
    }

    /** Pallett, 5.2: such props are likely to carry at least 1.7 times the new slab. */
    @ParameterizedTest
    @ValueSource(strings = {"plate", "method-two", "equal-share"})
    void propsLeftInPlaceCarryFarMoreThanOneFloor(String method) {
        Site site = Designs.shored(3, method, 500);
        double heaviestKpa = site.pours().stream()
                .limit(5)
                .map(pour -> new Planner(site).predict(pour, null))
                .flatMap(each -> each.slabs().stream())
                .mapToDouble(slab -> slab.sum().propsBelowKpa())
                .max()
                .orElseThrow();
        assertThat(heaviestKpa).isGreaterThan(1.7 * 6);
    }

    @Test
    void theCasesThatNeedAnEngineerAreFlagged() {
        Site site = Designs.site(
                "prop_types: {p: {material: steel, stiffness_kn_per_mm: 16, section: {outer_mm: 48.3, wall_mm: 3.2, fy_mpa: 235, curve: c}, braces: 1}}\n"
                        + "plans: {f: {outline_m: [[0, 0], [8, 0], [8, 5], [0, 5]], columns: [{grid: {x_m: [0, 6], y_m: [0, 5]}, size_mm: 300}]}}\nlayouts: {g: {grid: {x_m: [2, 6], y_m: [2.5]}}}",
                "plan: f, thickness_mm: 320, clear_height_m: 9.5",
                1,
                "preload_kn: 0",
                "concrete_kpa: 8, falsework_kpa: 0.5, falsework: {type: p, layout: g}");
        SiteCheck check = SiteCheck.of(new Building(site));
        assertThat(String.join("\n", check.warnings()))
                .contains(
                        "over 300 mm", "over 9 m", "cantilever of 2.0 m", "losing one", "must resist 10.0 kN sideways");
        assertThat(check.propTypes().get(0))
                .extracting(SiteCheck.PropCheck::designKn, SiteCheck.PropCheck::sidewaysKn)
                .satisfiesExactly(
                        kn -> assertThat((double) kn).isCloseTo(20 * (8 + 0.5 + 1.5), within(1e-6)),
                        kn -> assertThat((double) kn).isCloseTo(5, within(1e-6)));
        assertThat(SiteCheck.of(new Building(Designs.shored(2, "equal-share", 25)))
                        .warnings())
                .anyMatch(warning -> warning.contains("stand on props"));
    }
}
