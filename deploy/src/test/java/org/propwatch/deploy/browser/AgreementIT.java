package org.propwatch.deploy.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.propwatch.deploy.harness.Api;
import org.propwatch.deploy.harness.Hosted;
import org.propwatch.deploy.harness.Needs;

/** A site is taken through each answer that it can give, and in each, every part of the screen must say the same. */
class AgreementIT {
    private static final Instant START = Instant.parse("2026-03-02T08:00:00Z");

    /** Each way in which two parts of the Live screen differ. It reads only what is drawn. */
    private static final String DISAGREEMENTS = """
            () => {
              const levels = ["ok", "unknown", "amber", "red"];
              const all = (selector, within = document) => [...within.querySelectorAll(selector)];
              const level = (part) => levels.findIndex((name) => part.classList.contains(name));
              const worst = (parts) => Math.max(0, ...parts.map(level));
              const answer = document.querySelector(".answer");
              const zones = all("svg .zone");
              const cards = all("button.slab");
              const found = [];
              const check = (holds, otherwise) => holds || found.push(otherwise);
              check(zones.length && cards.length, "nothing is drawn");
              check(worst(all(".tag, svg .zone")) <= level(answer) || level(answer) === 1 && worst(all(".tag, svg .zone")) <= 1,
                "something is worse than the answer");
              if (level(answer) >= 2) {
                check(worst(all("button.slab .tag")) === level(answer), "no card is as bad as the answer");
                check(worst(zones) === level(answer), "no zone of the plan is as bad as the answer");
              }
              if (level(answer) === 1) check(worst(all("button.slab .tag")) >= 1, "every card has a tick");
              const floor = all("h2").map((h) => h.innerText.match(/^Plan of (.*)/i)?.[1]).find(Boolean);
              for (const card of cards) {
                check(!card.querySelector(".tag.ok") || worst(all(".tag", card)) === 0, "a tick is beside trouble");
                if (card.querySelector("b").innerText === floor)
                  check(worst(all(".tag", card)) === worst(zones), "the card and the plan differ");
              }
              const counted = all(".tabs a").map((tab) => tab.innerText.match(/Alarms \\((\\d+)/)?.[1]).find(Boolean) ?? "0";
              const listed = document.body.innerText.match(/See all (\\d+)/)?.[1] ?? String(all("li.alarm").length);
              check(counted === listed, `the tab counts ${counted} and the list ${listed}`);
              check(document.title.includes(answer.querySelector("h2").innerText), "the title differs");
              return found;
            }""";

    @RegisterExtension
    static final Chromium CHROMIUM = new Chromium();

    private Hosted hosted;
    private Api api;
    private Visitor manager;
    private Instant now = START;

    @Test
    void noTwoPartsOfAScreenDisagree(@TempDir Path folder) {
        try (Hosted server = new Hosted(folder, """
                format: 1
                id: two
                name: Two bays (simulated)
                timezone: UTC
                limits: {clear_after_s: 0, stale_after_s: 3600}
                concretes: {c: {fcu_mpa: 40}}
                prop_types: {alu: {material: aluminium, stiffness_kn_per_mm: 29, safe_load_kn: 70}}
                plans:
                  p:
                    outline_m: [[0, 0], [12, 0], [12, 6], [0, 6]]
                    columns: [{grid: {x_m: [0, 6, 12], y_m: [0, 6]}, size_mm: 400}]
                layouts: {g: {grid: {x_m: [2, 4, 8, 10], y_m: [2, 4]}}}
                instruments: {A: {force: node/a}, B: {force: node/b}}
                floors:
                  - &slab {id: L1, plan: p, concrete: c, thickness_mm: 250, clear_height_m: 2.7, service_kpa: 14}
                  - {<<: *slab, id: L2, backprops: {type: alu, layout: g, preload_kn: 10, instruments: {A1: A, B2: B}}}
                  - {<<: *slab, id: L3}
                pours: [{id: L3, floor: L3, backprop_levels: 1}]
                events: [{at: 2026-03-01T00:00:00Z, type: backprops_installed, floor: L2}]
                """).at(now).start();
                Visitor visitor = CHROMIUM.visit(server.url())) {
            hosted = server;
            api = server.api("two");
            manager = visitor.signIn(api.token());
            agreeOn("amber", "No data");
            read(10, 10).agreeOn("unknown", "Not checked");
            log("strength", "floor", "L1", "cube_mpa", 45)
                    .log("strength", "floor", "L2", "cube_mpa", 45)
                    .read(10, 10)
                    .agreeOn("ok", "Within limits");
            read(80, 10).agreeOn("red", "Keep people clear, and do not pour");
            read(10, 10).read(10, 10).agreeOn("ok", "Within limits");
            log("pour_start", "pour", "L3").read(80, 10).agreeOn("red", "Stop the pour");
            log("pour_end", "pour", "L3").read(80, 25).agreeOn("red", "Keep people clear");
            read(25, 25).read(25, 25).agreeOn("ok", "Within limits");
            log("strength", "floor", "L2", "cube_mpa", 23.2).read(25, 25).agreeOn("unknown", "Not certain");
            log("strength", "floor", "L2", "cube_mpa", 21).read(25, 25).agreeOn("amber", "");
            log("strength", "floor", "L2", "cube_mpa", 15).read(25, 25).agreeOn("red", "Keep people clear");
            log("strength", "floor", "L2", "cube_mpa", 45)
                    .read(25, 25)
                    .read(25, 25)
                    .agreeOn("ok", "Within limits");
            read(0, 25).agreeOn("red", "Keep people clear");
            read(25, 25).read(25, 25).agreeOn("ok", "Within limits");
            hosted.at(now.plusSeconds(7200));
            agreeOn("amber", "No data");
            assertThat(manager.faults).isEmpty();
        }
    }

    private AgreementIT log(String type, Object... fields) {
        now = now.plusSeconds(60);
        hosted.at(now);
        api.post(
                "events",
                Stream.concat(Stream.of("type", type, "reason", "A test"), Stream.of(fields))
                        .toArray());
        return this;
    }

    private AgreementIT read(double aKn, double bKn) {
        now = now.plusSeconds(600);
        hosted.at(now);
        api.post("messages?device=node", "time", now.toString(), "a", aKn, "b", bKn);
        Needs.soon(() -> assertThat(Api.prop(api.get("state"), "L2", "A1").getString("read_at"))
                .isEqualTo(now.toString()));
        return this;
    }

    private void agreeOn(String level, String headline) {
        Needs.soon(() -> assertThat(api.get("state").getJsonObject("answer").encode())
                .startsWith(
                        "{\"level\":\"" + level + "\",\"headline\":\"" + headline + (headline.isEmpty() ? "" : "\"")));
        String said = api.get("state").getJsonObject("answer").getString("headline");
        manager.open("sites/two").isTold(said).settled();
        Needs.soon(() -> assertThat((List<?>) manager.page.evaluate(DISAGREEMENTS))
                .as(said)
                .isEmpty());
        manager.page.setViewportSize(390, 844);
        Needs.soon(() -> assertThat(
                        manager.page.evaluate(
                                "[...document.querySelectorAll('[aria-label=\"The sum\"]')].some((table) => table.scrollWidth > table.clientWidth)"))
                .as("a figure is cut off on a phone, at %s", said)
                .isEqualTo(false));
        manager.page.setViewportSize(1440, 900);
        manager.tab("Pour").isTold(said);
        if (level.equals("red")) {
            assertThat(manager.page.locator("main section").nth(1)).containsText("Red:");
            assertThat(manager.panel("Plan of").locator("svg text.value").first())
                    .isVisible();
        }
        assertThat(manager.tab("Alarms").page.locator(".strip." + level)).hasCount(level.equals("ok") ? 0 : 1);
        assertThat(api.list("/api/v1/sites").get(0).getJsonObject("answer").getString("headline"))
                .isEqualTo(said);
    }
}
