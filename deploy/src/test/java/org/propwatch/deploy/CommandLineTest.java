package org.propwatch.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.propwatch.deploy.harness.Api;
import org.propwatch.deploy.harness.Cli;
import org.propwatch.deploy.harness.Device;
import org.propwatch.deploy.harness.Hosted;
import org.propwatch.deploy.harness.Hut;
import org.propwatch.deploy.harness.Needs;
import org.propwatch.deploy.harness.Tally;

class CommandLineTest {
    private static final Path WHARF = Needs.file("examples/st-george-wharf/site.yaml");
    private static final Path RIVERSIDE = Needs.file("examples/riverside/site.yaml");

    @TempDir
    Path folder;

    private static void refused(Cli result, String... words) {
        assertThat(result.exit()).isEqualTo(2);
        assertThat(result.err()).contains(words).doesNotContain("\tat ", "Exception");
        assertThat(result.out()).isEmpty();
    }

    @Test
    void predictAndCheckPrintTheContractsFields() {
        JsonObject prediction = new JsonObject(Cli.ok("predict", RIVERSIDE, "--pour", "L6", "--json"));
        assertThat(Api.objects(prediction.getJsonArray("props"))).hasSize(108).allSatisfy(prop -> {
            assertThat(prop.fieldNames()).contains("floor", "id", "x_m", "y_m");
            assertThat(prop.getDouble("force_kn") - prop.getDouble("change_kn")).isCloseTo(5, within(0.01));
        });
        assertThat(Api.slab(prediction, "L5", "bay-2-1").fieldNames())
                .contains("load_kpa", "limit_kpa", "loading_factor", "cracking_factor");
        assertThat(Api.objects(new JsonObject(Cli.ok("check", RIVERSIDE, "--json")).getJsonArray("prop_types")))
                .extracting(type ->
                        type.getString("id") + " " + type.getString("floor") + " " + type.getDouble("allowed_kn"))
                .containsExactlyInAnyOrder("alu L5 70.0", "steel L4 40.0");
        assertThat(Cli.ok("predict", RIVERSIDE, "--pour", "L6", "--method", "all"))
                .contains(
                        "equal-share",
                        "fixed-share",
                        "method-one",
                        "method-two",
                        "method-three",
                        "plate",
                        "Verdict: OK")
                .doesNotContain("supplied");
        assertThat(Cli.ok("predict", WHARF, "--pour", "L6")).contains("9.49");
        assertThat(Cli.ok("sequence", RIVERSIDE)).contains("L5");
    }

    /** With 5 kN of preload, equal shares (3 kN/m² on 5 m²) give a prop 20 kN, and fixed shares 14. */
    @Test
    void methodsSideBySideMarkAPropThatIsOverItsSafeLoad() throws IOException {
        Path weak = Files.writeString(
                folder.resolve("site.yaml"), Hut.yaml("hut").replace("safe_load_kn: 70", "safe_load_kn: 14.5"));
        assertThat(Cli.ok("predict", weak, "--pour", "L3", "--method", "all")).contains("(OVER at 20.0) 14.0");
    }

    @Test
    void readPrintsUtcAndReportsWhatItSkipped() throws IOException {
        Cli read = Cli.run(
                "read",
                Files.writeString(folder.resolve("a.csv"), "time,p/a\n2026-05-12 09:00,1.5\n2026-05-12 09:01,oops\n"),
                "--timezone",
                "Europe/London");
        assertThat(read.out()).isEqualTo("time,channel,value,unit\n2026-05-12T08:00:00Z,p/a,1.5,\n");
        assertThat(read.err()).contains("line 3", "oops");
    }

    @Test
    void theReportHoldsThePeakAndTheAlarm() {
        Path pdf = folder.resolve("report.pdf");
        Cli.ok("report", WHARF, WHARF.resolveSibling("readings.csv"), "--pour", "L6", "--out", pdf);
        assertThat(Needs.run("pdftotext", pdf, "-")).contains("A limit was exceeded.", "9.47", "9.49", "Assumptions");
    }

    @Test
    void likelyMistakesExitWithTwoAndSayWhatToDo() throws IOException {
        refused(
                Cli.run(
                        "check",
                        Files.writeString(
                                folder.resolve("site.yaml"),
                                Hut.yaml("hut").replace("thickness_mm: 250", "thickness_mm: 0.25"))),
                "site.yaml: line 10",
                "250");
        refused(Cli.run("check", folder.resolve("absent.yaml")), "absent.yaml");
        refused(Cli.run("token", "list", "--data", folder.resolve("mistyped")), "not a PropWatch data folder");
        assertThat(folder.resolve("mistyped")).doesNotExist();
        refused(Cli.run("predict", WHARF, "--pour", "L7"), "L7", "L6");
        refused(Cli.run("token", "create", "--data", folder, "--role", "device"), "site");
        refused(
                Cli.run(
                        "read",
                        Files.writeString(folder.resolve("b.csv"), "time,p/a\n01/02/2026 09:00,1\n"),
                        "--timezone",
                        "UTC"),
                "--date-order");
        try (Hosted hosted = new Hosted(folder.resolve("server"), Hut.yaml("hut")).start()) {
            refused(
                    Cli.run(
                            "replay",
                            WHARF.resolveSibling("readings.csv"),
                            "--site",
                            "hut",
                            "--to",
                            hosted.mqttUrl(),
                            "--token",
                            "wrong"),
                    "device token for site hut");
            Api api = hosted.api("hut");
            api.ok("POST", "messages?device=nde", "{\"a\": 5}");
            assertThat(api.get("channels")
                            .getJsonArray("never_heard")
                            .getJsonObject(0)
                            .getMap())
                    .containsEntry("channel", "node/a")
                    .containsEntry("suggestion", "nde/a");
        }
    }

    @Test
    void aBackupTakenWhileReadingsStreamInRestoresWhole() throws IOException {
        Path zip = folder.resolve("backup.zip");
        Tally tally = new Tally("hut");
        Set<Integer> before;
        String token;
        try (Hosted hosted = new Hosted(folder.resolve("old"), Hut.yaml("hut")).start();
                Device device = hosted.device("hut")) {
            Api api = hosted.api("hut");
            token = api.token();
            device.publish("propwatch/hut/node", Hut.forces(Instant.now(), 75));
            Needs.soon(() -> assertThat(api.alarms()).contains("prop_overload red L2 A"));
            assertThat(api.ok("GET", "/metrics", null))
                    .contains("propwatch_readings_stored_total 4", "propwatch_ready 1");
            tally.send(device, 1000).join();
            before = Set.copyOf(tally.acknowledged);
            CompletableFuture<Void> streaming = tally.send(device, 5000);
            Cli.ok("backup", "--data", hosted.data, "--out", zip);
            streaming.join();
            refused(Cli.run("restore", zip, "--data", hosted.data), "new folder");
        }
        tally.acknowledged.retainAll(before);
        try (Hosted hosted = new Hosted(folder.resolve("new"))) {
            Cli.ok("restore", zip, "--data", hosted.data);
            Api api = new Api(hosted.start().url(), token, "hut");
            assertThat(tally.check(api)).isGreaterThanOrEqualTo(1000);
            assertThat(api.alarms()).contains("prop_overload red L2 A");
        }
        refused(
                Cli.run(
                        "restore",
                        Files.write(folder.resolve("cut.zip"), Arrays.copyOf(Files.readAllBytes(zip), 5000)),
                        "--data",
                        folder.resolve("third")),
                "not a whole");
    }

    @Test
    void aDiskThatIsNearlyFullRaisesAnAlarm() {
        try (Hosted hosted = new Hosted(folder, Hut.yaml("hut"))) {
            hosted.config = "low_disk_mb: 100000000000";
            Api api = hosted.start().api("hut");
            Needs.soon(() -> assertThat(api.alarms()).anyMatch(alarm -> alarm.startsWith("storage amber")));
        }
    }
}
