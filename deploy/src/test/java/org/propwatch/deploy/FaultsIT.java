package org.propwatch.deploy;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonObject;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.propwatch.deploy.harness.Api;
import org.propwatch.deploy.harness.Cli;
import org.propwatch.deploy.harness.Crashes;
import org.propwatch.deploy.harness.Device;
import org.propwatch.deploy.harness.Hut;
import org.propwatch.deploy.harness.Needs;
import org.propwatch.deploy.harness.Receiver;
import org.propwatch.deploy.harness.Running;
import org.propwatch.deploy.harness.Tally;

/** What goes wrong under a real process. Each test counts readings sent, acknowledged and stored. */
class FaultsIT {
    @TempDir
    Path folder;

    @Test
    void afterEachKillEveryAcknowledgedReadingIsThereOnceAndNoAlarmHasGone() {
        try (Running server = new Running(folder).site(Hut.yaml("hut")).start()) {
            Api api = server.api("hut");
            api.ok("POST", "messages?device=node", Hut.forces(Instant.now(), 75));
            Needs.soon(() -> assertThat(api.alarms()).contains("prop_overload red L2 A"));
            JsonObject alarm = api.list("alarms").stream()
                    .filter(each -> each.getString("kind").equals("prop_overload"))
                    .findFirst()
                    .orElseThrow();
            JsonObject answered = api.post("alarms/" + alarm.getString("id") + "/acknowledge", "note", "Seen");

            Tally tally = Crashes.run(server, "hut", 5, 1);

            assertThat(tally.acknowledged.size()).isEqualTo(tally.sent()).isGreaterThanOrEqualTo(10_000);
            assertThat(api.list("alarms"))
                    .filteredOn(each -> each.getString("kind").equals("prop_overload"))
                    .containsExactly(answered);
        }
    }

    /** The kernel refuses the process any write past the first byte of a file, which fails it as a full disk would. */
    @Test
    void aFullDiskStopsAcknowledgingRaisesAnAlarmAndRecovers() {
        Needs.command("prlimit");
        try (Receiver receiver = new Receiver();
                Running server = new Running(folder)
                        .site(Hut.yaml("hut"))
                        .config("notify: [{name: Hook, webhook: '" + receiver.url("/") + "'}]")
                        .start()) {
            Api api = server.api("hut");
            String token = server.token("device", "hut");
            Tally tally = new Tally("hut");
            try (Device device = new Device(server.mqttUrl(), token)) {
                tally.send(device, 500).join();
                Needs.run("prlimit", "--pid", server.pid(), "--fsize=1:unlimited");
                var unused = tally.send(device, 500);
                Needs.soon(() -> assertThat(device.isConnected()).isFalse());
            }
            assertThat(tally.acknowledged).hasSize(500);
            assertThat(api.send("GET", "/readyz", null).statusCode()).isEqualTo(503);
            Needs.soon(() -> assertThat(api.alarms()).anyMatch(alarm -> alarm.startsWith("storage red")));
            Needs.soon(() -> assertThat(receiver.bodies()).anyMatch(body -> body.contains("cannot be stored")));

            Needs.run("prlimit", "--pid", server.pid(), "--fsize=unlimited:unlimited");
            try (Device device = new Device(server.mqttUrl(), token)) {
                tally.resend(device);
            }
            assertThat(tally.check(api)).isEqualTo(1000);
            Needs.soon(() -> api.ok("GET", "/readyz", null));
            server.stop().start();
            assertThat(api.alarms()).anyMatch(alarm -> alarm.startsWith("storage red"));
        }
    }

    /** Another connection holds the database's write lock, while a sender offers several times the server's heap. */
    @Test
    void aSenderFasterThanTheDiskIsCutOffBeforeMemoryRunsOut() throws Exception {
        try (Running server = new Running(folder).site(Hut.yaml("hut"))) {
            server.javaOptions.add("-Xmx160m");
            Api api = server.start().api("hut");
            String token = server.token("device", "hut");
            Tally tally = new Tally("hut");
            String batch = IntStream.range(0, 2000)
                    .mapToObj(i -> "{\"time\":" + (1_770_000_000 + i) + ",\"v\":1.5}")
                    .collect(joining(",", "[", "]"));
            try (Device device = new Device(server.mqttUrl(), token);
                    java.sql.Connection other =
                            java.sql.DriverManager.getConnection("jdbc:sqlite:" + server.data.resolve("readings.db"));
                    java.sql.Statement lock = other.createStatement()) {
                tally.send(device, 100).join();
                lock.execute("PRAGMA busy_timeout = 60000");
                lock.execute("BEGIN IMMEDIATE");
                var unused = tally.send(device, 100);
                floodUntilCutOff(device, batch);
                // On a busy machine the wait for the lock can run out first, which cuts the sender off too.
                for (int again = 0; again < 10 && !server.log().contains("faster than readings"); again++) {
                    try (Device next = new Device(server.mqttUrl(), token)) {
                        floodUntilCutOff(next, batch);
                    }
                }
                assertThat(tally.acknowledged).hasSize(100);
                lock.execute("ROLLBACK");
            }
            Needs.soon(() -> {
                try (Device device = new Device(server.mqttUrl(), token)) {
                    tally.resend(device);
                }
            });
            assertThat(tally.check(api)).isEqualTo(200);
            assertThat(server.log())
                    .contains("faster than readings can be stored")
                    .doesNotContain("OutOfMemory");
        }
    }

    private static void floodUntilCutOff(Device device, String batch) {
        for (int i = 0; i < 2000 && device.isConnected(); i++) {
            var unused = device.offer("propwatch/hut/flood", batch);
        }
        Needs.soon(() -> assertThat(device.isConnected()).isFalse());
    }

    @Test
    void aCleanStopKeepsEverythingAndASecondServerCannotShareTheFolder() {
        try (Running server = new Running(folder).site(Hut.yaml("hut")).start()) {
            Api api = server.api("hut");
            Cli second = Cli.run("serve", "--data", server.data, "--http", "127.0.0.1:0", "--mqtt", "127.0.0.1:0");
            assertThat(second.exit()).isEqualTo(2);
            assertThat(second.err()).contains("in use");
            Cli taken = Cli.run(
                    "serve",
                    "--data",
                    folder.resolve("other"),
                    "--http",
                    "127.0.0.1:" + server.httpPort,
                    "--mqtt",
                    "127.0.0.1:0");
            assertThat(taken.exit()).isEqualTo(2);
            assertThat(taken.err()).contains("choose another address with --http");

            Tally tally = new Tally("hut");
            try (Device device = new Device(server.mqttUrl(), server.token("device", "hut"))) {
                tally.send(device, 100).join();
                var unused = tally.send(device, 5000);
                assertThat(server.stop().log()).doesNotContain("Exception");
            }
            server.start();
            assertThat(tally.check(api)).isGreaterThanOrEqualTo(100);
            assertThat(api.list("versions")).hasSize(1);
        }
    }
}
