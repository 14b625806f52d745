package org.propwatch.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vertx.core.json.JsonArray;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.propwatch.deploy.harness.Api;
import org.propwatch.deploy.harness.Device;
import org.propwatch.deploy.harness.Hosted;
import org.propwatch.deploy.harness.Hut;
import org.propwatch.deploy.harness.Needs;
import org.propwatch.deploy.harness.Service;
import org.propwatch.deploy.harness.Tally;
import org.propwatch.ingest.store.Database;

/** The archive, against a real InfluxDB. */
class ArchiveTest {
    private static final Instant NOW = Instant.parse("2026-05-12T08:00:00Z");

    @TempDir
    Path folder;

    @Test
    void anOutageIsCaughtUpAndRecomputedHistoryIsRewritten() {
        try (Service influx = Service.influx(folder.resolve("influx"));
                Hosted hosted = new Hosted(folder, Hut.yaml("hut")).at(NOW)) {
            hosted.influx = influx.url("http");
            Api api = hosted.start().api("hut");
            Tally tally = new Tally("hut");
            try (Device device = hosted.device("hut")) {
                tally.send(device, 1000).join();
                Needs.soon(() -> assertThat(influx.ask("SELECT count(value) FROM reading"))
                        .isEqualTo(1000));
                influx.stop();
                tally.send(device, 2000).join();
                device.publish("propwatch/hut/node", Hut.forces(NOW, 75));
            }
            Needs.soon(() -> assertThat(api.alarms()).contains("prop_overload red L2 A"));
            Needs.soon(() -> assertThat(api.get("health").encode()).contains("InfluxDB"));
            api.ok("GET", "/readyz", null);
            hosted.restart();
            influx.start();
            Needs.soon(() -> assertThat(influx.ask("SELECT count(value) FROM reading WHERE channel = 'tally/n'"))
                    .isEqualTo(3000));
            assertThat(tally.check(api)).isEqualTo(3000);
            Needs.soon(() -> assertThat(influx.ask("SELECT count(severity) FROM alarm WHERE kind = 'prop_overload'"))
                    .isEqualTo(1));
            Needs.soon(() ->
                    assertThat(influx.ask("SELECT max(value) FROM prop_force")).isEqualTo(75));
            Needs.soon(() ->
                    assertThat(influx.ask("SELECT count(value) FROM slab_load")).isGreaterThanOrEqualTo(2));

            api.ok(
                    "PUT",
                    "file?reason=Recalibrated",
                    Hut.yaml("hut").replace("{force: node/a}", "{force: node/a, polynomial: [0, 0.2]}"));
            Needs.soon(() ->
                    assertThat(influx.ask("SELECT max(value) FROM prop_force")).isEqualTo(15));
        }
    }

    @Test
    void readingsExpireOnlyOnceArchivedAndAreThenReadBack() {
        try (Service influx = Service.influx(folder.resolve("influx"));
                Hosted hosted = new Hosted(folder, Hut.yaml("hut")).at(NOW)) {
            hosted.influx = influx.url("http");
            hosted.config = "influx: {keep_local_days: 2}";
            influx.stop();
            Api api = hosted.start().api("hut");
            Instant old = NOW.minus(Duration.ofDays(10));
            api.ok(
                    "POST",
                    "messages?device=node",
                    new JsonArray(IntStream.rangeClosed(0, 240)
                            .mapToObj(hour -> Hut.forces(old.plus(Duration.ofHours(hour)), hour == 50 ? 20 : 6))
                            .toList()));
            List<String> before = hosted.restart().api("hut").readings();
            assertThat(before).hasSize(4 * 241);

            influx.start();
            Needs.soon(() -> {
                try (Database local = new Database(hosted.data.resolve("readings.db"))) {
                    long kept = local.read(sql -> sql.number("SELECT sum(count) FROM blocks"));
                    long expiredSites = local.read(sql -> sql.number("SELECT count(*) FROM expired"));
                    assertThat(expiredSites).isOne();
                    assertThat(kept).isLessThan(4 * 100);
                }
            });
            assertThat(api.readings()).isEqualTo(before);
            assertThat(Api.prop(api.get("state?at=" + old.plus(Duration.ofHours(50))), "L2", "A")
                            .getDouble("force_kn"))
                    .isEqualTo(20);
            api.ok("PUT", "file", Hut.yaml("hut").replace("{force: node/a}", "{force: node/a, polynomial: [0, 2]}"));
            Needs.soon(() -> assertThat(
                            Api.objects(api.get("trend?kind=prop&floor=L2&id=A").getJsonArray("points")))
                    .extracting(point -> point.getDouble("most"))
                    .contains(40.0));

            influx.stop();
            assertThatThrownBy(api::readings)
                    .as("an export with a hole in it must not look whole")
                    .isInstanceOfAny(AssertionError.class, IllegalStateException.class);
        }
    }
}
