package org.propwatch.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.propwatch.deploy.harness.Api;
import org.propwatch.deploy.harness.Device;
import org.propwatch.deploy.harness.Hosted;
import org.propwatch.deploy.harness.Hut;
import org.propwatch.deploy.harness.Needs;
import org.propwatch.deploy.harness.Receiver;
import org.propwatch.deploy.harness.Service;

/** Faults that real senders have, from the wire to what the API and the notifications say. */
class FieldFaultsTest {
    private static final Instant EIGHT = Instant.parse("2026-05-12T08:00:00Z");
    private static final String TOPIC = "propwatch/hut/node";

    @TempDir
    Path folder;

    private Hosted hut(int minute) {
        return new Hosted(folder, Hut.yaml("hut")).at(at(minute));
    }

    private static Instant at(int minute) {
        return EIGHT.plusSeconds(60L * minute);
    }

    private static Double force(Api api, String prop) {
        return Api.prop(api.get("state"), "L2", prop).getDouble("force_kn");
    }

    private static List<JsonObject> overloads(Api api) {
        return api.list("alarms").stream()
                .filter(alarm -> alarm.getString("kind").equals("prop_overload"))
                .toList();
    }

    @Test
    void aRetainedValueThatComesAgainAfterARestartLeavesItsSensorStale() {
        try (Service broker = Service.mosquitto(folder.resolve("broker"));
                Hosted hosted = hut(0)) {
            hosted.broker = broker.url("mqtt");
            Api api = hosted.start().api("hut");
            Needs.soon(() -> api.ok("GET", "/readyz", null));
            Needs.run(
                    "mosquitto_pub",
                    "-h",
                    "127.0.0.1",
                    "-p",
                    broker.port,
                    "-q",
                    1,
                    "-r",
                    "-t",
                    TOPIC + "/a",
                    "-m",
                    41.3);
            Needs.soon(() -> assertThat(force(api, "A")).isEqualTo(41.3));
            hosted.close();
            hosted.at(at(60)).start();
            Needs.soon(() -> assertThat(api.ok("GET", "channels", null)).contains("may be of any age"));
            Needs.soon(() -> assertThat(api.alarms()).contains("stale amber L2 A"));
            assertThat(api.readings()).containsOnly(EIGHT + ",node/a,41.3");
            assertThat(force(api, "A")).isNull();
        }
    }

    @Test
    void anEarlierLowReadingThatComesLateIsStoredAndTheAlarmStays() {
        try (Hosted hosted = hut(10).start();
                Device device = hosted.device("hut")) {
            Api api = hosted.api("hut");
            device.publish(TOPIC, Hut.forces(at(10), 95));
            Needs.soon(() -> assertThat(api.alarms()).contains("prop_overload red L2 A"));
            device.publish(TOPIC, Hut.forces(at(0), 40)).publish(TOPIC, Hut.forces(at(0), 40));
            // Another prop's late alarm shows when the late readings have been looked at.
            device.publish(TOPIC, JsonObject.of("time", at(1).toString(), "b", 80));
            Needs.soon(() -> assertThat(overloads(api)).hasSize(2));
            assertThat(api.readings())
                    .filteredOn(row -> row.contains("node/a"))
                    .containsExactly(at(0) + ",node/a,40", at(10) + ",node/a,95");
            assertThat(force(api, "A")).isEqualTo(95);
            assertThat(api.alarms()).containsOnlyOnce("prop_overload red L2 A");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"time", "ts"})
    void aBacklogThatCrossesALimitFourTimesGivesFourAlarmsAndOneNotification(String timeKey) {
        try (Receiver receiver = new Receiver();
                Hosted hosted = hut(120)) {
            hosted.config = "notify: [{name: Hook, severity: red, webhook: '" + receiver.url("/") + "'}]";
            Api api = hosted.start().api("hut");
            api.post("events", "type", "pour_start", "pour", "L3", "at", at(-1).toString());
            JsonArray backlog = new JsonArray();
            for (int minute = 0; minute <= 120; minute++) {
                double kn = minute % 30 == 10 ? 75 : 5;
                backlog.add(JsonObject.of(timeKey, at(minute).toString(), "a", kn, "b", 5, "c", 5, "d", 5));
            }
            api.ok("POST", "messages?device=node", backlog);
            List<String> times = Stream.of(10, 40, 70, 100)
                    .map(minute -> at(minute).toString())
                    .toList();
            Needs.soon(() -> assertThat(overloads(api))
                    .extracting(alarm -> alarm.getString("raised_at"))
                    .containsExactlyInAnyOrderElementsOf(times));
            Needs.soon(() -> assertThat(receiver.bodies()).isNotEmpty());
            await().during(Duration.ofSeconds(3)).until(() -> receiver.bodies().size() == 1);
            assertThat(Api.objects(new JsonObject(receiver.bodies().get(0)).getJsonArray("alarms")))
                    .filteredOn(alarm -> alarm.getString("kind").equals("prop_overload"))
                    .extracting(alarm -> alarm.getString("raised_at"))
                    .containsExactlyInAnyOrderElementsOf(times);
        }
    }

    @Test
    void aReadingFromTheFutureCannotMaskTheOneAfterIt() {
        try (Hosted hosted = hut(11).start();
                Device device = hosted.device("hut")) {
            Api api = hosted.api("hut");
            device.publish(TOPIC, Hut.forces(at(0), 40))
                    .publish(TOPIC, Hut.forces(at(185), 41))
                    .publish(TOPIC, Hut.forces(at(10), 95));
            assertThat(force(api, "A")).isEqualTo(95);
            Needs.soon(() -> assertThat(overloads(api))
                    .extracting(alarm -> alarm.getString("raised_at"))
                    .containsExactly(at(10).toString()));
        }
    }

    @Test
    void theApisJsonStaysValidAfterValuesThatJsonCannotHold() throws IOException {
        try (Hosted hosted = hut(10).start();
                Device device = hosted.device("hut")) {
            Api api = hosted.api("hut");
            api.post("events", "type", "pour_start", "pour", "L3", "at", at(-1).toString());
            List<String> missing =
                    List.of("NaN", "nan", "None", "1e999", "-1e999", "Infinity", "-inf", "\"NaN\"", "null");
            for (int i = 0; i < missing.size(); i++) {
                device.publish(TOPIC, "{\"time\": \"%s\", \"a\": %s, \"b\": %d}".formatted(at(i), missing.get(i), i))
                        .publish(TOPIC + "/c", missing.get(i).replace("\"", ""));
            }
            assertThat(api.readings())
                    .isEqualTo(IntStream.range(0, missing.size())
                            .mapToObj(i -> at(i) + ",node/b," + i)
                            .toList());
            assertThat(Api.prop(api.get("state"), "L2", "A").getString("source"))
                    .isEqualTo("inferred");
            assertThat(force(api, "B")).isEqualTo(8);
            assertEveryAnswerIsValid(api);

            // These are numbers, but their sums and squares are not.
            device.publish(TOPIC, "{\"time\": \"%s\", \"c\": 1.7e308, \"d\": -1.7e308}".formatted(at(9)))
                    .publish(TOPIC, "{\"a\": 5e-324, \"c\": 1.7e308, \"d\": 1.7e308}");
            Needs.soon(() ->
                    assertThat(api.alarms()).anyMatch(alarm -> alarm.matches("(sensor_fault|prop_overload).* C")));
            assertEveryAnswerIsValid(api);
            assertIsValid(
                    api.ok("POST", "imports", "time,x,y\n" + at(0) + ",1e999,1.7e308\n" + at(1) + ",NaN,-1.7e308\n"));
        }
    }

    private static void assertEveryAnswerIsValid(Api api) throws IOException {
        for (String path :
                List.of("state", "state?at=" + at(5), "alarms", "channels", "events", "/api/v1/sites", "/readyz")) {
            assertIsValid(api.ok("GET", path, null));
        }
        try (Stream<String> stream = Api.send(api.request("GET", "stream", null), HttpResponse.BodyHandlers.ofLines())
                .body()) {
            assertIsValid(stream.filter(line -> line.startsWith("data:"))
                    .findFirst()
                    .orElseThrow()
                    .substring(5));
        }
    }

    /** Jackson's strict parser refuses a bare NaN, but its writer would hide one in quotes. */
    private static void assertIsValid(String json) throws IOException {
        assertThat(new ObjectMapper().readTree(json).isContainerNode()).isTrue();
        assertThat(json).doesNotContain("NaN", "Infinity", "∞");
    }
}
