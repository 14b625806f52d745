package org.propwatch.deploy.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.CDPSession;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.propwatch.deploy.harness.Api;
import org.propwatch.deploy.harness.Halves;
import org.propwatch.deploy.harness.Handset;
import org.propwatch.deploy.harness.Hosted;
import org.propwatch.deploy.harness.Needs;
import org.propwatch.deploy.harness.Receiver;

/** The site manager's phone. */
class PhoneIT {
    @RegisterExtension
    static final Chromium CHROMIUM = Chromium.withNotifications();

    private Hosted hosted;
    private Visitor manager;

    @BeforeEach
    void signIn(@TempDir Path folder) {
        hosted = new Hosted(folder, Halves.yaml("halves")).start();
        hosted.signIn("manager", "*", "admin");
        manager = CHROMIUM.visit(hosted.url());
        manager.page.setViewportSize(390, 844);
        manager.page.context().grantPermissions(List.of("notifications"));
        manager.open("")
                .fill("Login", "manager")
                .fill("Password", Hosted.PASSWORD)
                .tap("Sign in")
                .sees("Halves");
    }

    @AfterEach
    void leave() {
        manager.close();
        hosted.close();
    }

    @Test
    void anOverloadIsPushedAndAnsweredFromItsLink() {
        Api api = hosted.api("halves");
        try (Receiver pushService = new Receiver()) {
            // The browser's own push service is on the internet, so it is given ours. All that follows is real.
            manager.page.evaluate(
                    "json => { PushManager.prototype.subscribe = async () => ({toJSON: () => JSON.parse(json)}); }",
                    Handset.subscription(pushService.url("/push")).encode());
            manager.tab("Account").field("Tell me of").selectOption("red");
            assertThat(manager.tap("Send alarms to this phone")
                            .sees("is sent red alarms")
                            .barriers())
                    .isEmpty();

            api.post("events", "type", "pour_start", "pour", "West");
            api.post("messages?device=n", "a", 80, "b", 5, "c", 5, "d", 5);
            Needs.soon(() -> assertThat(pushService.requests).isNotEmpty());
            String link = deliver(Handset.decrypt(pushService.requests.get(0).bytes()));

            manager.page.context().clearCookies();
            manager.page.navigate(hosted.url() + link);
            manager.isTold("Stop the pour").sees("carries 80.0 kN");
            assertThat(manager.panel("Where, on L2").locator("svg .red").first())
                    .isVisible();
            assertThat(manager.panel("Where, on L2").locator("svg").first()).containsText("A1");
            assertThat(manager.barriers()).isEmpty();
            assertThat(api.ok("GET", "record.csv", null)).doesNotContain("by link");

            manager.tap("Acknowledge")
                    .sees("Acknowledged by manager, phone 1 (by link)")
                    .isTold("Stop the pour");
            assertThat(api.list("record"))
                    .anyMatch(entry -> entry.getString("kind").equals("acknowledged")
                            && entry.getString("who").equals("manager, phone 1 (by link)"));
            assertThat(manager.faults).isEmpty();
        }
    }

    /** Hands a message to the service worker, and returns the link of the notification that it shows. */
    private String deliver(String message) {
        CDPSession browser = manager.page.context().newCDPSession(manager.page);
        com.google.gson.JsonObject push = new com.google.gson.JsonObject();
        push.addProperty("origin", hosted.url());
        push.addProperty("data", message);
        browser.on(
                "ServiceWorker.workerRegistrationUpdated",
                event -> event.getAsJsonArray("registrations")
                        .forEach(each -> push.add(
                                "registrationId", each.getAsJsonObject().get("registrationId"))));
        browser.send("ServiceWorker.enable");
        manager.page.waitForCondition(() -> push.has("registrationId"));
        String shown =
                "async () => (await (await navigator.serviceWorker.ready).getNotifications()).map(each => each.title + '|' + each.data).join()";
        String[] seen = {""};
        // Asking for the list while one is being shown can lose it, so it is sent until it is seen. Its tag keeps it to
        // one.
        Needs.soon(() -> {
            browser.send("ServiceWorker.deliverPushMessage", push);
            manager.page.waitForTimeout(300);
            seen[0] = (String) manager.page.evaluate(shown);
            assertThat(seen[0]).startsWith("Halves: RED: Stop the pour");
        });
        return seen[0].substring(seen[0].indexOf('|') + 1);
    }

    @Test
    void withNoServerTheAppSaysSoAndShowsNoOldAnswer() {
        manager.open("sites/halves").sees("Load down the building");
        assertThat(
                        (List<?>)
                                manager.page.evaluate(
                                        "[...new Set([...document.querySelectorAll('.tabs a')].filter(tab => tab.offsetParent).map(tab => tab.offsetTop))]"))
                .as("rows of tabs")
                .hasSize(1);
        assertThat(manager.page
                        .context()
                        .newCDPSession(manager.page)
                        .send("Page.getAppManifest")
                        .getAsJsonArray("errors"))
                .isEmpty();
        manager.page.waitForFunction("navigator.serviceWorker.controller");
        hosted.close();
        manager.page.reload();
        assertThat(manager.sees("No connection").barriers()).isEmpty();
        assertThat(manager.page.locator("body")).not().containsText("kN");
        hosted.start();
        manager.sees("Load down the building");
    }

    @Test
    void someoneWhoChoosesUsUnitsSeesNoOthers() {
        Api api = hosted.api("halves");
        api.post("events", "type", "pour_start", "pour", "West");
        api.post("messages?device=n", "a", 80, "b", 5, "c", 5, "d", 5);
        manager.tab("Account")
                .page
                .waitForResponse(
                        response -> response.url().contains("session/units"),
                        () -> manager.field("Show me").selectOption("us"));
        manager.open("sites/halves").isTold("Stop the pour").sees("17.98 kip");
        for (String tab : List.of("Live", "Pour", "Alarms", "Permits", "Charts", "Planning", "Research")) {
            assertThat(manager.tab(tab).page.locator("main").innerText())
                    .as(tab)
                    .doesNotContainPattern("kN|MPa|°C|m[²³]|\\bmm\\b|(?i)backprop|\\bcube");
        }
        manager.tab("Pour")
                .ask("Something else")
                .fill("Cylinder strength", "4000")
                .confirm("Log it");
        // 4,000 psi is 27.58 N/mm² on cylinders.
        assertThat(api.list("events")).anyMatch(event -> Math.abs(event.getDouble("cylinder_mpa", 0.0) - 27.58) < 0.01);
    }
}
