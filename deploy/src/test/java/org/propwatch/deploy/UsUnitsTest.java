package org.propwatch.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.propwatch.analysis.design.Backpropping;
import org.propwatch.analysis.sitefile.SiteEdits;
import org.propwatch.analysis.units.Units;
import org.propwatch.deploy.harness.Api;
import org.propwatch.deploy.harness.Cli;
import org.propwatch.deploy.harness.Hut;
import org.propwatch.deploy.harness.Needs;
import org.propwatch.deploy.harness.Shed;

/** US units. The expected figures use NIST SP 811: 1 psf = 47.880 Pa, 1 kip = 4.4482 kN, 1 psi = 6.8948 kPa. */
class UsUnitsTest {
    private static final String SI =
            "_(?:kn|kpa|mpa|gpa|mm|m|m2)\\b|kN|MPa|GPa|kPa|N/mm|°C|m²|m³|\\d mm?\\b|, mm?\\b|(?i:\\bbackprop|\\bcube\\b|\\bstr(?:ike|uck)\\b)|column \\[[^\\]]*](?!\\s+ft)";
    private static final String WHARF = "examples/st-george-wharf/";

    @TempDir
    Path folder;

    private static Cli run(String line) {
        return Cli.run(Stream.of(line.split(" "))
                .map(word -> word.startsWith("examples/") ? Needs.file(word) : word)
                .toArray());
    }

    private Path write(String yaml) {
        return Needs.unchecked(() -> Files.writeString(Files.createTempFile(folder, "site", ".yaml"), yaml));
    }

    /** Vollum's 9.5 kN/m². */
    @Test
    void stGeorgeWharfPeaksAt198Psf() {
        String analyse = "analyse " + WHARF + "site.yaml " + WHARF + "readings.csv";
        Cli us = run(analyse + " --units us");
        assertThat(us.out()).contains("198 psf", "Verdict: RED").doesNotContainPattern(SI);
        assertThat(us.exit()).isZero();
        assertThat(run(analyse + " --exit-verdict").exit()).isEqualTo(4);
        assertThat(run(analyse + " --json --units us").out())
                .isEqualTo(run(analyse + " --json").out());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "check examples/riverside/site.yaml",
                "predict examples/riverside/site.yaml --pour L6 --method all",
                "predict examples/harbour-cay/site.yaml --pour Roof --working",
                "sequence examples/riverside/site.yaml",
                "gauges examples/riverside/site.yaml --pour L6",
                "research " + WHARF + "site.yaml " + WHARF + "readings.csv --pour L6"
            })
    void noSiUnitIsLeft(String command) {
        Cli us = run(command + " --units us");
        assertThat(us.exit()).as(us.err()).isZero();
        assertThat(us.out()).isNotBlank().doesNotContainPattern(SI);
    }

    @Test
    void norInTheReport() {
        Path pdf = folder.resolve("report.pdf");
        assertThat(run("report " + WHARF + "site.yaml " + WHARF + "readings.csv --pour L6 --units us --out " + pdf)
                        .exit())
                .isZero();
        assertThat(Needs.run("pdftotext", pdf, "-")).contains("198 psf").doesNotContainPattern(SI);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            L5 bay-2-1 carries 12.75 kN/m², limit 11.00. | L5 bay-2-1 carries 266 psf, limit 230.
            Prop B2 carries 80.0 kN, allowed 70.0.       | Prop B2 carries 17.98 kip, allowed 15.74.
            The cube strength is 40.0 MPa.               | The cylinder strength is 4640 psi.
            It has 30.2 MPa, on 66.7 kN props of 2.74 m. | It has 3500 psi, on 15.00 kip props of 9.00 ft.
            Channel p01/load_kn has no safe_load_kn.     | Channel p01/load_kn has no safe_load_kip.
            It states no agreed_from_mpa.                | It states no agreed_from_cylinder_psi.
            It is at 10.0 °C, on a night 10 °C colder.   | It is at 50 °F, on a night 18 °F colder.
            Backprops at column [7.5, 0] are 95% used.   | Reshores at column [24.6, 0.0] ft are 95% used.
            Strike L5 under a permit to strike.          | Strip L5 under a permit to strip.
            A 457 mm column in 27.6 N/mm² concrete. | A 18.00 in column in 4000 psi concrete.
            It is 250 mm thick and 2 m wide. | It is 9.84 in thick and 6.56 ft wide.
            Finish the strike of L5, or log it as struck. | Finish the stripping of L5, or log it as stripped.
            """)
    void aSentenceKeepsItsMeaning(String si, String us) {
        assertThat(Units.US.sentence(si)).isEqualTo(us);
    }

    @Test
    void aFileInUsKeysPredictsAsItsTwinInSiDoes() {
        String site = """
                format: 1
                id: twin
                timezone: UTC
                concretes: {c: {%s}}
                prop_types: {p: {%s}}
                plans: {f: {panel: {%s}}}
                layouts: {g: {grid: {%s}}}
                floors:
                  - &slab {id: L1, plan: f, concrete: c, %s}
                  - {<<: *slab, id: L2, backprops: {type: p, layout: g, %s}}
                  - {<<: *slab, id: L3}
                pours: [{id: L3, floor: L3, backprop_levels: 1, %s}]
                """;
        String us = site.formatted(
                "fc_psi: 5000",
                "material: aluminum, stiffness_kip_per_in: 150, safe_load_kip: 10",
                "lx_ft: 25, ly_ft: 20, size_in: 16",
                "x_ft: [10, 15], y_ft: [5, 15]",
                "thickness_in: 10, clear_height_ft: 9, service_psf: 250",
                "preload_lb: 1000",
                "working_psf: 50");
        String si = site.formatted(
                "fcu_mpa: 43.09223",
                "material: aluminium, stiffness_kn_per_mm: 26.26903, safe_load_kn: 44.48222",
                "lx_m: 7.62, ly_m: 6.096, size_mm: 406.4",
                "x_m: [3.048, 4.572], y_m: [1.524, 4.572]",
                "thickness_mm: 254, clear_height_m: 2.7432, service_kpa: 11.970065",
                "preload_kn: 4.448222",
                "working_kpa: 2.394013");
        assertThat(Cli.ok("predict", write(us), "--pour", "L3"))
                .isEqualTo(Cli.ok("predict", write(si), "--pour", "L3"));
        assertThat(Cli.ok("predict", write(us + "units: us\n"), "--pour", "L3"))
                .contains("psf")
                .doesNotContainPattern(SI);
        assertThat(Cli.run("check", write(us.replace("thickness_in: 10", "thickness_in: 10, thickness_mm: 254")))
                        .err())
                .contains("given twice");
        assertThat(Cli.run("check", write(us.replace("thickness_in: 10", "thickness_in: 250")))
                        .err())
                .contains("thickness_in is 250, outside");
    }

    /** A leg carries 4 m²: 5.625 of concrete, 0.5 of falsework and 50 psf; or on a thin slab, 100 psf in all. */
    @ParameterizedTest
    @CsvSource({"225, aci347, 34.1", "225, aci347_motorized, 38.9", "75, aci347, 19.2"})
    void aci347SetsTheLeastLoadOnALeg(int thicknessMm, String loads, String legKn) {
        String site = Shed.yaml("shed", 60).replace("thickness_mm: 225", "thickness_mm: " + thicknessMm)
                + "    formwork: {loads: " + loads + "}\n";
        assertThat(Cli.ok("predict", write(site), "--pour", "L1", "--working")).contains(legKn + " kN");
    }

    @Test
    void aci347IsInEveryCaseAsADeclaredLoadWouldBe() {
        Function<String, JsonObject> predict = keys -> new JsonObject(Cli.ok(
                "predict",
                write(Hut.yaml("hut").replace("method: fixed-share", "method: fixed-share, " + keys)),
                "--pour",
                "L3",
                "--json"));
        JsonObject preset = predict.apply("formwork: {loads: aci347}");
        JsonObject declared = predict.apply("working_psf: 50");
        for (String part : List.of("slabs", "props", "floors", "checks")) {
            assertThat(preset.getJsonArray(part))
                    .as(part)
                    .containsExactlyInAnyOrderElementsOf(declared.getJsonArray(part));
        }
    }

    @Test
    void aci347IsInEachSlabsHistory() {
        // 6.0 of self weight + 70% of (6.0 + 2.39, which is 50 psf) - 1.0 of preload.
        assertThat(Cli.ok(
                        "sequence",
                        write(Hut.yaml("hut")
                                .replace("method: fixed-share", "method: fixed-share, formwork: {loads: aci347}"))))
                .contains("10.88");
    }

    @Test
    void aLegWithAHeapOnItKeepsItsOwnCapacity() {
        // 90 kN is 20.23 kip.
        assertThat(run("predict examples/checked-block/site.yaml --pour L3 --units us")
                        .out())
                .containsPattern("with a heap[^\\n]*allowed 20.23 kip");
    }

    @Test
    void anAgreedLimitCanHoldFromAStrengthOnCylinders() {
        Function<String, String> predict = key -> Cli.ok(
                "predict",
                write(Hut.yaml("hut")
                        .replace("cube_mpa: 45", "cube_mpa: 20")
                        .replace("service_kpa: 11", "service_kpa: 11, agreed_limit_kpa: 10, " + key)),
                "--pour",
                "L3");
        assertThat(predict.apply("agreed_from_cylinder_mpa: 24"))
                .isEqualTo(predict.apply("agreed_from_mpa: 30"))
                .isNotEqualTo(predict.apply("agreed_from_mpa: 24"));
    }

    @Test
    void aUsSiteIsGivenItsDesignInFeetAndKips() {
        String yaml = Needs.unchecked(() -> Files.readString(Needs.file("examples/riverside/site.yaml")));
        Backpropping design = new Backpropping(1, 4.448222, List.of(new Coordinate(3.048, 4.572)));
        assertThat(SiteEdits.adopt(yaml + "units: us\n", "L6", design))
                .contains("props_ft: {P1: [10, 15]}", "preload_kip: 1");
        assertThat(SiteEdits.adopt(yaml, "L6", design)).contains("props: {P1: [3.048, 4.572]}", "preload_kn: 4.448222");
    }

    /** Each prop should gain 9 kN on its 5, which is 2.02 and 3.15 kip. */
    @Test
    void aPredictionGivesTheForceToExpectAtEachGauge() {
        assertThat(Cli.ok("predict", write(Hut.yaml("hut")), "--pour", "L3", "--units", "us"))
                .containsPattern("L2 +C +C +2.02 +3.15");
    }

    @Test
    void anUndatedPourHasTheSameLimitThroughTheJobAsInItsPrediction() {
        JsonObject pour = Api.objects(
                        new JsonObject(Cli.ok("sequence", write(Hut.yaml("hut")), "--json")).getJsonArray("slabs"))
                .stream()
                .filter(slab -> slab.getString("floor").equals("L2"))
                .flatMap(slab -> Api.objects(slab.getJsonArray("steps")).stream())
                .filter(step -> step.getString("stage").equals("Pour L3"))
                .findFirst()
                .orElseThrow();
        assertThat(pour.getDouble("cube_mpa")).isEqualTo(45);
        assertThat(pour.getDouble("limit_kpa")).isEqualTo(11);
    }
}
