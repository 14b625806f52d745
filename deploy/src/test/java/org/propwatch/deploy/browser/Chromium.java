package org.propwatch.deploy.browser;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.propwatch.deploy.harness.Needs;

/** The Chromium on PATH, started once for a class of tests. */
final class Chromium implements BeforeAllCallback, AfterAllCallback {
    /** Far longer than anything takes, so that a busy machine does not matter. */
    static final double PATIENCE_MS = 1000.0 * Long.getLong("patience", 90);

    private final String preferred;
    private Playwright playwright;
    private Browser browser;

    /** The headless shell, where it is installed: it opens a page with much less work. */
    Chromium() {
        this("chromium-headless-shell");
    }

    private Chromium(String preferred) {
        this.preferred = preferred;
    }

    /** The whole browser, since the headless shell has no notifications. */
    static Chromium withNotifications() {
        return new Chromium("chromium");
    }

    @Override
    public void beforeAll(ExtensionContext context) {
        Path chromium = Needs.onPath(preferred).orElseGet(() -> Needs.command("chromium"));
        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        browser = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(chromium)
                        .setArgs(List.of(
                                "--disable-gpu",
                                "--disable-background-networking",
                                "--disable-component-update",
                                "--disable-quic")));
        PlaywrightAssertions.setDefaultAssertionTimeout(PATIENCE_MS);
    }

    /** A visitor with no cookies, whose own clock is in a zone that no test's site is in. */
    Visitor visit(String url) {
        return new Visitor(
                browser.newContext(new Browser.NewContextOptions()
                        .setViewportSize(1440, 900)
                        .setLocale("en-GB")
                        .setTimezoneId("Asia/Tokyo")),
                url);
    }

    @Override
    public void afterAll(ExtensionContext context) {
        if (playwright != null) {
            playwright.close();
        }
    }
}
