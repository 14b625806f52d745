package org.propwatch.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.propwatch.analysis.site.Event;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.sitefile.SiteFile;
import org.propwatch.deploy.harness.Api;
import org.propwatch.deploy.harness.Hosted;
import org.propwatch.deploy.harness.Needs;
import org.propwatch.deploy.simulate.Publisher;
import org.propwatch.deploy.simulate.Scenario;
import org.propwatch.deploy.simulate.Simulation;
import org.propwatch.ingest.reading.Reading;

/** A whole simulated job through the server, on a supplied clock, with a reading every two hours. */
class TenStoreyTest {
    private static final ZoneId LONDON = ZoneId.of("Europe/London");

    /** The clocks go forward at the end of the fourth week. */
    private static final LocalDate FIRST_MONDAY = LocalDate.parse("2026-03-02");

    private static final Duration INTERVAL = Duration.ofHours(2);
    private static final Instant OUTAGE = at(4, 2, 19);
    private static final Instant OUTAGE_END = at(4, 3, 7);
    private static final Instant NEW_GAUGE = at(7, 0, 10);
    private static final Instant RESTART = at(8, 1, 10);
    private static final String SWAP = ", calibrations: [{from: " + NEW_GAUGE
            + ", strain: [spare/a, spare/b], temperature: spare/t, thermal_ue_per_c: 3}]";

    @TempDir
    Path folder;

    /** A local time in the week in which this floor is cast. */
    private static Instant at(int floor, int day, int hour) {
        return FIRST_MONDAY
                .plusWeeks(floor - 2L)
                .plusDays(day)
                .atTime(hour, 0)
                .atZone(LONDON)
                .toInstant();
    }

    /** An L with a skew side. L6 is a transfer slab, heavier than L5 was designed to have poured on it. */
    private static String siteFile(String swap) {
        StringBuilder yaml = new StringBuilder("""
        format: 1
        id: tower
        name: Tower (simulated)
        timezone: Europe/London
        concretes: {c: {fcu_mpa: 40, cement_class: R}}
        prop_types: {alu: {material: aluminium, stiffness_kn_per_mm: 29, ea_kn: 98000, safe_load_kn: 100}}
        limits: {stale_after_s: 16000, clear_after_s: 60}
        plans:
          typical:
            outline_m: [[0, 0], [15, 0], [14, 7], [7, 7], [7, 14], [0, 14]]
            columns: [{at_m: [[0, 0], [7, 0], [15, 0], [0, 7], [7, 7], [14, 7], [0, 14], [7, 14]], size_mm: [400, 400]}]
            zones:
              corner: [[0, 0], [7, 0], [7, 7], [0, 7]]
              east: [[7, 0], [15, 0], [14, 7], [7, 7]]
              north: [[0, 7], [7, 7], [7, 14], [0, 14]]
        layouts:
          all:
            props: {c1: [2.3, 2.3], c2: [4.7, 2.3], c3: [2.3, 4.7], c4: [4.7, 4.7], e1: [9.5, 2.3], e2: [12, 2.3], e3: [9.5, 4.7], e4: [12, 4.7],
              n1: [2.3, 9.3], n2: [4.7, 9.3], n3: [2.3, 11.7], n4: [4.7, 11.7]}
        instruments:
        """);
        for (int i = 0; i < 12; i++) {
            yaml.append("  G%1$d: {strain: [g%1$d/a, g%1$d/b], temperature: g%1$d/t, thermal_ue_per_c: 11%2$s}\n"
                    .formatted(i, i == 3 ? swap : ""));
        }
        yaml.append("floors:\n  - {id: L0, plan: typical, ground: true}\n");
        for (int floor = 1; floor <= 10; floor++) {
            yaml.append(
                            "  - {id: L%d, plan: typical, concrete: c, thickness_mm: %d, clear_height_m: 2.8, service_kpa: %s, column_temperature: column/t, backprops: {type: alu, layout: all, preload_kn: 6,"
                                    .formatted(floor, floor == 6 ? 500 : 250, floor == 6 ? 24 : 13.5))
                    .append(" instruments: {c1: G%d, c4: G%d, e1: G%d, e4: G%d, n1: G%d, n4: G%d}}}\n"
                            .formatted(IntStream.range(6 * (floor % 2), 12)
                                    .limit(6)
                                    .boxed()
                                    .toArray()));
        }
        yaml.append("pours:\n");
        for (int floor = 2; floor <= 10; floor++) {
            String pour = "  - {floor: L%d, backprop_levels: %d, falsework_kpa: 0.5, id: L%1$d-"
                    .formatted(floor, Math.min(2, floor - 1));
            yaml.append(pour)
                    .append("west, area_m: [[0, 0], [7, 0], [7, 14], [0, 14]]}\n")
                    .append(pour)
                    .append("east, area_m: [[7, 0], [15, 0], [15, 7], [7, 7]]}\n");
        }
        return yaml.append(
                        "events:\n  - {at: 2026-02-16, type: cast, floor: L1}\n  - {at: 2026-02-27, type: struck, floor: L1}\n")
                .toString();
    }

    /** Monday: strike, take the props out from the top down, zero, and put them in a floor higher. Tuesday and Wednesday: pour. */
    private static List<Event> programme() {
        List<Event> events = new ArrayList<>();
        for (int floor = 2; floor <= 10; floor++) {
            List<String> propped = IntStream.of(floor - 1, floor - 2)
                    .filter(level -> level > 0)
                    .mapToObj(level -> "L" + level)
                    .toList();
            int week = floor;
            events.add(new Event.Zero(at(floor, 0, 13), List.of()));
            propped.forEach(id -> events.add(new Event.BackpropsInstalled(at(week, 0, 14), id, List.of())));
            events.add(new Event.Strength(at(floor, 0, 15), "L" + (floor - 1), 38));
            for (int day = 1; day <= 2; day++) {
                String pour = "L" + floor + (day == 1 ? "-west" : "-east");
                Collections.addAll(
                        events,
                        new Event.PourStart(at(floor, day, 8), pour),
                        new Event.PourEnd(at(floor, day, 12), pour));
            }
            events.add(new Event.Struck(at(floor + 1, 0, 8), "L" + floor));
            propped.forEach(id -> events.add(new Event.BackpropsRemoved(at(week + 1, 0, 9), id, List.of())));
        }
        return events;
    }

    @Test
    void everyPoursReportIsStillRightAtTheEnd() throws IOException {
        Site file = SiteFile.parse(siteFile(SWAP), "tower.yaml");
        Site site = file.withEvents(
                Stream.concat(file.events().stream(), programme().stream()).toList());
        Simulation simulation = new Simulation(site, site.pours().get(0), Scenario.NORMAL, 7, INTERVAL.toMillis());
        try (Hosted hosted = new Hosted(folder, siteFile("")).at(at(2, 0, 6)).start();
                Publisher gateway = new Publisher(hosted.mqttUrl(), hosted.token("device", "tower"), "tower", 0)) {
            Api api = hosted.api("tower");
            Queue<Event> toLog = new ArrayDeque<>(programme());
            Queue<Map.Entry<Instant, Runnable>> upsets = new ArrayDeque<>(List.of(
                    Map.entry(
                            OUTAGE_END.minus(INTERVAL),
                            () -> Needs.soon(() -> assertThat(api.alarms())
                                    .filteredOn(alarm -> alarm.matches("stale amber L\\d \\w+"))
                                    .hasSize(12))),
                    Map.entry(NEW_GAUGE.minus(INTERVAL), () -> api.ok("PUT", "file", siteFile(SWAP))),
                    Map.entry(RESTART, hosted::restart)));
            List<Reading> unsent = new ArrayList<>();
            for (Instant time = at(2, 0, 6).plusSeconds(1800);
                    time.isBefore(at(11, 0, 12));
                    time = time.plus(INTERVAL)) {
                while (!toLog.isEmpty() && toLog.element().at().isBefore(time)) {
                    hosted.at(toLog.element().at());
                    api.ok("POST", "events", new JsonObject(toLog.remove().fields()));
                }
                hosted.at(time);
                if (!upsets.isEmpty() && upsets.element().getKey().isBefore(time)) {
                    upsets.remove().getValue().run();
                }
                unsent.addAll(simulation.at(time.toEpochMilli()));
                if (time.isBefore(OUTAGE) || time.isAfter(OUTAGE_END)) {
                    unsent.forEach(gateway::add);
                    gateway.finish();
                    unsent.clear();
                }
            }
            Needs.soon(
                    () -> assertThat(api.get("health").getValue("recomputed")).isNull());
            Needs.soon(() -> assertThat(api.alarms()).isNotEmpty().allMatch(alarm -> alarm.endsWith("cleared")));
            assertThat(api.list("alarms"))
                    .allSatisfy(alarm -> assertThat(alarm.getInstant("raised_at"))
                            .as(alarm.encode())
                            .isBetween(
                                    alarm.getString("kind").equals("stale") ? OUTAGE : at(6, 1, 8),
                                    alarm.getString("kind").equals("stale") ? OUTAGE_END : at(7, 0, 8)));
            for (Pour pour : site.pours()) {
                checkReport(api, pour, simulation);
            }
        }
    }

    private void checkReport(Api api, Pour pour, Simulation simulation) {
        Path pdf = Api.send(
                        api.request("GET", "report.pdf?pour=" + pour.id(), null),
                        HttpResponse.BodyHandlers.ofFile(folder.resolve(pour.id() + ".pdf")))
                .body();
        String text = Needs.run("pdftotext", "-enc", "UTF-8", pdf, "-").replaceAll("\\s+", " ");
        Matcher highest = Pattern.compile("against its limit, was ([\\d.]+) kN/m², on (\\S+) (\\S+) at")
                .matcher(text);
        assertThat(highest.find()).as(text).isTrue();
        int floor = pour.floor().index();
        int slab = floor - 1 - Integer.parseInt(highest.group(2).substring(1));
        double trueKpa = Stream.iterate(
                        at(floor, pour.id().endsWith("west") ? 1 : 2, 8),
                        time -> time.isBefore(at(floor + 1, 0, 8)),
                        time -> time.plus(Duration.ofHours(1)))
                .map(time -> simulation.truth().at(time.toEpochMilli()).get(0))
                .mapToDouble(truth -> truth.loadKpa(
                        slab, truth.response().assembly().tiling(slab).zone(highest.group(3))))
                .max()
                .orElseThrow();
        assertThat(Double.parseDouble(highest.group(1))).as(pour.id()).isCloseTo(trueKpa, withinPercentage(8));
        assertThat(text)
                .as(pour.id())
                .contains(
                        floor == 6 ? "A limit was exceeded." : "Every measured load stayed within its limit.",
                        "No gauged prop was without a force")
                .containsPattern("Started \\d+ \\w+ 2026 08:00, ended \\d+ \\w+ 2026 12:00");
    }
}
