package org.propwatch.deploy.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.propwatch.deploy.harness.Api;
import org.propwatch.deploy.harness.Hosted;
import org.propwatch.deploy.harness.Hut;
import org.propwatch.deploy.harness.Saboteur;

/** More pages of a site than the six connections that a browser allows. */
class ManyPagesIT {
    @RegisterExtension
    static final Chromium CHROMIUM = new Chromium();

    @Test
    void theEighthPageIsLiveAndCanAnswerAndAllSayWhenTheServerStallsOrGoes(@TempDir Path folder) {
        try (Hosted hosted = new Hosted(folder, Hut.quick("hut")).start();
                Visitor first = CHROMIUM.visit(hosted.url())) {
            Api api = hosted.api("hut");
            api.ok("POST", "messages?device=node", Hut.forces(Instant.now(), 5));
            List<Visitor> pages = new ArrayList<>(
                    List.of(first.signIn(api.token()).open("sites/hut").isTold("Within limits")));
            while (pages.size() < 8) {
                pages.add(new Visitor(first.page.context(), hosted.url())
                        .open("sites/hut")
                        .isTold("Within limits"));
            }
            Visitor last = pages.get(7);

            Saboteur saboteur = new Saboteur("hut");
            saboteur.harm = Saboteur.Harm.ERROR;
            hosted.server.sites().listen(saboteur);
            api.ok("POST", "messages?device=node", Hut.forces(Instant.now(), 5));
            pages.forEach(page -> page.isTold("No data").sees("cannot work this site out"));
            saboteur.harm = Saboteur.Harm.NONE;
            last.isTold("Within limits");

            api.ok("POST", "messages?device=node", Hut.forces(Instant.now(), 75));
            pages.forEach(page -> page.isTold("Keep people clear, and do not pour"));
            last.page
                    .locator("li.alarm")
                    .filter(new Locator.FilterOptions().setHasText("Red: Prop overload"))
                    .getByText("Acknowledge")
                    .click();
            first.tab("Alarms").sees("acknowledged by").tab("Live");

            last.tab("Set-up").field("Site file").fill(Hut.quick("hut").replace("{A: A, ", "{"));
            last.ask("Save as a new version")
                    .sees("This would end")
                    .fill("Reason", "Cell is crushed")
                    .confirm("Go ahead");
            assertThat(api.ok("GET", "record", null)).contains("because: Cell is crushed");
            last.tab("Live");

            hosted.close();
            pages.forEach(page -> page.isTold("No connection"));
        }
    }
}
