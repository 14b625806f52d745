package org.propwatch.deploy.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.propwatch.deploy.harness.Api;
import org.propwatch.deploy.harness.Cli;
import org.propwatch.deploy.harness.Needs;
import org.propwatch.deploy.harness.Running;

/** Vollum's measurements at St George Wharf, from the MQTT socket to the screen. */
class LivePageIT {
    private static final String SITE = "st-george-wharf";

    @RegisterExtension
    static final Chromium CHROMIUM = new Chromium();

    @Test
    void showsTheOverloadAndCarriesOnAfterTheServerIsKilled(@TempDir Path folder) throws IOException {
        // As a rehearsal its clock follows the readings of 2002, which would otherwise be stale.
        String yaml = Files.readString(Needs.file("examples/st-george-wharf/site.yaml")) + "\nrehearsal: true\n";
        try (Running server = new Running(folder).site(yaml).start();
                Visitor engineer = CHROMIUM.visit(server.url())) {
            engineer.signIn(server.token("engineer", SITE))
                    .open("sites/" + SITE)
                    .sees("Rehearsal");

            Cli.ok(
                    "replay",
                    Needs.file("examples/st-george-wharf/readings.csv"),
                    "--site",
                    SITE,
                    "--to",
                    "mqtt://127.0.0.1:" + server.mqttPort,
                    "--speed",
                    0,
                    "--token",
                    server.token("device", SITE));

            engineer.isTold("Keep people clear");
            assertThat(slab(engineer, "L5"))
                    .containsText(Pattern.compile("9\\.47 kN/m².*Over limit.*predicted 9\\.49", Pattern.DOTALL));
            assertThat(slab(engineer, "L4")).containsText("7.27 kN/m²");
            // Published as 7.75. The forces give 6.0 + 0.7 + 87.8 / 83.2 = 7.755, which rounds up.
            assertThat(slab(engineer, "L3")).containsText("7.76 kN/m²");
            Locator alarm = engineer.page.locator("li.alarm");
            assertThat(alarm).containsText("L5 carries 9.47 kN/m²");
            assertThat(alarm).containsText("Red: Slab overload");
            // Noon in London is nine at night for this browser.
            assertThat(alarm).containsText("Raised 16 Mar 2002, 12:00");
            assertThat(engineer.page.getByRole(AriaRole.BANNER)).containsText("16 Mar 2002, 12:00");
            engineer.sees("just now");
            assertThat(engineer.faults).isEmpty();

            server.kill();
            engineer.isTold("No connection").sees("Connection lost.").sees("The last answer was \"Keep people clear\"");
            assertThat(engineer.page).hasTitle(Pattern.compile("^Connection lost"));
            assertThat(engineer.page.locator("main")).not().containsText("just now");
            assertThat(engineer.barriers()).isEmpty();

            server.start();
            engineer.isTold("Keep people clear");
            assertThat(engineer.page.locator("body")).not().containsText("Connection lost");

            engineer.fill("Note", "Pump stopped").tap("Acknowledge");
            assertThat(alarm).containsText(Pattern.compile("active\\s+·\\s+acknowledged by .*: Pump stopped"));
            engineer.isTold("Keep people clear");
            Api api = server.api(SITE);
            assertThat(api.list("alarms"))
                    .anySatisfy(stored -> assertThat(stored.getString("note")).isEqualTo("Pump stopped"));
            assertThat(engineer.faults).allMatch(fault -> fault.contains("net::ERR_"));
        }
    }

    private static Locator slab(Visitor visitor, String floor) {
        return visitor.page.locator("button.slab").filter(new Locator.FilterOptions().setHasText(floor));
    }
}
