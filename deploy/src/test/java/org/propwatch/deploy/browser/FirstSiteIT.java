package org.propwatch.deploy.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.lowagie.text.pdf.PdfReader;
import com.lowagie.text.pdf.parser.PdfTextExtractor;
import com.microsoft.playwright.JSHandle;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.propwatch.deploy.harness.Device;
import org.propwatch.deploy.harness.Needs;
import org.propwatch.deploy.harness.Running;

/** The steps of docs/first-site.md, on a phone, from an empty data folder and with no file edited by hand. */
class FirstSiteIT {
    private static final String PASSWORD = "ten letters or more";

    @RegisterExtension
    static final Chromium CHROMIUM = new Chromium();

    private Visitor engineer;
    private Device logger;

    @Test
    void goesFromAnEmptyFolderToAReportAndTheNextFloor(@TempDir Path folder) throws IOException {
        try (Running server = new Running(folder).start();
                Visitor visitor = CHROMIUM.visit(server.url())) {
            engineer = visitor;
            engineer.page.setViewportSize(390, 844);
            makeTheFirstAccount(server);
            makeTheSite();
            try (Device device = new Device(server.mqttUrl(), makeADeviceToken())) {
                logger = device;
                attachALoadCell();
                getReady();
                pourUntilAPropIsOverloaded();
                readTheReport();
                setUpTheNextFloor();
            }
            importAFile(server);
            assertThat(engineer.faults).isEmpty();
        }
    }

    private void makeTheFirstAccount(Running server) {
        Needs.soon(() -> assertThat(server.log()).contains("/#/setup/"));
        engineer.page.navigate(server.log().replaceAll("(?s).*one-time link: (\\S+).*", "$1"));
        engineer.sees("Make the first account");
        assertThat(engineer.barriers()).isEmpty();
        engineer.fill("Your name", "Site engineer")
                .fill("Login", "engineer")
                .fill("Password", PASSWORD)
                .tap("Make the account")
                .sees("No sites yet");
        engineer.tab("Account").tap("Sign out");
        engineer.fill("Login", "engineer")
                .fill("Password", PASSWORD)
                .tap("Sign in")
                .sees("You are admin of every site");
    }

    private void makeTheSite() {
        engineer.tab("New site")
                .fill("Name", "Block A")
                .fill("Time zone", "Europe/London")
                .fill("Bays along x", "1")
                .fill("Bays along y", "1")
                .fill("Bay length along x", "6")
                .fill("Bay length along y", "6")
                .fill("Levels of backprops", "1")
                .fill("Service load", "12")
                .tap("Make the site");
        engineer.sees("Choose a position to put an instrument on it");
    }

    private String makeADeviceToken() {
        engineer.tab("Devices")
                .sees("Nothing has been heard yet")
                .fill("Name of the device", "Gateway")
                .tap("Make a device token");
        String token = engineer.panel("Connect a device").locator("code").innerText();
        engineer.sees("-P " + token + " -q 1 -t propwatch/block-a/p01");
        return token;
    }

    private void attachALoadCell() {
        read(0.4);
        assertThat(engineer.panel("Channels heard")).containsText("p01/kn");
        engineer.tab("Set-up").ask("Position B2").confirm("Save");
        assertThat(engineer.button("Position B2, L3-B2")).isVisible();
    }

    private void getReady() {
        engineer.tab("Pour").sees("Someone will be told: failed");
        engineer.open("notifications")
                .ask("Add a recipient")
                .fill("Name", "Site manager")
                .page
                .locator("dialog select")
                .first()
                .selectOption("webhook");
        engineer.fill("Webhook address", "http://127.0.0.1:" + Needs.port() + "/")
                .confirm("Add");
        engineer.open("sites/block-a/pour").sees("Backprops in place: failed");
        cubeResult("L2");
        cubeResult("L3");
        zeroAndInstall("L3");
        assertThat(engineer.panel("Ready to load?")).not().containsText("failed");
        engineer.ask("Sign the permit to load").confirm("Sign it").sees("Permit 1 is signed");
    }

    private void pourUntilAPropIsOverloaded() {
        engineer.tap("Start the pour").tap("Another truck").sees("being poured, 7.0 of 9.0 m³");
        assertThat(engineer.page.locator("body")).not().containsText("no permit");
        read(80.4);
        engineer.isTold("Stop the pour");
        assertThat(engineer.page).hasTitle("⛔ Stop the pour · Block A");

        engineer.tab("Alarms");
        Locator alarm = engineer.page
                .locator("li.alarm")
                .filter(new Locator.FilterOptions().setHasText(Pattern.compile("B2 under L3 carries 80\\.0 kN")));
        alarm.getByLabel("Note").fill("Pump stopped");
        alarm.getByText("Acknowledge").click();
        assertThat(alarm).containsText("acknowledged by Site engineer");

        read(20.4);
        engineer.tab("Pour").tap("Finish the pour").sees("poured, not struck");
    }

    private void readTheReport() throws IOException {
        engineer.tab("Record");
        Path pdf = engineer.page
                .waitForDownload(() -> engineer.page
                        .getByRole(AriaRole.LINK, new Page.GetByRoleOptions().setName("Report of L4"))
                        .click())
                .path();
        StringBuilder text = new StringBuilder();
        try (PdfReader reader = new PdfReader(pdf.toString())) {
            for (int page = 1; page <= reader.getNumberOfPages(); page++) {
                text.append(new PdfTextExtractor(reader).getTextFromPage(page));
            }
        }
        assertThat(text.toString())
                .containsIgnoringWhitespaces(
                        "Block A: pour L4",
                        "A limit was exceeded.",
                        "OVER, 114%",
                        "Site engineer",
                        "Pump stopped",
                        "Passed, with these not checked:");
    }

    private void setUpTheNextFloor() {
        engineer.tab("Pour");
        engineer.taps = 0;
        engineer.fill("Cubes of L4", "42").tap("Cube result for L4").sees("Strength: L4, 42.0 MPa");
        engineer.ask("L4 is struck")
                .confirm("Yes, log it")
                .ask("Add the next floor")
                .confirm("Add it");
        engineer.tap("Backprops are out").sees("Backprops removed: L3");
        read(0.4);
        zeroAndInstall("L4");
        engineer.sees("Pour L5: not poured yet");
        assertThat(engineer.taps).isLessThanOrEqualTo(10);

        engineer.tab("Live");
        assertThat(engineer.panel("Gauged props")).containsText(Pattern.compile("L4\\sB2\\s+5\\.0"));
    }

    private void importAFile(Running server) {
        engineer.tab("Devices");
        JSHandle dragged =
                engineer.page.evaluateHandle("""
                text => {
                  const dragged = new DataTransfer();
                  dragged.items.add(new File([text], "logger.csv"));
                  return dragged;
                }""", "time,hut/t\n2024-07-15 09:00,17.5\n2024-07-15 10:00,19.25\n");
        engineer.page.locator(".drop").dispatchEvent("drop", Map.of("dataTransfer", dragged));
        engineer.sees("2 readings on 1 channel");
        assertThat(server.api("block-a").readings()).noneMatch(row -> row.contains("hut/t"));
        engineer.tap("Store these readings").sees("Imported 2 readings.");
        // The file's times have no offset, so they are the site's: British Summer Time.
        assertThat(server.api("block-a").readings())
                .contains("2024-07-15T08:00:00Z,hut/t,17.5", "2024-07-15T09:00:00Z,hut/t,19.25");
    }

    private void cubeResult(String floor) {
        engineer.ask("Cube result for " + floor).fill("Cube strength", "42").confirm("Log it");
        engineer.sees("Strength: " + floor + ", 42.0 MPa");
    }

    private void zeroAndInstall(String floor) {
        engineer.ask("Zero the gauges")
                .confirm("The props are unloaded")
                .tap("Backprops are in under " + floor)
                .sees("Backprops installed: " + floor);
        read(5.4);
        engineer.sees("Gauges zeroed and alive: passed");
    }

    /** The load cell reads 0.4 kN with nothing on it. */
    private void read(double forceKn) {
        logger.publish("propwatch/block-a/p01", JsonObject.of("kn", forceKn));
    }
}
