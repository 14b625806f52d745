package org.propwatch.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.propwatch.deploy.harness.Api;
import org.propwatch.deploy.harness.Hosted;
import org.propwatch.deploy.harness.Hut;
import org.propwatch.deploy.harness.Needs;
import org.propwatch.deploy.harness.Receiver;
import org.propwatch.deploy.harness.Service;
import org.propwatch.ingest.reading.Reading;
import org.propwatch.ingest.store.Database;
import org.propwatch.ingest.store.Delivery;
import org.propwatch.ingest.store.ReadingStore;

/** An archive that refuses, forgets or changes. InfluxDB 2 and 3 are imitated, from their documents. */
class ArchiveEdgesTest {
    private final Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);

    private static final int OTHERS = 100_000;

    @TempDir
    Path folder;

    private void send(Api api, int count, Duration apart) {
        api.ok(
                "POST",
                "messages?device=log",
                new JsonArray(IntStream.range(0, count)
                        .mapToObj(i -> JsonObject.of(
                                "time", now.minus(apart.multipliedBy(i)).toString(), "a", i + 0.1))
                        .toList()));
    }

    private static long filed(Hosted hosted) {
        try (Database local = new Database(hosted.data.resolve("readings.db"))) {
            return local.read(sql -> sql.number("SELECT sum(count) FROM blocks"));
        }
    }

    @Test
    void onlyWhatTheArchiveGivesBackIsDeleted() {
        try (Service influx = Service.influx(folder.resolve("influx"));
                Hosted hosted = new Hosted(folder, Hut.yaml("hut")).at(now)) {
            influx.query("CREATE DATABASE propwatch WITH DURATION 100h SHARD DURATION 1h");
            hosted.influx = influx.url("http");
            Api api = hosted.start().api("hut");
            send(api, 200, Duration.ofHours(1));
            Needs.soon(() -> assertThat(api.get("health").encode()).contains("refused some points", "retention"));
            Needs.soon(() -> assertThat(hosted.server
                            .sites()
                            .stores()
                            .readings()
                            .archiveQueue()
                            .waiting())
                    .isZero());
            List<String> before = api.readings();
            hosted.close();
            // The store files its journal after 100,000 readings.
            try (Database local = new Database(hosted.data.resolve("readings.db"));
                    ReadingStore store = new ReadingStore(local)) {
                store.archiveQueue().follow((site, channel, ahead, fromMs, toMs, limit, backwards) -> List.of());
                store.append(new Delivery(
                                "elsewhere",
                                now,
                                IntStream.range(0, OTHERS)
                                        .mapToObj(i -> new Reading("p/a", now.toEpochMilli() - i, 1))
                                        .toList()))
                        .join();
                Needs.soon(() -> assertThat(filed(hosted)).isEqualTo(OTHERS + 200));
            }
            hosted.config = "influx: {keep_local_days: 1}";
            hosted.start();
            Needs.soon(() -> assertThat(filed(hosted) - OTHERS).isBetween(130L, 150L));
            assertThat(api.readings()).hasSize(200).isEqualTo(before);
        }
    }

    @Test
    void aDroppedDatabaseIsFilledAgainAndARepeatDoesNotOverwrite() {
        try (Service influx = Service.influx(folder.resolve("influx"));
                Hosted hosted = new Hosted(folder, Hut.yaml("hut")).at(now)) {
            hosted.influx = influx.url("http");
            Api api = hosted.start().api("hut");
            api.ok("POST", "messages?device=node", Hut.forces(now, 75));
            Needs.soon(() ->
                    assertThat(influx.ask("SELECT count(value) FROM reading")).isEqualTo(4));
            api.ok("POST", "messages?device=node", Hut.forces(now, 5).put("e", 1));
            Needs.soon(() ->
                    assertThat(influx.ask("SELECT count(value) FROM reading")).isEqualTo(5));
            assertThat(influx.ask("SELECT max(value) FROM reading")).isEqualTo(75);
            hosted.close();
            influx.query("DROP DATABASE propwatch");
            hosted.start();
            Needs.soon(() -> assertThat(List.of(
                            influx.ask("SELECT count(value) FROM reading"),
                            influx.ask("SELECT max(value) FROM prop_force"),
                            influx.ask("SELECT count(id) FROM alarm WHERE kind = 'prop_overload'")))
                    .containsExactly(5.0, 75.0, 1.0));
        }
    }

    private void against(Function<Receiver.Request, Receiver.Answer> writes, BiConsumer<Api, Receiver> test) {
        try (Receiver mock = new Receiver();
                Hosted hosted = new Hosted(folder, Hut.yaml("hut")).at(now)) {
            mock.answers = request -> request.path().equals("/behind/write")
                    ? writes.apply(request)
                    : (request.target() + request.body()).contains("SELECT")
                            ? new Receiver.Answer(200, "{\"results\": [{}]}")
                            : new Receiver.Answer(405, "{\"error\": \"not implemented\"}");
            hosted.influx = mock.url("/behind");
            test.accept(hosted.start().api("hut"), mock);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {422, 400, 500})
    void readingsThatAreRefusedOrStuckHoldUpNoOtherFeedEvenWithNoDelete(int status) {
        against(
                request -> request.body().startsWith("reading")
                        ? new Receiver.Answer(status, "{\"code\": \"x\", \"message\": \"no thanks\"}")
                        : null,
                (api, mock) -> {
                    api.ok("POST", "messages?device=node", Hut.forces(now, 75));
                    api.ok("PUT", "file", Hut.yaml("hut").replace("name: Hut", "name: Shed"));
                    Needs.soon(() -> assertThat(mock.bodies())
                            .anyMatch(body -> body.startsWith("alarm,"))
                            .anyMatch(body -> body.contains("prop_force,")));
                    Needs.soon(() -> assertThat(api.get("health").encode()).contains("no thanks"));
                    Needs.soon(() -> assertThat(api.ok("GET", "/metrics", null))
                            .contains("archive_waiting_readings " + (status == 500 ? 4 : 0)));
                });
    }

    @Test
    void aBatchThatIsTooLargeIsSplitAndRetryAfterIsKept() {
        Set<String> taken = ConcurrentHashMap.newKeySet();
        AtomicReference<Receiver.Request> slowed = new AtomicReference<>();
        against(
                request -> {
                    if (slowed.compareAndSet(null, request)) {
                        return new Receiver.Answer(429, "", Map.of("Retry-After", "3"));
                    }
                    if (request.body().lines().count() > 30) {
                        return new Receiver.Answer(413, "<html>Too large</html>");
                    }
                    request.body()
                            .lines()
                            .filter(line -> line.startsWith("reading"))
                            .forEach(taken::add);
                    return null;
                },
                (api, mock) -> {
                    send(api, 200, Duration.ofSeconds(1));
                    Needs.soon(() -> assertThat(taken).hasSize(200));
                    assertThat(mock.requests
                                            .get(mock.requests.indexOf(slowed.get()) + 1)
                                            .atNs()
                                    - slowed.get().atNs())
                            .isGreaterThanOrEqualTo(3_000_000_000L);
                });
    }
}
