package org.propwatch.deploy;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.propwatch.deploy.harness.Api;
import org.propwatch.deploy.harness.Cli;
import org.propwatch.deploy.harness.Halves;
import org.propwatch.deploy.harness.Hut;
import org.propwatch.deploy.harness.Needs;
import org.propwatch.deploy.harness.Shed;

/** What the commands make of pours on the ground, in parts, or with a peak in the minute of the start or the strike. */
class PourRecordsTest {
    private static final String TWO_PARTS = Halves.yaml("halves") + """
              - {at: 2026-01-05T08:00, type: pour_start, pour: West}
              - {at: 2026-01-05T08:02, type: pour_end, pour: West}
              - {at: 2026-01-05T08:05, type: pour_start, pour: East}
              - {at: 2026-01-05T08:07, type: pour_end, pour: East}
            """;
    private static final String HUT = Hut.yaml("hut") + """
              - {at: 2026-01-05T08:00:30Z, type: pour_start, pour: L3}
              - {at: 2026-01-05T08:01:00Z, type: pour_end, pour: L3}
              - {at: 2026-01-05T08:03:30Z, type: struck, floor: L3}
            """;

    @TempDir
    private Path folder;

    /** 6 of self weight and 6 of concrete, less 4 × 4 kN over 20 m², is 11.20 kN/m². */
    @Test
    void aReportFindsAnOverloadSecondsBeforeTheStrike() throws IOException {
        assertThat(report(
                        HUT,
                        "L3",
                        readings(
                                "node",
                                "08:00:00,5,5,5,5",
                                "08:02:00,14,14,14,14",
                                "08:03:25,4,4,4,4",
                                "08:03:40,5,5,5,5")))
                .contains("A limit was exceeded. L2 carried 11.20 kN/m², limit 11.00.");
    }

    /** 6 of self weight + 70% of 6 - 1 of preload is 9.20 kN/m², and 5 kN + 30% of 6 over 5 m² is 14 kN. */
    @Test
    void aReportHoldsItsPeaksAgainstThePourWithoutACodesAllowance() throws IOException {
        assertThat(report(
                        HUT.replace("method: fixed-share", "method: fixed-share, formwork: {loads: aci347}"),
                        "L3",
                        readings("node", "08:00:00,5,5,5,5", "08:02:00,14,14,14,14")))
                .contains("The prediction was 9.20 kN/m²", "to ACI 347")
                .containsPattern("L2 A 14.0 [^%]* 14.0 70.0 20%");
    }

    @Test
    void aShortPourInALongRecordHasAChartOfItsOwnWithRoundTimes() throws IOException {
        Path readings = readings("node", "08:00:00,5,5,5,5", "08:02:00,14,14,14,14", "22:00:00,14,14,14,14");
        assertThat(report(HUT.replace("08:03:30Z", "22:30:00Z"), "L3", readings))
                .contains("L2, kN/m²: the pour", "5 Jan 08:15 5 Jan 08:30 5 Jan 08:45", "5 Jan 12:00 5 Jan 15:00");
        assertThat(report(HUT, "L3", readings)).doesNotContain("kN/m²: the pour");
    }

    @Test
    void aReportLeavesOutWhatCameSecondsBeforeTheStartOrAfterTheStrike() throws IOException {
        assertThat(report(
                        HUT,
                        "L3",
                        readings(
                                "node",
                                "08:00:10,75,5,5,5",
                                "08:00:20,5,5,5,5",
                                "08:00:40,6,6,6,6",
                                "08:02:00,14,14,14,14",
                                "08:03:25,15,14,14,14",
                                "08:03:40,80,5,5,5")))
                .containsPattern("L2 A 15.0 ")
                .doesNotContain("A limit was exceeded.");
    }

    @Test
    void aPeakUnderALaterPartIsComparedWithThatPartsPrediction() throws IOException {
        String west = report(
                TWO_PARTS, "West", readings("n", "07:59:00,6,6,6,6", "08:03:00,24,24,6,6", "08:08:00,24,24,21,21"));
        double eastKpa = Api.slab(
                        new JsonObject(Cli.ok("predict", site(TWO_PARTS), "--pour", "East", "--json")), "L2", "bay-2-1")
                .getDouble("load_kpa");
        assertThat(west)
                .contains(
                        "on L2 bay-2-1",
                        String.format(Locale.ROOT, "The prediction, with East poured too, was %.2f", eastKpa),
                        "More of L3 was poured before this part was struck: East.");
    }

    @Test
    void aPourOnTheGroundIsPredictedByItsLegs() throws IOException {
        Path weak = site(Shed.yaml("shed", 15));
        for (String method : List.of("plate", "all")) {
            assertThat(Cli.ok("predict", weak, "--pour", "L1", "--method", method))
                    .containsPattern("L1 +9 +\\w+ +27.5 +30.5 +15.0 +OVER")
                    .contains("the ground, which is not checked")
                    .doesNotContain("None.");
        }
        JsonObject prediction = new JsonObject(Cli.ok("predict", weak, "--pour", "L1", "--json"));
        assertThat(prediction.getJsonArray("props")).isEmpty();
        assertThat(Api.objects(prediction.getJsonArray("legs")))
                .hasSize(9)
                .allSatisfy(leg -> assertThat(leg.getDouble("force_kn")).isCloseTo(27.5, within(1e-6)));
        assertThat(prediction.getJsonArray("cures").encode())
                .contains("The falsework legs need to be stronger or closer together");
    }

    /** A leg on the joint carries 3 m by 6 m of each half, at 5.625 + 0.5 kN/m², if the outer legs are 6 m away. */
    @Test
    void aLegOnTheJointCarriesBothParts() throws IOException {
        String shared = TWO_PARTS
                .replace("layouts: {", "layouts: {three: {grid: {x_m: [0, 6, 12], y_m: [3]}}, ")
                .replace("falsework_kpa: 0.5,", "falsework_kpa: 0.5, falsework: {type: alu, layout: three},");
        for (Map.Entry<String, Double> part :
                Map.of("West", 110.25, "East", 220.5).entrySet()) {
            JsonObject prediction = new JsonObject(Cli.ok("predict", site(shared), "--pour", part.getKey(), "--json"));
            assertThat(prediction.getJsonArray("legs").getJsonObject(1).getDouble("force_kn"))
                    .isCloseTo(part.getValue(), within(1e-6));
        }
    }

    /** Equal shares put half of 6 kN/m² over 20 m² into four props: 15 kN each, and 5 of preload. */
    @Test
    void overloadedBackpropsAreGivenARemedy() throws IOException {
        assertThat(Cli.ok("predict", site(HUT.replace("safe_load_kn: 70", "safe_load_kn: 18")), "--pour", "L3"))
                .contains(
                        "The backprops under L2 need to be stronger or closer together: they are checked for 20.0 kN, and allowed 18.0.");
    }

    @Test
    void theReportOfAPourOnTheGroundIsAboutItsLegs() throws IOException {
        String started = "events: [{at: 2026-01-05T08:00, type: pour_start, pour: L1}]";
        Path legs = readings("f", "07:59:00,2,2,0,0", "08:01:00,26,25,0,0");
        assertThat(report(Shed.yaml("shed", 40) + started, "L1", legs))
                .contains(
                        "Every measured leg stayed within its limit.",
                        "The ground, and falsework legs that the site file does not list, were not checked.",
                        "L1 B2 26.0 27.5 40.0")
                .doesNotContain("Peak slab loads", "unknown");
        assertThat(report(Shed.yaml("shed", 15) + started, "L1", legs))
                .contains("A limit was exceeded. Leg B2 under L1 carried 26.0 kN, allowed 15.0.");
    }

    @Test
    void researchNamesAGaugeThatIsWiredBackwards() throws IOException {
        Cli result = Cli.run(
                "research",
                site(TWO_PARTS),
                readings("n", "07:59:00,-6,6,6,6", "08:03:00,-24,24,6,6"),
                "--pour",
                "West");
        assertThat(result.exit()).isEqualTo(2);
        assertThat(result.err()).contains("Gauge C1, on prop A1 under L2", "wired backwards");
    }

    private Path site(String yaml) throws IOException {
        return Files.writeString(folder.resolve("site.yaml"), yaml);
    }

    /** @param rows a time on 5 January, and channels a to d */
    private Path readings(String device, String... rows) throws IOException {
        return Files.writeString(
                folder.resolve("readings.csv"),
                "time,@/a,@/b,@/c,@/d\n".replace("@", device)
                        + Stream.of(rows).map(row -> "2026-01-05T" + row + "\n").collect(joining()));
    }

    private String report(String yaml, String pour, Path readings) throws IOException {
        Path pdf = folder.resolve("report.pdf");
        Cli.ok("report", site(yaml), readings, "--pour", pour, "--out", pdf);
        return Needs.run("pdftotext", "-layout", pdf, "-").replaceAll("\\s+", " ");
    }
}
