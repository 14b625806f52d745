package org.propwatch.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.propwatch.deploy.harness.Api;
import org.propwatch.deploy.harness.Cli;
import org.propwatch.deploy.harness.Hosted;
import org.propwatch.deploy.harness.Hut;
import org.propwatch.deploy.harness.Needs;

class ReportTest {
    @Test
    void givesTheReasonForAZeroAndForTakingAnInstrumentOutOfService(@TempDir Path folder) {
        try (Hosted hosted = new Hosted(folder, Hut.yaml("hut"))
                .at(Instant.parse("2026-01-05T09:00:00Z"))
                .start()) {
            Api api = hosted.api("hut");
            api.post("events", "type", "zero", "instruments", List.of("A", "B"), "reason", "Slackened and reset");
            api.post("events", "type", "pour_start", "pour", "L3");
            api.post("events", "type", "out_of_service", "instruments", List.of("C"), "reason", "Cable <b>cut</b>");
            JsonObject mistake = api.post(
                    "events", "type", "out_of_service", "instruments", List.of("D"), "reason", "Hit by a skip");
            api.post("events/" + mistake.getString("id") + "/withdraw", "reason", "Wrong prop");
            Path pdf = folder.resolve("report.pdf");
            Needs.soon(() -> assertThat(Api.send(
                                    api.request("GET", "report.pdf?pour=L3", null),
                                    info -> HttpResponse.BodySubscribers.ofFile(pdf))
                            .statusCode())
                    .isEqualTo(200));
            assertThat(Needs.run("pdftotext", "-layout", pdf, "-"))
                    .containsPattern("Cubes for L2 gave 45.0 MPa")
                    .containsPattern("Instruments A and B were zeroed with the props unloaded. +Slackened and reset")
                    .containsPattern("Instrument C was taken out of service. +Cable <b>cut</b>")
                    .doesNotContain("Instrument D was taken", "Hit by a skip");
        }
    }

    /** The bundled typeface has no Hebrew, which Liberation Sans of the system has; and no font has a character that Unicode has not assigned. */
    @Test
    void textInAnotherScriptIsDrawnOrElseMarkedAndWarnedOf(@TempDir Path folder) throws IOException {
        Path pdf = folder.resolve("report.pdf");
        Path site = Files.writeString(
                folder.resolve("site.yaml"),
                Hut.yaml("hut").replace("name: Hut", "name: \u05d0 hut \u0378 one")
                        + "  - {at: 2026-01-05T08:00:00Z, type: pour_start, pour: L3}\n");
        Path readings = Files.writeString(
                folder.resolve("readings.csv"), "time,node/a,node/b,node/c,node/d\n2026-01-05T08:01:00Z,5,5,5,5\n");
        Cli report = Cli.run("report", site, readings, "--pour", "L3", "--out", pdf);
        String text = Needs.run("pdftotext", "-l", "1", pdf, "-");

        assertThat(report.err()).contains("No font on this computer has U+0378", "Install a font such as Noto Sans");
        assertThat(text)
                .contains("[U+0378]", report.err().contains("U+05D0") ? "[U+05D0]" : "\u05d0")
                .containsSubsequence("Governing zones", "Signature");
    }

    @Test
    void aReasonInTheSiteFileReachesTheReport(@TempDir Path folder) throws IOException {
        Path pdf = folder.resolve("report.pdf");
        Path site = Files.writeString(
                folder.resolve("site.yaml"),
                Hut.yaml("hut")
                        + "  - {at: 2026-01-05T08:00:00Z, type: pour_start, pour: L3, reason: The pump came early}\n");
        Cli.ok(
                "report",
                site,
                Files.writeString(folder.resolve("readings.csv"), "time,node/a\n2026-01-05T08:01:00Z,5\n"),
                "--pour",
                "L3",
                "--out",
                pdf);
        assertThat(Needs.run("pdftotext", pdf, "-")).contains("The pump came early");
    }

    /** 60 kN more on each prop, for ten seconds at the start of a minute. */
    /** Its text on one line, for a pour from 08:00 to 08:20. */
    private static String reportOfTheHut(String yaml, CharSequence rows, Path folder) throws IOException {
        Path site = Files.writeString(
                folder.resolve("site.yaml"),
                yaml
                        + "  - {at: 2026-01-05T08:00:00Z, type: pour_start, pour: L3}\n"
                        + "  - {at: 2026-01-05T08:20:00Z, type: pour_end, pour: L3}\n");
        Path pdf = folder.resolve("report.pdf");
        Cli.ok("report", site, Files.writeString(folder.resolve("readings.csv"), rows), "--pour", "L3", "--out", pdf);
        return Needs.run("pdftotext", "-layout", pdf, "-").replaceAll("\\s+", " ");
    }

    @Test
    void aBriefPeakHasItsOwnTimeAndWhatWasFoundThen(@TempDir Path folder) throws IOException {
        Instant start = Instant.parse("2026-01-05T08:00:00Z");
        StringBuilder rows = new StringBuilder("time,node/a,node/b,node/c,node/d\n");
        for (int second = -600; second <= 3600; second += 5) {
            double kn = 5 + 9 * Math.max(0, Math.min(1, second / 1200.0)) + (second > 2400 && second <= 2410 ? 60 : 0);
            rows.append(start.plusSeconds(second)).append(("," + kn).repeat(4)).append('\n');
        }
        assertThat(reportOfTheHut(Hut.yaml("hut"), rows, folder))
                .containsPattern("(?s)Found by the gauges.*was put on L2 at 08:40.*Not logged");
    }

    @Test
    void aPeakOverItsLimitThatRestsOnOneGaugeSaysSo(@TempDir Path folder) throws IOException {
        Instant start = Instant.parse("2026-01-05T08:00:00Z");
        StringBuilder rows = new StringBuilder("time,node/a\n");
        for (int minute = -10; minute <= 45; minute++) {
            double kn = 5 + 9 * Math.max(0, Math.min(1, minute / 20.0)) + (minute > 40 ? 50 : 0);
            rows.append(start.plusSeconds(60L * minute)).append(',').append(kn).append('\n');
        }
        assertThat(reportOfTheHut(Hut.yaml("hut").replace("{A: A, B: B, C: C, D: D}", "{A: A}"), rows, folder))
                .contains("A limit was exceeded.", "That peak is not certain: it rests on one gauge")
                .doesNotContain("In the site file");
    }

    @Test
    void anOverloadThatIsOverWithinItsSecondIsStillThePeak(@TempDir Path folder) throws IOException {
        Path pdf = folder.resolve("report.pdf");
        Cli.ok(
                "report",
                Files.writeString(
                        folder.resolve("site.yaml"),
                        Hut.yaml("hut") + "  - {at: 2026-01-05T08:00:10Z, type: pour_start, pour: L3}\n"),
                Files.writeString(folder.resolve("readings.csv"), """
                        time,node/a,node/b,node/c,node/d
                        2026-01-05T08:00:00Z,5,5,5,5
                        2026-01-05T08:00:20.100Z,80,5,5,5
                        2026-01-05T08:00:20.600Z,6,5,5,5
                        """),
                "--pour",
                "L3",
                "--out",
                pdf);
        assertThat(Needs.run("pdftotext", "-layout", pdf, "-"))
                .contains("A limit was exceeded.")
                .containsPattern("L2 +A +80.0 .*OVER, 114%");
    }
}
