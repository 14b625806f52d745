package org.propwatch.analysis.predict;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.propwatch.analysis.Examples;
import org.propwatch.analysis.plan.Layout;
import org.propwatch.analysis.plan.Plan;
import org.propwatch.analysis.plate.Plate;
import org.propwatch.analysis.site.Instrument;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.structure.Building;
import org.propwatch.analysis.structure.Response;
import org.propwatch.analysis.structure.SlabLoads;

class PlateTest {
    /** The centre deflection of a square plate under an even load, in qL⁴/D, from thin-plate theory. */
    static final Map<String, String> CLASSIC = new TreeMap<>(
            Map.of("walled, pinned", "0.00406", "walled, fixed", "0.00126", "interior, pinned", "0.00581"));

    private static Plan panel(String kindAndSupport, String more) {
        return Designs.site(
                        Designs.propType(25) + "plans: {f: {panel: {lx_m: 6, ly_m: 6, kind: "
                                + kindAndSupport.replace(", ", ", support: ") + more + "}}}",
                        "plan: f",
                        0,
                        "",
                        "concrete_kpa: 6")
                .floors()
                .get(0)
                .plan();
    }

    private static double centreDeflection(Plan plan, Plate plate) {
        return plate.deflections(List.of(plate.pressure(plan.slab())), List.of(plate.force(new Coordinate(3, 3))))[0][0]
                / Math.pow(6, 4);
    }

    /** @param across elements along a side; 0 for the usual mesh */
    static double centreDeflection(String kindAndSupport, int across) {
        Plan plan = panel(kindAndSupport, "");
        return centreDeflection(plan, across == 0 ? new Plate(plan, 0) : new Plate(plan, 0, 6.0 / across));
    }

    /** Each prop's expected change in force, with ours. */
    static List<Map.Entry<String, Double>> againstCalculix(String example) {
        Map<String, Double> ours = Designs.predict(Examples.site(example)).props().stream()
                .collect(Collectors.toMap(prop -> prop.floor() + prop.id(), Prediction.Prop::changeKn));
        return Examples.rows(example + "/expected.csv").stream()
                .map(row -> Map.entry(row.get(2), ours.get(row.get(0) + row.get(1))))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"walled, pinned", "walled, fixed", "interior, pinned"})
    void convergesOnPlateTheoryOverThreeMeshes(String panel) {
        double[] found = IntStream.of(8, 16, 32)
                .mapToDouble(across -> centreDeflection(panel, across))
                .toArray();
        assertThat(Math.abs(found[2] - found[1])).isLessThan(Math.abs(found[1] - found[0]));
        assertThat(found[2]).isCloseTo(Double.parseDouble(CLASSIC.get(panel)), withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({"plate-regular, 32", "plate-l-shape, 38"})
    void everyPropAgreesWithCalculix(String example, int props) {
        assertThat(againstCalculix(example))
                .hasSize(props)
                .allSatisfy(prop -> assertThat(prop.getValue())
                        .isCloseTo(
                                Double.parseDouble(prop.getKey()),
                                within(Math.max(0.5, 0.02 * Double.parseDouble(prop.getKey())))));
    }

    @Test
    void aColumnsRestraintDoesNotFadeAsTheMeshIsRefined() {
        Plan fixed = panel("corner, fixed", ", size_mm: [400, 400]");
        Plan elastic = panel("corner, elastic", ", size_mm: [400, 400]");
        double stiff = centreDeflection(fixed, new Plate(fixed, 0));
        assertThat(centreDeflection(fixed, new Plate(fixed, 0, 0.15))).isCloseTo(stiff, withinPercentage(2));
        assertThat(centreDeflection(elastic, new Plate(elastic, 4000)))
                .isStrictlyBetween(stiff, centreDeflection("corner, pinned", 0));
    }

    /** A long cantilever strip bends like a beam: qL⁴/8D at its tip, and the root's rotation qL²/2k carries it further. */
    @Test
    void aCantileverOffAnElasticWallMatchesTheBeamFormula() {
        Plan plan = Designs.site(
                        Designs.propType(25)
                                + "plans: {f: {outline_m: [[0, 0], [20, 0], [20, 2], [0, 2]], walls: [{from_m: [0, 0], to_m: [20, 0], thickness_mm: 200}]}}",
                        "plan: f",
                        0,
                        "",
                        "concrete_kpa: 6")
                .floors()
                .get(0)
                .plan();
        Plate plate = new Plate(plan, 3000, 0.3);
        assertThat(plate.deflections(List.of(plate.pressure(plan.slab())), List.of(plate.force(new Coordinate(10, 2))))[
                        0][0])
                .isCloseTo(16 / 8.0 + 2 * 2 / (3000 * Math.pow(0.2, 3) / 12), withinPercentage(1));
    }

    /** A skew-edged floor with an opening, a wall, scattered columns and a different scatter of props on each level. */
    private static Site random(long seed, double turnDegrees, double stiffnessKnPerMm, boolean partPour) {
        Random random = new Random(seed);
        double turn = Math.toRadians(turnDegrees);
        BiFunction<Double, Double, String> at = (x, y) -> "[" + (x * Math.cos(turn) - y * Math.sin(turn)) + ", "
                + (x * Math.sin(turn) + y * Math.cos(turn)) + "]";
        DoubleSupplier jitter = () -> random.nextDouble() - 0.5;
        String columns = IntStream.range(0, 9)
                .mapToObj(i -> at.apply(
                        1.5 + 6 * (i % 3) + jitter.getAsDouble(), 1 + 5.0 * Math.floorDiv(i, 3) + jitter.getAsDouble()))
                .collect(joining(", "));
        String props = IntStream.range(0, 20)
                .mapToObj(i -> "p" + i + ": "
                        + at.apply(
                                2.5 + 2.6 * (i % 5) + jitter.getAsDouble(),
                                2 + 2.4 * Math.floorDiv(i, 5) + jitter.getAsDouble()))
                .collect(joining(", "));
        return Designs.site(
                Designs.propType(stiffnessKnPerMm) + "plans: {f: {outline_m: ["
                        + String.join(
                                ", ",
                                at.apply(0.0, 0.0),
                                at.apply(18 + jitter.getAsDouble(), 0.0),
                                at.apply(16.0, 12.5),
                                at.apply(0.5, 12.0))
                        + "], openings_m: [["
                        + String.join(", ", at.apply(14.5, 2.0), at.apply(16.0, 2.0), at.apply(15.5, 4.0))
                        + "]], walls: [{from_m: " + at.apply(15.0, 7.0) + ", to_m: " + at.apply(15.3, 10.0)
                        + "}], columns: [{at_m: [" + columns + "], support: pinned}]}}\nlayouts: {g: {props: {" + props
                        + "}}}",
                "plan: f",
                2,
                "preload_kn: 0",
                "concrete_kpa: 6"
                        + (partPour
                                ? ", area_m: ["
                                        + String.join(
                                                ", ",
                                                at.apply(-1.0, -1.0),
                                                at.apply(6.0, -1.0),
                                                at.apply(7.0, 14.0),
                                                at.apply(-1.0, 14.0))
                                        + "]"
                                : ""));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void onRandomPlansLoadIsConservedNoPropPullsAndTurningChangesNothing(long seed) {
        Site site = random(seed, 0, 29, seed % 2 == 0);
        Prediction prediction = Designs.predict(site);
        double pouredShare = site.pours().get(0).shape().getArea()
                / site.floors().get(0).plan().slab().getArea();
        assertThat(Arrays.stream(Designs.loads(prediction)).sum()).isCloseTo(3 * 6 + 6 * pouredShare, within(1e-6));
        assertThat(prediction.props()).allMatch(prop -> prop.forceKn() >= 0);
        assertThat(prediction.props().stream().anyMatch(prop -> prop.forceKn() == 0) || seed % 2 != 0)
                .isTrue();
        assertThat(forces(Designs.predict(random(seed, 30, 29, seed % 2 == 0))))
                .containsExactly(forces(prediction), within(0.05));
    }

    /** The forces satisfy the conditions that define them: closed gaps where there is force, and none overlapping where there is not. */
    @Test
    void slackPropsOpenGapsAndTheRestFitExactly() {
        Site site = random(2, 0, 29, true);
        Building building = new Building(site);
        Assembly assembly = building.assembly(site.floors().get(2), 2, floor -> null);
        Response response = new Response(assembly, building.plates(assembly));
        double[] loadKpa = SlabLoads.concreteKpa(building, site.pours().get(0));
        double[] forceKn = response.withoutTension(response.underPour(loadKpa), new int[0]);
        for (int prop = 0; prop < forceKn.length; prop++) {
            Coordinate at = assembly.position(prop).at();
            int level = assembly.levelOf(prop);
            IntToDoubleFunction sinks = slab -> response.deflectionMm(
                    new Instrument("x", List.of(), assembly.floor(slab).id(), at, null), loadKpa, forceKn);
            double gapMm = forceKn[prop] / 29 - (sinks.applyAsDouble(level) - sinks.applyAsDouble(level + 1));
            assertThat(gapMm).isBetween(-1e-3, forceKn[prop] > 0 ? 1e-3 : 100);
        }
    }

    @Test
    void aSymmetricPlanGivesSymmetricForces() {
        List<Prediction.Prop> props =
                Designs.predict(Examples.site("plate-regular")).props();
        for (Prediction.Prop prop : props) {
            assertThat(props)
                    .filteredOn(other -> other.floor().equals(prop.floor())
                            && other.xM() == 15 - prop.yM()
                            && other.yM().equals(prop.xM()))
                    .singleElement()
                    .satisfies(twin -> assertThat(twin.forceKn()).isCloseTo(prop.forceKn(), withinPercentage(0.5)));
        }
    }

    /** With a prop under every falsework leg, rigid props make equal slabs deflect alike, so they share alike. */
    @ParameterizedTest
    @ValueSource(longs = {1, 3, 5})
    void stiffPropsTendToEqualShares(long seed) {
        DoubleUnaryOperator topShare = stiffness -> {
            Site site = random(seed, 0, stiffness, false);
            Building building = new Building(site);
            Assembly assembly = building.assembly(site.floors().get(2), 2, floor -> null);
            Layout legs = assembly.props(0).layout();
            Response response = new Response(assembly, building.plates(assembly))
                    .pouringThrough(legs, building.carriedM2(legs, assembly.floor(0)));
            return 1
                    - assembly.pressureKpa(
                            0,
                            assembly.tiling(0).zone("all"),
                            0,
                            response.underPour(building.footprint(site.pours().get(0))));
        };
        assertThat(DoubleStream.of(1e8, 1e3, 1e2, 10).map(topShare).toArray()).isSorted();
        assertThat(topShare.applyAsDouble(1e8)).isCloseTo(1.0 / 3, within(0.001));
    }

    @Test
    void propsOnAPanelsMirrorEdgeCountHalf() {
        Function<String, Prediction> predict = plan -> Designs.predict(
                Designs.site(Designs.propType(29) + plan, "plan: f", 1, "preload_kpa: 1", "concrete_kpa: 6"));
        Prediction panel = predict.apply(
                "plans: {f: {panel: {lx_m: 6, ly_m: 6, kind: corner, support: pinned}}}\nlayouts: {g: {grid: {x_m: [3, 6], y_m: [3]}}}");
        Prediction whole = predict.apply(
                "plans: {f: {outline_m: [[0, 0], [12, 0], [12, 12], [0, 12]], columns: [{grid: {x_m: [0, 6, 12], y_m: [0, 6, 12]}, support: pinned}]}}"
                        + "\nlayouts: {g: {grid: {x_m: [3, 6, 9], y_m: [3, 9]}}}");
        assertThat(forces(panel)).containsExactly(Arrays.copyOf(forces(whole), 2), within(0.3));
        assertThat(Designs.loads(panel)).containsExactly(Designs.loads(whole), within(0.02));
    }

    @Test
    void anUnstableStructureGetsAClearMessage() {
        assertThatThrownBy(() -> Designs.predict(Designs.site(
                        Designs.propType(29)
                                + "plans: {f: {outline_m: [[0, 0], [9, 0], [9, 6], [0, 6]], columns: [{at_m: [[1, 3], [5, 3], [8, 3]], support: pinned}]}}"
                                + "\nlayouts: {g: {props: {a: [3, 3]}}}",
                        "plan: f",
                        1,
                        "preload_kn: 0",
                        "concrete_kpa: 6")))
                .hasMessageContainingAll("unstable", "in one line");
    }

    private static double[] forces(Prediction prediction) {
        return prediction.props().stream().mapToDouble(Prediction.Prop::forceKn).toArray();
    }
}
