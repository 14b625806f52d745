package org.propwatch.deploy.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.deque.html.axecore.playwright.AxeBuilder;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Someone at a browser, who finds things by what they are called. */
final class Visitor implements AutoCloseable {
    private static final String SERIOUS_FAULTS = """
            async () => (await axe.run({resultTypes: ['violations']})).violations
                .filter(rule => ['serious', 'critical'].includes(rule.impact))
                .flatMap(rule => rule.nodes.map(node => rule.id + ': ' + node.html))
            """;

    final Page page;

    /** Script errors, console errors, pop-ups, and requests to any other host. */
    final List<String> faults = new ArrayList<>();

    int taps;
    private final String url;

    Visitor(BrowserContext context, String url) {
        this.url = url;
        context.setDefaultTimeout(Chromium.PATIENCE_MS);
        page = context.newPage();
        page.onPageError(faults::add);
        page.onConsoleMessage(message -> {
            if (message.type().equals("error")) {
                faults.add(message.text() + " " + message.location());
            }
        });
        page.onDialog(dialog -> {
            faults.add("A pop-up: " + dialog.message());
            dialog.dismiss();
        });
        page.onRequest(request -> {
            if (request.url().matches("(http|ws).*") && !request.url().startsWith(url + "/")) {
                faults.add("A request to " + request.url());
            }
        });
    }

    Visitor open(String path) {
        page.navigate(url + "/#/" + path);
        return this;
    }

    Visitor signIn(String token) {
        open("");
        fill("Token", token).tap("Open with this token");
        assertThat(page.getByRole(AriaRole.NAVIGATION)).isVisible();
        return this;
    }

    /** Goes to a screen by its tab, and waits until it has all that it shows. */
    Visitor tab(String name) {
        Locator tab = page.getByRole(AriaRole.NAVIGATION)
                .getByRole(AriaRole.LINK, new Locator.GetByRoleOptions().setName(name));
        assertThat(page.getByRole(AriaRole.NAVIGATION)).isVisible();
        if (tab.isHidden() && page.locator(".tabs .more").isVisible()) {
            tab("More")
                    .page
                    .locator(".menu a")
                    .filter(new Locator.FilterOptions().setHasText(Pattern.compile("^" + name)))
                    .click();
        } else {
            tab.click();
        }
        taps++;
        assertThat(page.locator(".tabs a").filter(new Locator.FilterOptions().setHasText(name)))
                .hasAttribute("aria-current", "page");
        return settled();
    }

    Visitor settled() {
        assertThat(page.locator("main")).not().containsText(Pattern.compile("Loading…|Connecting…"));
        return this;
    }

    /** The button whose name has these words in it: in the dialog, if one is open. */
    Locator button(String name) {
        return front().getByRole(AriaRole.BUTTON, new Locator.GetByRoleOptions().setName(name));
    }

    Visitor tap(String name) {
        button(name).click();
        taps++;
        return this;
    }

    /** Taps a button that opens a dialog. */
    Visitor ask(String name) {
        tap(name);
        assertThat(page.getByRole(AriaRole.DIALOG)).isVisible();
        return this;
    }

    /** Taps the button that sends a dialog, and waits until that is accepted. */
    Visitor confirm(String name) {
        tap(name);
        assertThat(page.locator("dialog")).hasCount(0);
        return this;
    }

    /** Moves to a button with the Tab key alone, and presses Enter. */
    Visitor key(String name) {
        Locator button = button(name);
        assertThat(button).isVisible();
        for (int presses = 0;
                presses < 100 && !(boolean) button.evaluate("button => button === document.activeElement");
                presses++) {
            page.keyboard().press("Tab");
        }
        assertThat(button).isFocused();
        page.keyboard().press("Enter");
        return this;
    }

    /** @param label how the field's label starts */
    Locator field(String label) {
        return front().getByLabel(Pattern.compile("^\\s*" + label));
    }

    Visitor fill(String label, String text) {
        field(label).fill(text);
        taps++;
        return this;
    }

    Visitor sees(String text) {
        assertThat(page.locator("body")).containsText(text);
        return this;
    }

    Locator panel(String heading) {
        return page.locator("section.panel")
                .filter(new Locator.FilterOptions()
                        .setHas(page.getByRole(AriaRole.HEADING, new Page.GetByRoleOptions().setName(heading))));
    }

    Visitor isTold(String headline) {
        assertThat(page.getByLabel("The answer").getByRole(AriaRole.HEADING)).hasText(headline);
        return this;
    }

    /** What axe finds serious or critical on the screen as it is, and whether it is wider than the window. */
    List<String> barriers() {
        // AxeBuilder.analyze would load axe afresh for each screen, and again in a second tab.
        if ((boolean) page.evaluate("window.axe === undefined")) {
            page.evaluate(AxeBuilder.getAxeScript());
        }
        List<String> found = new ArrayList<>();
        ((List<?>) page.evaluate(SERIOUS_FAULTS)).forEach(fault -> found.add(page.url() + ": " + fault));
        if ((boolean) page.evaluate("document.documentElement.scrollWidth > innerWidth")) {
            found.add(page.url() + " scrolls sideways");
        }
        return found;
    }

    private Locator front() {
        return page.locator("body:not(:has(dialog[open])), dialog[open]").last();
    }

    @Override
    public void close() {
        page.context().close();
    }
}
