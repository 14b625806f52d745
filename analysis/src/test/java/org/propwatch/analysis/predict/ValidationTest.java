package org.propwatch.analysis.predict;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.propwatch.analysis.Examples;
import org.propwatch.analysis.concrete.Damage;
import org.propwatch.analysis.concrete.Hardening;
import org.propwatch.analysis.concrete.SlabLimit;
import org.propwatch.analysis.prop.Capacity;
import org.propwatch.analysis.site.Concrete;
import org.propwatch.analysis.site.PropType;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.sitefile.SiteFile;
import org.propwatch.analysis.structure.Vectors;

/**
 * Every published or independently derived figure, each as a test of its own, and the table of them in
 * docs/validation.md. Run with -Dpropwatch.write=true to write that table again.
 */
class ValidationTest {
    private static final List<Figure> FIGURES = new ArrayList<>();

    /** @param tolerance as a share of the figure; or 0 for its last digit, give or take one */
    private record Figure(String source, String name, String published, double ours, double tolerance) {
        double allowed() {
            return tolerance > 0
                    ? tolerance * Double.parseDouble(published)
                    : 1.000001 * new BigDecimal(published).ulp().doubleValue();
        }

        String row() {
            int places = new BigDecimal(published).scale() + 1;
            return String.format(
                    Locale.ROOT,
                    "| %s | %s | %s | %." + places + "f | %+.1f%% | %s |\n",
                    source,
                    name,
                    published,
                    ours,
                    Math.round(1000 * (ours / Double.parseDouble(published) - 1)) / 10.0,
                    tolerance > 0 ? Math.round(100 * tolerance) + "%" : "last digit");
        }
    }

    private static void add(String source, String name, String published, double ours) {
        FIGURES.add(new Figure(source, name, published, ours, 0));
    }

    private static void slabs(String source, String name, double[] ours, double tolerance, String... published) {
        IntStream.range(0, published.length)
                .forEach(i ->
                        FIGURES.add(new Figure(source, name + ", slab " + (i + 1), published[i], ours[i], tolerance)));
    }

    private static double[] share(String method, int levels, double appliedKpa) {
        return Designs.loads(Designs.predict(Designs.simple(
                "span_m: 9", levels, "preload_kn: 0", "method: " + method + ", concrete_kpa: " + appliedKpa)));
    }

    @BeforeAll
    static void work() {
        shares();
        plates();
        sequences();
        concrete();
        props();
    }

    private static void shares() {
        add("Vollum, after BS 5975", "equal-share, 8.0 applied, one level", "10.00", share("equal-share", 1, 8)[0]);
        add("Vollum, after BS 5975", "equal-share, two levels", "8.67", share("equal-share", 2, 8)[0]);
        add(
                "Vollum (derived)",
                "equal-share, one level, 1.3 × load / 13.24",
                "0.982",
                Designs.predict(Designs.simple(
                                "span_m: 9, ultimate_kpa: 13.24",
                                1,
                                "preload_kn: 0",
                                "method: equal-share, concrete_kpa: 8"))
                        .slabs()
                        .get(0)
                        .ultimateFactor());
        slabs(
                "Vollum, Table 5",
                "fixed-share, 6.75 applied",
                share("fixed-share", 2, 6.75),
                0,
                "10.39",
                "7.55",
                "6.81");
        slabs(
                "Vollum, Table 7",
                "fixed-share, 15.15 applied",
                share("fixed-share", 2, 15.15),
                0,
                "15.85",
                "9.48",
                "7.82");
        add(
                "Vollum, equation 2",
                "fixed-share, 6.75 applied, one level (derived)",
                "10.725",
                share("fixed-share", 1, 6.75)[0]);
        BiFunction<String, Integer, double[]> pallett = (slab, levels) -> Designs.loads(Designs.predict(Designs.simple(
                slab,
                levels,
                "preload_kpa: 0.5, one_for_one: true",
                "method: method-one, concrete_kpa: 6.25, working_kpa: 0.75, falsework_kpa: 0.5")));
        add("Pallett, 9.1", "method-one, top slab", "9.08", pallett.apply("span_m: 10.5, stored_kpa: 0.75", 2)[0]);
        add("Pallett, 9.1", "method-one, bottom slab", "9.58", pallett.apply("span_m: 10.5, stored_kpa: 0.75", 2)[2]);
        add("Pallett, 9.2", "method-one, top slab", "10.55", pallett.apply("span_m: 7", 2)[0]);
        add("Pallett, 9.3", "method-one, lower slab", "10.00", pallett.apply("span_m: 10.5", 1)[1]);
        add("Pallett, 9.4", "method-one, top slab", "10.90", pallett.apply("span_m: 7", 1)[0]);
        // A simply supported square plate sinks by 0.0017025 qL⁴/D on average (Navier's series); these props are half
        // as stiff.
        double slabKpaPerMm = 15e6 * Math.pow(0.25, 3) / (12 * 0.96) / (1000 * 0.0017025 * Math.pow(6, 4));
        for (String method : List.of("method-three", "method-two")) {
            IntFunction<double[]> loads = levels -> Designs.loads(Designs.predict(Designs.site(
                    Designs.propType(slabKpaPerMm * 9 / 2)
                            + "plans: {f: {panel: {lx_m: 6, ly_m: 6, kind: walled, support: pinned}}}\nlayouts: {g: {grid: {x_m: [2, 4], y_m: [2, 4]}}}",
                    "plan: f, modulus_gpa: 30",
                    levels,
                    "preload_kn: 0",
                    "concrete_kpa: 100, method: " + method)));
            add("Pallett, 6.3", method + ", one level, % in the props", "25", 106 - loads.apply(1)[0]);
            add("Pallett, 6.3", method + ", two levels, % in the upper props", "26.7", 106 - loads.apply(2)[0]);
            add("Pallett, 6.3", method + ", two levels, % in the lower props", "6.7", loads.apply(2)[2] - 6);
        }
        slabs(
                "Vollum, Table 5",
                "supplied, St George Wharf",
                Designs.loads(Designs.predict(Examples.site("st-george-wharf"))),
                0,
                "9.49",
                "7.47",
                "7.53");
    }

    private static void plates() {
        PlateTest.CLASSIC.forEach((panel, figure) -> FIGURES.add(new Figure(
                "Thin-plate theory",
                "deflection in qL⁴/D, " + panel,
                figure,
                PlateTest.centreDeflection(panel, 0),
                0.01)));
        for (String example : List.of("plate-regular", "plate-l-shape")) {
            FIGURES.add(PlateTest.againstCalculix(example).stream()
                    .map(prop -> new Figure(
                            "CalculiX 2.20", example + ", the furthest prop, kN", prop.getKey(), prop.getValue(), 0.02))
                    .max(Comparator.comparingDouble(
                            figure -> Math.abs(figure.ours / Double.parseDouble(figure.published) - 1)))
                    .orElseThrow());
        }
        Function<String, double[]> transfer = yaml -> Designs.loads(Designs.predict(SiteFile.parse(yaml, "transfer")));
        String yaml = Examples.yaml("transfer-slab");
        slabs("Vollum, Table 7", "plate, E = 11 GPa", transfer.apply(yaml), 0.04, "12.69", "9.53", "8.55", "8.13");
        slabs(
                "Vollum, Table 7",
                "plate, E = 22 GPa",
                transfer.apply(yaml.replace("stiffness_factor: 0.5", "stiffness_factor: 1")),
                0.04,
                "13.85",
                "9.47",
                "8.07",
                "7.51");
        double[] change =
                Vectors.minus(transfer.apply(yaml.replace("preload_kn: 0", "preload_kn: 10")), transfer.apply(yaml));
        add("Vollum, Table 7", "10 kN preload, fall in the top slab", "2.31", -change[0]);
        add("Vollum, Table 7", "10 kN preload, rise in the bottom slab", "2.31", change[3]);
        cardington(3, 2, 31.7, "1.77");
        cardington(6, 2, 31.35, "1.92");
        cardington(5, 3, 35.18, "2.05");
        add("Pallett, Figure 5", "loading factor", "1.01", SlabLimit.loadingFactor(10.64, 10.5));
        add("Pallett, Figure 5", "cracking factor", "0.94", SlabLimit.crackingFactor(10.64, 10.5, 40, 45));
        add("Pallett, Figure 5", "required strength, MPa", "40.9", SlabLimit.requiredCubeMpa(10.64, 10.5, 40));
        add(
                "Pallett, Figure 5 (derived)",
                "ratio of elastic deflections",
                "0.97",
                SlabLimit.loadingFactor(10.64, 10.5) * Hardening.modulusGpa(40) / Hardening.modulusGpa(45));
    }

    private static void cardington(int floor, int perSide, double modulusGpa, String measured) {
        IntFunction<List<Double>> lines = bays -> IntStream.range(0, bays * (perSide + 1))
                .filter(i -> i % (perSide + 1) != 0)
                .mapToObj(i -> 7.5 * i / (perSide + 1))
                .toList();
        Site site = Designs.site(
                Designs.propType(25)
                        + "plans: {f: {outline_m: [[0, 0], [30, 0], [30, 22.5], [0, 22.5]], columns: [{grid: {x_m: [0, 7.5, 15, 22.5, 30], y_m: [0, 7.5, 15, 22.5]},"
                        + " support: pinned}]}}\nlayouts: {g: {grid: {x_m: " + lines.apply(4) + ", y_m: "
                        + lines.apply(3) + "}}}",
                "plan: f, modulus_gpa: " + modulusGpa,
                1,
                "preload_kn: 0",
                "concrete_kpa: 6");
        FIGURES.add(new Figure(
                "Vollum, Table 1 (measured)",
                "plate, Cardington floor " + floor + ", mean prop load",
                measured,
                Designs.loads(Designs.predict(site))[1] - 6,
                0.15));
    }

    private static void sequences() {
        for (int levels : new int[] {2, 3}) {
            List<SlabHistory> slabs =
                    new Sequence(new Planner(Designs.shored(levels, "equal-share", 25)), null).histories();
            SlabHistory worst = Collections.max(slabs, Comparator.comparingDouble(SlabHistory::peakKpa));
            assertThat(worst.floor()).isEqualTo("L" + levels);
            add(
                    "Grundy and Kabaila's method (derived)",
                    levels + " levels of shores, worst slab over its weight",
                    levels == 2 ? "2.25" : "2.37",
                    worst.peakOverSelfWeight());
            add(
                    "Grundy and Kabaila's method (derived)",
                    levels + " levels of shores, floor 11",
                    "2.0",
                    slabs.get(10).peakOverSelfWeight());
        }
    }

    private static void concrete() {
        add(
                "EN 1992-1-1, equation 3.2",
                "strength factor at 9 days, class N",
                "0.82617",
                Hardening.strengthFactor(Concrete.CementClass.N, 9));
        for (double[] row : new double[][] {{46.55, 9, 33.8}, {46.55, 12, 36.5}, {50.3, 7, 33.9}, {50.3, 16, 42.1}}) {
            add(
                    "Vollum, Table 3",
                    "fc28 " + row[0] + " at " + (int) row[1] + " days × 0.6, MPa",
                    String.valueOf(row[2]),
                    row[0] * Hardening.strengthFactor(Concrete.CementClass.N, 0.6 * row[1]));
        }
        add(
                "EN 1992-1-1, B.10 (derived)",
                "equivalent age of 8 days at 19 to 23 °C",
                "8.37987",
                DoubleStream.of(19, 20, 20, 20, 21, 22, 23, 23)
                        .map(Hardening::ageingRate)
                        .sum());
        add("Pallett, Figure 5", "modulus at 45 MPa, GPa", "35.50", Hardening.modulusGpa(45));
        add("Pallett, Figure 5", "modulus at 65 MPa, GPa", "40.12", Hardening.modulusGpa(65));
        add("Vollum, Table 3", "tensile strength at 33.8 MPa", "2.7", Hardening.tensileMpa(33.8));
        double damage = Damage.parameter(Damage.SUSTAINED, 2.8, 9.5);
        add(
                "Vollum, Table 6",
                "modified tensile strength at 7.8 kN/m²",
                "2.3",
                Damage.modifiedTensileMpa(damage, Damage.SUSTAINED, 7.8));
        add(
                "Vollum, Table 6",
                "modified tensile strength at 6 kN/m²",
                "1.8",
                Damage.modifiedTensileMpa(damage, Damage.SUSTAINED, 6));
    }

    private static void props() {
        PropType.Section tube = new PropType.Section(48.3, 3.2, 235, PropType.Curve.C);
        IntFunction<Capacity> braced = braces -> Capacity.of(
                new PropType("p", PropType.Material.STEEL, 16, null, null, null, tube, braces), 2.675, null);
        add(
                "Krishnamurthy",
                "10.5 kN at a factor of 1.8, prorated to 2",
                "9.45",
                Capacity.of(new PropType("p", PropType.Material.STEEL, 16, null, 10.5, 1.8, null, 0), 3, 2.0)
                        .allowedKn());
        add("EN 1993-1-1 (derived)", "48.3 × 3.2 tube over 2.675 m, kN", "25.4", Capacity.resistanceKn(tube, 2.675));
        add("EN 1993-1-1 (derived)", "the same with one brace", "64.5", Capacity.resistanceKn(tube, 2.675 / 2));
        add(
                "EN 1993-1-1 (derived)",
                "allowed with no brace",
                "12.7",
                braced.apply(0).allowedKn());
        add(
                "EN 1993-1-1 (derived)",
                "allowed with one brace",
                "32.3",
                braced.apply(1).allowedKn());
        add(
                "EN 1993-1-1 (derived)",
                "allowed once that brace is lost",
                "12.7",
                braced.apply(1).braceLostKn());
    }

    @TestFactory
    Stream<DynamicTest> everyFigureHoldsToItsTolerance() {
        return FIGURES.stream()
                .map(figure -> DynamicTest.dynamicTest(
                        figure.source + ": " + figure.name,
                        () -> assertThat(figure.ours)
                                .as(figure.name)
                                .isCloseTo(Double.parseDouble(figure.published), within(figure.allowed()))));
    }

    @Test
    void theManualShowsThoseFigures() throws IOException {
        Path manual = Examples.path("../docs/validation.md");
        String header = "| Source | Figure | Published | Ours | Difference | Tolerance |\n|---|---|---|---|---|---|\n";
        String table = header + FIGURES.stream().map(Figure::row).collect(joining());
        if (Boolean.getBoolean("propwatch.write")) {
            Files.writeString(
                    manual,
                    Files.readString(manual)
                            .replaceFirst(Pattern.quote(header) + "(\\|.*\\n)*", Matcher.quoteReplacement(table)));
        }
        assertThat(Files.readString(manual)).contains(table + "\n");
    }
}
