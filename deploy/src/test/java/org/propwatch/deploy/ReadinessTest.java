package org.propwatch.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.gauge.MemoryHistory;
import org.propwatch.analysis.site.Names;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.sitefile.SiteFile;
import org.propwatch.dashboard.permit.Permit;
import org.propwatch.dashboard.permit.PermitChecks;
import org.propwatch.deploy.harness.Hut;
import org.propwatch.deploy.harness.Shed;
import org.propwatch.ingest.reading.Reading;

/** What the checks before a permit to load say. */
class ReadinessTest {
    private static final Instant NOW = Instant.parse("2026-01-05T09:00:00Z");
    private static final String GAUGES = "Gauges zeroed and alive";
    private static final String LOADS = "Predicted loads";

    @Test
    void failsLegsThatCouldBeOverloaded() {
        assertThat(check(Shed.yaml("shed", 30), LOADS))
                .matches("failed: .* Falsework leg \\w+ is checked for 30.5 kN, allowed 30.0.");
        // A heap of concrete adds 5.6 kN.
        assertThat(check(Shed.yaml("shed", 31), LOADS)).startsWith("failed").contains("36.1 kN with a heap");
        assertThat(check(Shed.yaml("shed", 37), LOADS))
                .startsWith("passed: Every falsework leg is within its limit. The ground is not checked.");
        String hut = Hut.yaml("hut");
        assertThat(check(hut, LOADS)).startsWith("passed").contains("lists no falsework legs");
        // Four legs share 20 m² at 6 + 1.5 kN/m².
        assertThat(check(
                        hut.replace("safe_load_kn: 70", "safe_load_kn: 35")
                                .replace(
                                        "method: fixed-share",
                                        "method: fixed-share, falsework: {type: alu, layout: four}"),
                        LOADS))
                .matches("failed: .* Falsework leg \\w+ is checked for 37.5 kN, allowed 35.0.");
    }

    @Test
    void doesNotPassLegsThatAreNotKnown() {
        assertThat(check(Shed.yaml("shed", 40).replace(", safe_load_kn: 40", ""), LOADS))
                .isEqualTo("failed: The falsework legs have no stated capacity.");
        assertThat(check(Shed.yaml("shed", 40).replaceAll(" +falsework: .*", ""), LOADS))
                .startsWith("failed: Nothing can be checked");
    }

    @Test
    void doesNotPassACubeThatLooksLikeASlip() {
        String slip = "  - {at: 2026-01-05T08:00:00Z, type: strength, floor: L2, cube_mpa: 137}\n";
        assertThat(check(Hut.yaml("hut") + slip, "Strength is known"))
                .startsWith("failed: The cube result for L2 is over twice");
    }

    @Test
    void checksGaugedLegsBeforeThePourStarts() {
        String shed = Shed.yaml("shed", 40);
        assertThat(check(shed, GAUGES, "f/a")).isEqualTo("failed: F2: no data.");
        assertThat(check(shed + "events: [{at: 2026-01-05T08:59:30, type: zero}]", GAUGES, "f/a", "f/b"))
                .isEqualTo("passed: Every gauge is zeroed and reporting.");
        assertThat(check(shed, "Strength is known")).isEqualTo("passed: None is needed: no slab carries the load.");
        assertThat(check(shed, "Order")).contains("stands on the ground");
    }

    @Test
    void namesLoadCellsThatAreTakenAsTheyRead() {
        String zeros = """
                  - {at: 2026-01-01T12:00:00Z, type: zero, instruments: [B]}
                  - {at: 2026-01-05T08:59:30Z, type: zero_in_place, instruments: [C, D]}
                """;
        assertThat(check(Hut.yaml("hut") + zeros, GAUGES, "node/a", "node/b", "node/c", "node/d"))
                .isEqualTo(
                        "passed: Every gauge is reporting. Taken as they read, with no zero or no reading at the time of it: A and B."
                                + " Zero any that shows a force when its prop is loose.");
    }

    @Test
    void asksForTheBackpropsToBeLoggedBeforeBlamingTheGauges() {
        assertThat(check(Hut.yaml("hut").replaceAll(".*backprops_installed.*", ""), GAUGES))
                .startsWith("failed: Log the backprops under L2 as in");
    }

    /** @param heard channels that read 5 kN a minute ago */
    private static String check(String yaml, String name, String... heard) {
        MemoryHistory history = new MemoryHistory();
        Stream.of(heard).forEach(channel -> history.add(new Reading(channel, NOW.toEpochMilli() - 60_000, 5, "")));
        Site site = SiteFile.parse(yaml, "site");
        Permit.Check check = Names.pick(
                "check",
                name,
                new PermitChecks(new Engine(site, history), NOW, List.of())
                        .of(Permit.Kind.LOAD, site.pours().get(0).id()),
                Permit.Check::name);
        return (check.passed() ? "passed: " : "failed: ") + check.detail();
    }
}
