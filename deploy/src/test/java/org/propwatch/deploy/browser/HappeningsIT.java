package org.propwatch.deploy.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.vertx.core.json.JsonObject;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.propwatch.deploy.harness.Api;
import org.propwatch.deploy.harness.Device;
import org.propwatch.deploy.harness.Hosted;
import org.propwatch.deploy.harness.Hut;
import org.propwatch.deploy.harness.Needs;

/** What the gauges found, on a phone: confirming it, saying what it really was, and a strike. */
class HappeningsIT {
    @RegisterExtension
    static final Chromium CHROMIUM = new Chromium();

    private static final Instant NOON = Instant.parse("2026-06-09T11:00:00Z");

    private Hosted hosted;
    private Device node;
    private Api api;
    private Visitor engineer;

    @BeforeEach
    void signIn(@TempDir Path folder) {
        hosted = new Hosted(
                        folder,
                        Hut.yaml("hut")
                                .replace("method: fixed-share", "method: fixed-share, planned_at: 2026-06-10")
                                .replace("2026-01-02T00:00:00Z", NOON.toString()))
                .at(NOON)
                .start();
        hosted.signIn("sam", "*", "admin");
        node = hosted.device("hut");
        api = hosted.api("hut");
        engineer = CHROMIUM.visit(hosted.url());
        engineer.page.setViewportSize(390, 844);
        engineer.open("sites/hut")
                .fill("Login", "sam")
                .fill("Password", Hosted.PASSWORD)
                .tap("Sign in");
        read(0, 4, 5);
    }

    @AfterEach
    void leave() {
        engineer.close();
        node.close();
        hosted.close();
        assertThat(engineer.faults).isEmpty();
    }

    /** The same force in every prop, each minute. */
    private void read(int fromMinute, int toMinute, double kn) {
        for (int minute = fromMinute; minute <= toMinute; minute++) {
            Instant time = NOON.plusSeconds(60L * minute);
            hosted.at(time);
            node.publish(
                    "propwatch/hut/node", JsonObject.of("time", time.toString(), "a", kn, "b", kn, "c", kn, "d", kn));
            api.get("state");
        }
    }

    private double topKpa() {
        return Api.slab(api.get("state"), "L2", "all").getDouble("load_kpa");
    }

    /** The props take 30%, so 3 kN more in each is 2 kN/m² on the slab. */
    @Test
    void oneTapLogsAStackWithItsTimeAndSizeAndTheReportShowsBoth(@TempDir Path folder) {
        read(5, 10, 8);
        engineer.isTold("Check what is on L2").sees("About 2.0 kN/m² was put on L2 at 12:05.");
        assertThat(topKpa()).isCloseTo(6 + 2 - 8 / 5.0, within(0.02));
        assertThat(engineer.barriers()).isEmpty();

        engineer.tab("Pour").tap("Log this load").sees("Logged. Stored load: L2, 2.00 kN/m².");
        assertThat(engineer.button("Log this load")).hasCount(0);
        Needs.soon(() -> assertThat(api.alarms()).contains("unlogged_load amber L2 all cleared"));
        read(11, 14, 8);
        engineer.isTold("Within limits");
        assertThat(topKpa()).isCloseTo(6 + 2 - 8 / 5.0, within(0.02));

        api.post("events", "type", "pour_start", "pour", "L3");
        read(15, 17, 10);
        Path pdf = Api.send(
                        api.request("GET", "report.pdf?pour=L3", null),
                        HttpResponse.BodyHandlers.ofFile(folder.resolve("report.pdf")))
                .body();

        assertThat(Needs.run("pdftotext", "-enc", "UTF-8", pdf, "-").replaceAll("\\s+", " "))
                .contains("Found by the gauges", "About 2.0 kN/m² was put on L2 at 12:05.", "12:05: +2.00 kN/m².");
    }

    @Test
    void whatLookedLikeALoadCanBeAnsweredAsPropsTightened() {
        read(5, 10, 8);
        engineer.tab("Pour").ask("It was something else");
        assertThat(engineer.barriers()).isEmpty();

        engineer.tap("Props tightened or eased")
                .sees("This would end an active alarm")
                .fill("Reason", "Seen being tightened")
                .confirm("Go ahead");
        assertThat(engineer.faults.remove(0)).contains("409");
        Needs.soon(() -> assertThat(topKpa()).isCloseTo(6 - 8 / 5.0, within(0.02)));
        assertThat(engineer.button("It was something else")).hasCount(0);
    }

    @Test
    void theAlarmsFromOneCauseAreOneLineAndOneAnswer() {
        read(5, 10, 20);
        Needs.soon(() -> assertThat(api.alarms()).hasSizeGreaterThan(1));
        engineer.tab("Alarms");
        assertThat(engineer.panel("Open alarms").locator("li.alarm")).hasCount(1);
        engineer.sees("from the same cause");

        engineer.tap("Acknowledge");
        Needs.soon(() -> assertThat(api.list("alarms")).allMatch(alarm -> alarm.getValue("acknowledged_at") != null));
    }

    @Test
    void aPermittedStrikeRaisesNothingAndMayBeFinishedAfterItsPermitRunsOut() {
        api.post("events", "type", "pour_start", "pour", "L3");
        read(5, 6, 14);
        api.post("events", "type", "pour_end", "pour", "L3");
        read(7, 8, 14);
        api.post("events", "type", "strength", "floor", "L3", "cube_mpa", 35);
        engineer.tab("Pour").ask("Sign the permit to strike").confirm("Sign it").sees("is signed");

        engineer.tap("Start the strike").sees("Logged. Strike start: L3.");
        read(9, 10, 10);
        read(11, 14, 5);
        assertThat(api.alarms()).isEmpty();
        hosted.at(NOON.plus(Duration.ofHours(25)));
        engineer.tap("L3 is struck").sees("Logged. Struck: L3.");
        assertThat(api.list("events"))
                .filteredOn(event -> event.getString("type").matches("str(uck|ike_start)"))
                .extracting(event -> event.getBoolean("no_permit"))
                .containsExactly(false, false);
    }
}
