package org.propwatch.deploy.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.ColorScheme;
import io.vertx.core.json.JsonObject;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.propwatch.deploy.harness.Api;
import org.propwatch.deploy.harness.Device;
import org.propwatch.deploy.harness.Hut;
import org.propwatch.deploy.harness.Needs;
import org.propwatch.deploy.harness.Running;

/** What must hold on every screen. Each test ends by checking that nothing failed and no other host was asked. */
class ScreensIT {
    private static final List<String> SITE_TABS = List.of(
            "Live", "Pour", "Alarms", "Charts", "Permits", "Planning", "Research", "Devices", "Record", "Set-up");
    private static final List<String> OTHER_TABS = List.of("Sites", "New site", "People", "Notifications", "Account");
    private static final String MARKUP = "<b id=\"bold\">R&amp;D's</b>";

    @RegisterExtension
    static final Chromium CHROMIUM = new Chromium();

    private static Running server;
    private static String token;
    private Visitor admin;

    @BeforeAll
    static void serve(@TempDir Path folder) {
        server = new Running(folder)
                .site(Hut.yaml("keys"))
                .site(Hut.yaml("marked").replace("name: Hut", "name: '" + MARKUP.replace("'", "''") + "'"))
                .site("""
                        format: 1
                        id: bay
                        name: One bay (simulated)
                        timezone: America/New_York
                        rehearsal: true
                        concretes: {c: {fcu_mpa: 40}}
                        prop_types: {alu: {material: aluminium, stiffness_kn_per_mm: 29, safe_load_kn: 70}}
                        plans:
                          bay:
                            outline_m: [[0, 0], [6, 0], [6, 6], [0, 6]]
                            columns: [{grid: {x_m: [0, 6], y_m: [0, 6]}, size_mm: [400, 400]}]
                        layouts: {four: {grid: {x_m: [2, 4], y_m: [2, 4]}}}
                        instruments: {A: {force: node/a}, B: {force: node/b}}
                        floors:
                          - &slab {id: L1, plan: bay, concrete: c, thickness_mm: 250, clear_height_m: 2.7, service_kpa: 11}
                          - {<<: *slab, id: L2, backprops: {type: alu, layout: four, preload_kn: 5, instruments: {A1: A, B2: B}}}
                          - {<<: *slab, id: L3}
                        pours: [{id: L3, floor: L3, backprop_levels: 1}]
                        events:
                          - {at: 2025-07-01T00:00:00Z, type: strength, floor: L1, cube_mpa: 45}
                          - {at: 2025-07-01T00:00:00Z, type: strength, floor: L2, cube_mpa: 45}
                          - {at: 2025-07-02T11:00:00Z, type: backprops_installed, floor: L2}
                          - {at: 2025-07-02T12:00:30Z, type: pour_start, pour: L3}
                          - {at: 2025-07-02T12:02:30Z, type: pour_end, pour: L3}
                        """)
                .start();
        token = server.token("admin", null);
        try (Device logger = new Device(server.mqttUrl(), server.token("device", "bay"))) {
            for (int minute = 0; minute <= 4; minute++) {
                logger.publish(
                        "propwatch/bay/node",
                        JsonObject.of(
                                "time", "2025-07-02T12:0" + minute + ":00Z", "a", 5 + minute, "b", 5 + 0.1 * minute));
            }
        }
        Needs.soon(() -> assertThat(api("bay").alarms()).anyMatch(alarm -> alarm.startsWith("slab_overload red")));
    }

    @AfterAll
    static void stop() {
        if (server != null) {
            server.close();
        }
    }

    @BeforeEach
    void signIn() {
        admin = CHROMIUM.visit(server.url()).signIn(token);
    }

    @AfterEach
    void leave() {
        admin.close();
        assertThat(admin.faults).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1440, 900, LIGHT", "390, 844, DARK"})
    void everyScreenPassesAxe(int width, int height, ColorScheme scheme) {
        admin.page.setViewportSize(width, height);
        admin.page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(scheme));
        List<String> barriers = new ArrayList<>();
        OTHER_TABS.forEach(tab -> barriers.addAll(admin.tab(tab).barriers()));
        admin.open("sites/bay").isTold("Keep people clear");
        SITE_TABS.forEach(tab -> barriers.addAll(admin.tab(tab).barriers()));
        barriers.addAll(admin.tab("Live")
                .tap("Prop A1")
                .sees("From the readings of A")
                .settled()
                .barriers());
        barriers.addAll(admin.ask("Log an event").barriers());
        barriers.addAll(admin.confirm("Cancel")
                .open("account")
                .tap("Sign out")
                .sees("Use a token")
                .barriers());
        assertThat(barriers).isEmpty();
    }

    @Test
    void axeFindsAFaultThatAppearsAfterItsFirstLook() {
        assertThat(admin.settled().barriers()).isEmpty();
        admin.page.evaluate("document.body.append(document.createElement('button'))");
        assertThat(admin.barriers()).singleElement().asString().contains("button-name");
    }

    @Test
    void timesAreTheSitesAndNotTheBrowsers() {
        admin.sees("2 Jul 2025, 08:04").open("sites/bay").isTold("Keep people clear");
        assertThat(admin.page.getByRole(AriaRole.BANNER)).containsText("America/New_York · 2 Jul 2025, 08:04");
        assertThat(admin.page.locator("trend-chart")).containsText("2 Jul 2025, 08:04");
        assertThat(admin.tab("Record").panel("Events"))
                .containsText(Pattern.compile("2 Jul 2025, 08:00\\s*Pour start"));

        admin.ask("Log an event").field("What happened").selectOption("strength");
        admin.field("Floor").selectOption("L1");
        admin.fill("Cube strength", "46").fill("When", "2025-07-01T09:30").confirm("Log it");
        assertThat(api("bay").list("events"))
                .anyMatch(event -> event.getString("at").equals("2025-07-01T13:30:00Z"));
    }

    @Test
    void aPourCanBeRunByKeyboard() {
        try (Device logger = new Device(server.mqttUrl(), server.token("device", "keys"))) {
            logger.publish("propwatch/keys/node", Hut.forces(Instant.now(), 5));
        }
        admin.open("sites/keys/pour")
                .key("Zero the gauges")
                .sees("Forces from here on")
                .key("The props are already tight")
                .sees("Logged. Zero in place");
        admin.key("Start the pour")
                .key("Another truck")
                .sees("making 14.0")
                .key("larger truck")
                .key("Another truck")
                .sees("being poured, 14.5");
        admin.key("Undo")
                .sees("Undo this?")
                .key("Yes, undo it")
                .sees("being poured, 7.0")
                .key("Finish the pour")
                .sees("poured, not struck");
    }

    @Test
    void aDoubleTapLogsOneStep() {
        api("keys").ok("POST", "/api/v1/sites", Hut.yaml("gloves"));
        admin.open("sites/gloves/pour")
                .tap("Start the pour")
                .tap("Another truck")
                .sees("making 14.0");
        admin.button("Another truck").dispatchEvent("click", Map.of("detail", 2));
        admin.tap("Finish the pour").sees("poured, not struck");
        assertThat(api("gloves").list("events"))
                .filteredOn(event -> event.getString("type").equals("placed"))
                .hasSize(1);
    }

    @Test
    void planningMarksWhatIsOverAsThePermitDoes() {
        api("keys")
                .ok(
                        "POST",
                        "/api/v1/sites",
                        Hut.yaml("weak")
                                .replace("safe_load_kn: 70", "safe_load_kn: 14.5")
                                .replace("service_kpa: 11", "service_kpa: 9")
                                .replaceAll(".*type: strength.*\n", ""));
        assertThat(admin.open("sites/weak/planning").panel("side by side"))
                .containsText("but over when checked for 20.0");
        assertThat(admin.panel("side by side")).containsText("over service load");
    }

    @Test
    void theRecordShowsTheForceThatAZeroInPlaceWasGiven() {
        api("keys").ok("POST", "/api/v1/sites", Hut.yaml("known"));
        api("known").post("events", "type", "zero_in_place", "force_kn", 12.5, "reason", "Jacked");
        assertThat(admin.open("sites/known/record").panel("Events")).containsText("Zero in place: 12.5 kN");
    }

    @Test
    void markupStaysPlainText() {
        admin.sees(MARKUP)
                .open("sites/marked")
                .tab("Devices")
                .fill("Name of the device", MARKUP)
                .tap("Make a device token");
        try (Device logger = new Device(
                server.mqttUrl(),
                admin.panel("Connect a device").locator("code").innerText())) {
            logger.publish("propwatch/marked/node", Hut.forces(Instant.now(), 80));
            logger.publish("propwatch/marked/<i id=\"bold\">'node'", "{\"a\": 1}");
            logger.publish("propwatch/marked/node", "{" + MARKUP);
        }
        assertThat(admin.panel("Channels heard")).containsText("<i id=\"bold\">'node'/a");
        assertThat(admin.panel("Messages set aside")).containsText(MARKUP);
        assertThat(admin.page.getByRole(AriaRole.HEADING, new Page.GetByRoleOptions().setLevel(1)))
                .hasText(MARKUP);
        assertThat(admin.page.title()).endsWith(MARKUP);

        admin.tab("Live").sees("Red: Prop overload").fill("Note", MARKUP).tap("Acknowledge");
        assertThat(admin.tab("Alarms").panel("Open alarms")).containsText(": " + MARKUP);
        assertThat(admin.tab("Record").panel("The record")).containsText(MARKUP);
        SITE_TABS.forEach(
                tab -> assertThat(admin.tab(tab).page.locator("#bold")).hasCount(0));
        assertThat(admin.open("people").panel("Tokens").locator("table")).containsText(MARKUP);
        OTHER_TABS.forEach(
                tab -> assertThat(admin.tab(tab).page.locator("#bold")).hasCount(0));
    }

    private static Api api(String site) {
        return new Api(server.url(), token, site);
    }
}
