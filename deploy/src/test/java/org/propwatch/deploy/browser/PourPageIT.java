package org.propwatch.deploy.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.BoundingBox;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.propwatch.deploy.harness.Api;
import org.propwatch.deploy.harness.Halves;
import org.propwatch.deploy.harness.Hosted;
import org.propwatch.deploy.harness.Hut;
import org.propwatch.deploy.harness.Needs;
import org.propwatch.deploy.harness.Shed;

/** Striking, permits and pours on the ground, on a phone. */
class PourPageIT {
    @RegisterExtension
    static final Chromium CHROMIUM = new Chromium();

    private static Hosted hosted;
    private Visitor engineer;

    @BeforeAll
    static void serve(@TempDir Path folder) {
        String young = Hut.yaml("young")
                .replace(
                        "2026-01-01T00:00:00Z, type: strength, floor: L2, cube_mpa: 45",
                        Instant.now().minus(Duration.ofDays(3)) + ", type: cast, floor: L2")
                .replace(
                        "2026-01-02T00:00:00Z", Instant.now().minusSeconds(3600).toString());
        hosted = new Hosted(
                        folder,
                        Halves.yaml("halves"),
                        Halves.yaml("early"),
                        Shed.yaml("shed", 30),
                        Hut.yaml("hut").replaceAll(".*backprops_installed.*", ""),
                        young)
                .start();
        hosted.signIn("sam", "*", "admin");
    }

    @AfterAll
    static void stop() {
        hosted.close();
    }

    @BeforeEach
    void signIn() {
        engineer = CHROMIUM.visit(hosted.url());
        engineer.page.setViewportSize(390, 844);
        engineer.open("")
                .fill("Login", "sam")
                .fill("Password", Hosted.PASSWORD)
                .tap("Sign in")
                .sees("Halves");
    }

    @AfterEach
    void leave() {
        engineer.close();
        assertThat(engineer.faults).isEmpty();
    }

    @Test
    void aPartIsStruckWhileTheNextIsPouredOnceThatIsConfirmed() {
        engineer.open("sites/halves/pour")
                .tap("Start the pour")
                .tap("Finish the pour")
                .sees("Pour East: not poured yet");
        engineer.tap("Start the pour").sees("Pour East: being poured");
        engineer.ask("West is struck").sees("Is West really struck?").sees("There is no permit to strike");
        assertThat(engineer.barriers()).isEmpty();
        engineer.confirm("Cancel");
        assertThat(phases("halves")).containsExactly("poured", "pouring");
        engineer.ask("West is struck").confirm("Yes, log it");
        Needs.soon(() -> assertThat(phases("halves")).containsExactly("struck", "pouring"));
        engineer.tap("Finish the pour").ask("L3 is struck").confirm("Yes, log it");
        Needs.soon(() -> assertThat(phases("halves")).containsExactly("struck", "struck"));
    }

    @Test
    void aPartIsStruckBeforeTheNextStarts() {
        engineer.open("sites/early/pour")
                .tap("Start the pour")
                .tap("Finish the pour")
                .sees("Pour East: not poured yet");
        assertThat(engineer.button("L3 is struck")).hasCount(0);
        engineer.ask("Something else").field("What happened").selectOption("backprops_removed");
        engineer.tap("Log it").sees("Are the backprops under L2 really out?").sees("The new floor has not been struck");
        engineer.confirm("Cancel");
        engineer.ask("Something else").field("What happened").selectOption("struck");
        engineer.field("Floor").selectOption("L3");
        engineer.field("Part").selectOption("West");
        engineer.tap("Log it").sees("Is West really struck?").confirm("Yes, log it");
        Needs.soon(() -> assertThat(phases("early")).containsExactly("struck", "planned"));
        assertThat(hosted.api("early").list("events"))
                .noneMatch(event -> event.getString("type").equals("backprops_removed"));
    }

    @Test
    void aPermitIsShownAndAStrikeThatHasOneTakesOneTap() {
        hosted.tellSomeone();
        Api api = hosted.api("hut");
        api.post("events", "type", "backprops_installed", "floor", "L2");
        api.post("messages?device=node", "a", 5, "b", 5, "c", 5, "d", 5);
        engineer.open("sites/hut");
        assertThat(engineer.page.locator("#detail .u-legend")).containsText("Load");
        engineer.tab("Pour")
                .sees("Gauges zeroed and alive: passed")
                .sees("Open alarms: passed")
                .ask("Sign the permit to load")
                .confirm("Sign it")
                .sees("Permit to load, number 1, was signed by sam");
        assertThat(engineer.button("Sign the permit")).hasCount(0);
        api.post("events", "type", "pour_start", "pour", "L3");
        api.post("events", "type", "pour_end", "pour", "L3");
        engineer.sees("poured, not struck")
                .fill("Cubes of L3", "42")
                .tap("Cube result")
                .sees("L3 42.0 MPa (test)");
        engineer.ask("Sign the permit to strike").confirm("Sign it").sees("Permit to strike, number 2");
        engineer.tap("L3 is struck").sees("Logged. Struck: L3.");
    }

    @Test
    void aCubeResultIsOfferedWhenStrengthFromAgeFailsASlab() {
        engineer.open("sites/young/pour").sees("Predicted loads: failed");
        engineer.ask("Cube result for L2")
                .fill("Cube strength", "45")
                .confirm("Log it")
                .sees("Predicted loads: passed");
        assertThat(engineer.button("Cube result")).hasCount(0);
    }

    @Test
    void aPourOnTheGroundShowsItsLegs() {
        Api api = hosted.api("shed");
        api.post("events", "type", "pour_start", "pour", "L1");
        api.post("messages?device=f", "a", 12, "b", 11, "spare", 1);
        engineer.open("sites/shed").sees("The falsework stands on the ground");
        assertThat(engineer.page.locator("#detail")).containsText("B2");
        engineer.tab("Planning").sees("but over when checked for 30.5").sees("the ground, which is not checked");
        engineer.tab("Charts").sees("Force in prop");
        assertThat(engineer.page.locator("main")).not().containsText("Load history");
        engineer.tab("Devices").sees("The server's log says why");
        BoundingBox tag = engineer.page.getByText("No instrument").boundingBox();
        assertThat(tag.x + tag.width).isLessThan(390);
    }

    @Test
    void theSetUpPlanIsLabelledByPosition() {
        engineer.open("sites/halves/set-up").sees("B2 has instrument C2");
        assertThat(engineer.panel("Instruments")
                        .locator("svg")
                        .getByText("C2", new Locator.GetByTextOptions().setExact(true)))
                .hasCount(1);
    }

    @Test
    void theNewSiteFormPointsAtABayInMillimetres() {
        engineer.open("new").fill("Bay length along x", "6000").tap("Make the site");
        assertThat(engineer.field("Bay length along x")).isFocused();
        assertThat((String) engineer.field("Bay length along x").evaluate("input => input.validationMessage"))
                .contains("Did you mean 6?");
    }

    private static List<String> phases(String site) {
        return Api.objects(hosted.api(site).get("state").getJsonArray("pours")).stream()
                .map(pour -> pour.getString("phase"))
                .toList();
    }
}
