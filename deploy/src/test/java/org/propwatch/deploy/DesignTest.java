package org.propwatch.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.lowagie.text.pdf.PdfReader;
import com.lowagie.text.pdf.parser.PdfTextExtractor;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Coordinate;
import org.propwatch.analysis.drawing.Drawing;
import org.propwatch.analysis.plan.Plan;
import org.propwatch.analysis.plan.Shapes;
import org.propwatch.analysis.site.PropSet;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.sitefile.DrawingFile;
import org.propwatch.analysis.sitefile.SiteEdits;
import org.propwatch.analysis.sitefile.SiteFile;
import org.propwatch.deploy.harness.Api;
import org.propwatch.deploy.harness.Cli;
import org.propwatch.deploy.harness.Device;
import org.propwatch.deploy.harness.Hosted;
import org.propwatch.deploy.harness.Needs;

/** From a site file to a design, its gauges and its sheet. */
class DesignTest {
    private static final String SITE = """
        format: 1
        id: ell
        timezone: UTC
        concretes: {c: {fcu_mpa: 40}}
        prop_types: {p: {material: aluminium, stiffness_kn_per_mm: 29, safe_load_kn: 70}}
        instruments: {A: {force: a/kn}, B: {force: b/kn}}
        plans:
          f:
            outline_m: [[0, 0], [14, 0], [14, 7], [7, 7], [7, 14], [0, 14]]
            openings_m: [[[2, 2], [3, 2], [3, 3], [2, 3]]]
            columns: [{grid: {x_m: [0.2, 6.8, 13.8], y_m: [0.2, 6.8, 13.8]}, size_mm: 400}]
            grid_lines: {A: [[0.2, 0], [0.2, 14]], B: [[6.8, 0], [6.8, 14]], C: [[13.8, 0], [13.8, 14]], 1: [[0, 0.2], [14, 0.2]], 2: [[0, 6.8], [14, 6.8]], 3: [[0, 13.8], [14, 13.8]]}
            drawing: {origin: [500000, 200000], unit: mm}
        layouts: {g: {grid: {x_m: [0.6, 3.5, 10.5], y_m: [0.6, 3.5, 10.5]}}}
        floors:
          - &slab {id: L1, plan: f, concrete: c, thickness_mm: 250, clear_height_m: 2.7, service_kpa: 12}
          - {<<: *slab, id: L2, backprops: {type: p, layout: g, preload_kn: 5}}
          - {<<: *slab, id: L3, backprops: {type: p, layout: g, preload_kn: 5, instruments: {A1: A}}}
          - {<<: *slab, id: L4}
        pours: [{id: L4, floor: L4, backprop_levels: 2, falsework_kpa: 0.5, planned_at: 2026-05-20T08:00}]
        events:
          - {at: 2026-03-01T08:00, type: cast, floor: L1}
          - {at: 2026-03-08T08:00, type: struck, floor: L1}
          - {at: 2026-03-20T08:00, type: cast, floor: L2}
          - {at: 2026-03-28T08:00, type: struck, floor: L2}
          - {at: 2026-04-15T08:00, type: cast, floor: L3}
          - {at: 2026-05-19T08:00, type: struck, floor: L3}
        """;

    @TempDir
    private Path folder;

    private Path write(String yaml) throws IOException {
        return Files.writeString(folder.resolve("site.yaml"), yaml);
    }

    private Path design(String yaml, Object... flags) throws IOException {
        Path out = folder.resolve("designed.yaml");
        Cli result =
                Cli.run(Stream.concat(Stream.of("design", write(yaml), "--pour", "L4", "--out", out), Stream.of(flags))
                        .toArray());
        assertThat(result.exit()).as(result.err()).isZero();
        assertThat(result.err()).contains("so it passes");
        assertThat(result.out()).startsWith("Not checked.").contains(" of preload. Advised: it ");
        assertThat(result.err().lines()).doesNotHaveDuplicates();
        return out;
    }

    @Test
    void aDesignPassesWithItsMarginAndCanBeBuilt() throws IOException {
        Path file = design(SITE);
        assertThat(Api.objects(
                        new JsonObject(Cli.ok("predict", file, "--pour", "L4", "--json")).getJsonArray("checks")))
                .filteredOn(check -> check.getValue("use") != null)
                .isNotEmpty()
                .allMatch(check -> check.getDouble("use")
                        <= Map.of("backprop", 0.8, "slab_load", 0.9).getOrDefault(check.getString("kind"), 0.99));
        Site site = SiteFile.read(file);
        Plan plan = site.floor("L3").plan();
        PropSet props = site.floor("L3").backprops();
        assertThat(props.preloadKn()).isBetween(2.0, 15.0);
        assertThat(props.instruments()).hasSize(1);
        assertThat(props.layout().coordinates())
                .allMatch(at -> plan.slab().buffer(-0.3).contains(Shapes.point(at))
                        && plan.columns().stream()
                                .allMatch(column -> column.at().distance(at) > 0.5));
        int count = props.count() * site.pour("L4").backpropLevels();
        Site tighter = SiteFile.read(design(SITE, "--prop-use", "0.4"));
        assertThat(tighter.floor("L3").backprops().count() * tighter.pour("L4").backpropLevels())
                .isGreaterThan(count);
    }

    @Test
    void whenNothingPassesItSaysWhatWould() throws IOException {
        Path out = folder.resolve("none.yaml");
        Cli young = Cli.run(
                "design",
                write(SITE.replace("2026-04-15T08:00", "2026-05-16T08:00")
                        .replace("service_kpa: 12", "service_kpa: 11.5")),
                "--pour",
                "L4",
                "--out",
                out);
        assertThat(young.exit()).isEqualTo(2);
        assertThat(young.err())
                .contains("Nothing passes")
                .containsPattern("at \\d\\d\\.\\d MPa, which L3 should have in \\d+\\.\\d more days");
        assertThat(out).doesNotExist();
    }

    @Test
    void theSheetAndTheDrawingShowTheDesign() throws IOException {
        Path file = design(SITE);
        Cli.ok(
                "predict",
                file,
                "--pour",
                "L4",
                "--pdf",
                folder.resolve("sheet.pdf"),
                "--dxf",
                folder.resolve("props.dxf"));
        StringBuilder text = new StringBuilder();
        try (PdfReader reader = new PdfReader(folder.resolve("sheet.pdf").toString())) {
            for (int page = 1; page <= reader.getNumberOfPages(); page++) {
                text.append(new PdfTextExtractor(reader).getTextFromPage(page));
            }
        }
        assertThat(text.toString().replaceAll("\\s", ""))
                .containsSubsequence(
                        "Notchecked",
                        "Punchingatacolumn",
                        "Designer",
                        "Checker",
                        "BackpropsunderL3",
                        "Settingout",
                        "Checksofthepour",
                        "Orderofwork",
                        "Assumptions")
                .contains("A–B/1–2");
        PropSet props = SiteFile.read(file).floor("L3").backprops();
        Coordinate first = props.layout().coordinates().get(0);
        assertThat(DrawingFile.read(folder.resolve("props.dxf")).layers())
                .contains(new Drawing.Layer("PROPS-UNDER-L3", Map.of("CIRCLE", props.count())));
        assertThat(Files.readString(folder.resolve("props.dxf")))
                .contains("10\r\n%d.0000\r\n20\r\n%d.0000"
                        .formatted(500_000 + Math.round(1000 * first.x), 200_000 + Math.round(1000 * first.y)));
    }

    @Test
    void eachAdvisedGaugeNarrowsTheBandAndAPoorOneIsNamed() throws IOException {
        JsonObject plan = new JsonObject(Cli.ok("gauges", write(SITE), "--pour", "L4", "--count", 3, "--json"));
        // The middles of the three bays, where the slab moves most.
        assertThat(Api.objects(plan.getJsonArray("positions")))
                .extracting(at -> at.getString("floor") + " " + at.getString("id"))
                .containsExactlyInAnyOrder("L3 B2", "L3 C2", "L3 B3");
        assertThat(Api.objects(plan.getJsonArray("bands")))
                .extracting(band -> band.getDouble("band_kpa"))
                .isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(Cli.run("check", folder.resolve("site.yaml")).out())
                .contains("prop A1 under L3 is in a poor position");
        assertThat(Cli.run("gauges", folder.resolve("site.yaml"), "--pour", "L4", "--count", 99)
                        .err())
                .contains("has 16 backprops");
    }

    @Test
    void theNextFloorTakesTheGaugesUp() {
        Site next = SiteFile.parse(
                SiteEdits.addFloor(SITE.replace("preload_kn: 5}}", "preload_kn: 5, instruments: {B2: B}}}"), "L5"),
                "site.yaml");
        assertThat(next.floor("L4").backprops().instruments()).containsOnlyKeys("A1", "B2");
    }

    @Test
    void aPermitNeedsGaugesThatCanAnswerAndSomeoneToTell() {
        String site = SITE.replace("service_kpa: 12", "service_kpa: 11.8")
                + "  - {at: 2026-05-19T12:00, type: backprops_installed, floor: L2}\n  - {at: 2026-05-19T12:00, type: backprops_installed, floor: L3}\n";
        try (Hosted hosted = new Hosted(folder, site)
                        .at(Instant.parse("2026-05-20T07:00:00Z"))
                        .start();
                Device gauge = hosted.device("ell")) {
            Api api = hosted.api("ell");
            gauge.publish("propwatch/ell/a", JsonObject.of("kn", 5));
            Function<String, String> row = name -> api.list("readiness?kind=load&subject=L4").stream()
                    .filter(each -> each.getString("name").equals(name))
                    .map(each -> each.getBoolean("passed") + ": " + each.getString("detail"))
                    .findFirst()
                    .orElseThrow();
            Needs.soon(() -> assertThat(row.apply("Gauges can give an answer"))
                    .startsWith("false")
                    .contains("L3 B–C / 1–2 has no gauge"));
            assertThat(row.apply("Someone will be told")).startsWith("false: Nobody");
            hosted.tellSomeone();
            assertThat(row.apply("Someone will be told")).isEqualTo("true: Alarms go to 1 recipient.");
            assertThat(api.send(
                                    "POST",
                                    "design",
                                    "{\"pour\": \"L4\", \"levels\": 1, \"preload_kn\": 5, \"at_m\": [[4, 4]]}")
                            .body())
                    .contains("would rewrite their record");
        }
    }

    @Test
    void anArchivedSiteComesBackIntoViewForAPour() {
        try (Hosted hosted = new Hosted(folder, SITE)
                .at(Instant.parse("2026-05-20T07:00:00Z"))
                .start()) {
            hosted.api("ell").ok("PUT", "archived", "{}");
            Api api = hosted.restart().api("ell");
            assertThat(api.list("/api/v1/sites").get(0).getBoolean("archived")).isTrue();
            api.post("events", "type", "pour_start", "pour", "L4", "reason", "A trial");
            Needs.soon(() -> assertThat(api.list("/api/v1/sites").get(0).getBoolean("archived"))
                    .isFalse());
            assertThat(api.send("PUT", "archived", "{}").statusCode()).isEqualTo(409);
            assertThat(api.send("PUT", "underlays/a", "<svg onload='x'/>").body())
                    .contains("PNG or a JPEG");
        }
    }
}
