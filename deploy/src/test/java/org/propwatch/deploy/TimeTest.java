package org.propwatch.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.propwatch.analysis.live.LiveSite;
import org.propwatch.deploy.harness.Api;
import org.propwatch.deploy.harness.Device;
import org.propwatch.deploy.harness.Hosted;
import org.propwatch.deploy.harness.Hut;
import org.propwatch.deploy.harness.Needs;
import org.propwatch.deploy.harness.Receiver;
import org.propwatch.deploy.harness.Tally;

/** Readings that come late, early or out of order, and a clock that jumps. */
class TimeTest {
    private static final Instant NOW = Instant.parse("2026-05-12T08:00:00Z");
    private static final String TOPIC = "propwatch/hut/node";

    @TempDir
    Path folder;

    private static Double forceA(Api api) {
        return Api.prop(api.get("state"), "L2", "A").getDouble("force_kn");
    }

    @Test
    void aLateReadingIsJudgedAtItsOwnTimeAndNeverReplacesANewerOne() {
        try (Hosted hosted = new Hosted(folder, Hut.yaml("hut")).at(NOW).start();
                Device device = hosted.device("hut")) {
            Api api = hosted.api("hut");
            device.publish(TOPIC, Hut.forces(NOW, 5)).publish(TOPIC, Hut.forces(NOW.minusSeconds(90), 75));
            assertThat(forceA(api)).isEqualTo(5);
            Needs.soon(() -> assertThat(api.list("alarms"))
                    .extracting(alarm -> alarm.getString("kind") + " " + alarm.getString("raised_at"))
                    .contains("prop_overload " + NOW.minusSeconds(90)));
        }
    }

    @Test
    void aReadingFromTheFutureIsKeptButNeverUsed() {
        try (Hosted hosted = new Hosted(folder, Hut.yaml("hut")).at(NOW).start();
                Device device = hosted.device("hut")) {
            Api api = hosted.api("hut");
            device.publish(TOPIC, Hut.forces(NOW, 6)).publish(TOPIC, Hut.forces(NOW.plusSeconds(3600), 7));
            assertThat(api.readings()).hasSize(8);
            assertThat(Api.objects(api.get("channels").getJsonArray("channels")))
                    .allMatch(channel -> channel.getBoolean("clock_wrong"))
                    .extracting(channel -> channel.getDouble("clock_error_s"))
                    .containsOnly(3600.0);
            hosted.at(NOW.plusSeconds(3601));
            Needs.soon(() -> assertThat(api.alarms()).contains("stale amber L2 A"));
            assertThat(forceA(api)).isNull();
            assertThat(api.get("state").getJsonObject("answer").getString("headline"))
                    .isNotEqualTo("Within limits");
        }
    }

    @Test
    void whenTheClockIsSteppedBackNoAlarmGoesAndNewOnesStillCome() {
        try (Hosted hosted = new Hosted(folder, Hut.yaml("hut")).at(NOW).start();
                Device device = hosted.device("hut")) {
            Api api = hosted.api("hut");
            Tally tally = new Tally("hut");
            tally.send(device, 100).join();
            device.publish(TOPIC, Hut.forces(NOW, 75));
            Needs.soon(() -> assertThat(api.alarms()).contains("prop_overload red L2 A"));
            for (int minute = -60; minute < -54; minute++) {
                hosted.at(NOW.plusSeconds(60L * minute));
                device.publish(TOPIC, JsonObject.of("a", 5, "b", 80, "c", 5, "d", 5));
                tally.send(device, 100).join();
            }
            Needs.soon(() -> assertThat(api.alarms()).contains("prop_overload red L2 A", "prop_overload red L2 B"));
            assertThat(tally.check(api)).isEqualTo(700);
        }
    }

    @Test
    void importingTwiceChangesNothingAndOldRecordsPageNobody() {
        try (Receiver receiver = new Receiver();
                Hosted hosted = new Hosted(folder, Hut.yaml("hut")).at(NOW)) {
            hosted.config = "notify: [{name: Hook, severity: red, webhook: '" + receiver.url("/") + "'}]";
            Api api = hosted.start().api("hut");
            String file =
                    "time,node/a,node/b,node/c,node/d\n2026-03-01 09:58,5,5,5,5\n2026-03-01 10:00,75,5,5,5\n2026-03-01 10:02,5,5,5,5\n2026-03-01 10:04,5,5,5,5\n2026-03-01 10:06,5,5,5,5\n";
            assertThat(new JsonObject(api.ok("POST", "imports?preview=true", file)).getLong("readings"))
                    .isEqualTo(20);
            assertThat(api.readings()).isEmpty();
            api.ok("POST", "imports", file);
            Needs.soon(() -> assertThat(api.alarms()).contains("prop_overload red L2 A cleared"));
            assertThat(api.get("state?at=2026-03-01T10:06:00Z")
                            .getJsonObject("answer")
                            .getString("headline"))
                    .isEqualTo("Within limits");
            assertThat(api.send(
                                    "POST",
                                    "events",
                                    JsonObject.of("type", "out_of_service", "instruments", JsonArray.of("A")))
                            .statusCode())
                    .isEqualTo(409);
            List<String> once = api.readings();
            api.ok("POST", "imports", file);
            assertThat(api.readings()).hasSize(20).isEqualTo(once);

            api.ok("POST", "messages?device=node", Hut.forces(NOW, 5).put("b", 75));
            Needs.soon(() -> assertThat(receiver.bodies()).isNotEmpty());
            assertThat(receiver.bodies()).noneMatch(body -> body.contains("2026-03-01"));
            assertThat(api.alarms()).containsOnlyOnce("prop_overload red L2 A cleared");
        }
    }

    @Test
    void aPageThatStopsReadingHoldsUpNoOther() throws Exception {
        try (Hosted hosted = new Hosted(folder, Hut.yaml("hut")).at(NOW).start();
                Device device = hosted.device("hut");
                Socket stalled = new Socket()) {
            Api api = hosted.api("hut");
            stalled.setReceiveBufferSize(1024);
            stalled.connect(new InetSocketAddress(
                    InetAddress.getLoopbackAddress(), URI.create(hosted.url()).getPort()));
            stalled.getOutputStream()
                    .write(("GET /api/v1/sites/hut/stream HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer "
                                    + api.token() + "\r\n\r\n")
                            .getBytes(UTF_8));
            device.publish(TOPIC, Hut.forces(NOW, 75));
            Needs.soon(() -> assertThat(api.alarms()).contains("prop_overload red L2 A"));
            LiveSite site = hosted.server.sites().find("hut").orElseThrow();
            // Each change repeats the long note, so together they are more than the sockets between can hold.
            IntStream.range(0, 300)
                    .forEach(i -> hosted.server
                            .dashboard()
                            .desk()
                            .acknowledge("hut", site.alarms().get(0), i == 0 ? "x".repeat(50_000) : "", "test"));
            Tally tally = new Tally("hut");
            tally.send(device, 1000).join();
            try (Stream<String> lines = Api.send(
                            api.request("GET", "stream", null), HttpResponse.BodyHandlers.ofLines())
                    .body()) {
                hosted.at(NOW.plusSeconds(1));
                device.publish(TOPIC, Hut.forces(NOW.plusSeconds(1), 75).put("b", 80));
                assertThat(CompletableFuture.supplyAsync(() -> lines.anyMatch(line ->
                                        line.contains("\"prop_overload\"") && line.contains("\"subject\":\"B\"")))
                                .get(2, TimeUnit.MINUTES))
                        .isTrue();
            }
            assertThat(tally.check(api)).isEqualTo(1000);
        }
    }
}
