package org.propwatch.deploy.benchmark;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.propwatch.deploy.harness.Api;
import org.propwatch.deploy.harness.Needs;
import org.propwatch.deploy.harness.Running;

/** The server being measured, with the Java options of {@code deploy/launcher} and then any in {@code JAVA_OPTS}. */
final class Subject implements Flood.Sink, AutoCloseable {
    private static final Pattern LEFT_BY_COLLECTION = Pattern.compile("Pause (?:Young|Full).*->(\\d+)M");

    final Running running;
    private final Path gcLog;
    private String adminToken;

    Subject(Path folder, Object... arguments) {
        running = new Running(folder, arguments);
        gcLog = folder.resolve("gc.log");
        running.javaOptions.clear();
        running.javaOptions.addAll(List.of(Bench.HEAP, "-XX:+ExitOnOutOfMemoryError", "-Xlog:gc:file=" + gcLog));
        Stream.of(System.getenv().getOrDefault("JAVA_OPTS", "").split(" ", -1))
                .filter(option -> !option.isEmpty())
                .forEach(running.javaOptions::add);
    }

    /** Starts it, and returns the seconds until it said that it was ready. */
    double start() throws Exception {
        // The release must make its own token, since this version would bring the folder up to date first.
        adminToken = adminToken != null
                ? adminToken
                : Needs.run("java", "-jar", running.jar, "token", "create", "--data", running.data, "--role", "admin")
                        .strip();
        Stopwatch watch = new Stopwatch();
        running.start();
        Stopwatch.until(
                "the server is ready",
                Duration.ofMinutes(2),
                () -> api("").send("GET", "/readyz", null).statusCode() == 200);
        return watch.seconds();
    }

    /** Sends each gauge's readings at its zero and its installation, just before the pour, and now. */
    void commission(Tower tower, List<Tower.Prop> props) throws IOException {
        commission(tower, props, System.currentTimeMillis());
    }

    void commission(Tower tower, List<Tower.Prop> props, long lastMs) throws IOException {
        try (Sender sender = new Sender(mqttPort(), "commissioning", deviceToken(tower))) {
            for (Tower.Prop prop : props) {
                List<String> batch = List.of(
                        tower.payload(tower.zeroedAt().toEpochMilli(), 0),
                        tower.payload(tower.proppedAt().toEpochMilli(), Tower.PRELOAD_KN),
                        tower.payload(tower.pourStart().toEpochMilli() - 1000, Tower.PRELOAD_KN),
                        tower.payload(lastMs, prop.forceKn()));
                sender.publish(tower.topic(prop), batch.toString());
            }
            sender.flush(0);
        }
    }

    /** Throws unless the site is being worked out from all its gauges, since a server that has given that up is quick. */
    void checkIsWatching(Tower tower) {
        List<JsonObject> props = Api.objects(api(tower.id()).get("state").getJsonArray("props"));
        if (props.isEmpty()
                || !props.stream().allMatch(prop -> prop.getString("source").equals("measured"))) {
            throw new IllegalStateException("site " + tower.id() + " is not measuring every prop");
        }
        api("").ok("GET", "/readyz", null);
    }

    Api api(String site) {
        return new Api(running.url(), adminToken, site);
    }

    int httpPort() {
        return running.httpPort;
    }

    int mqttPort() {
        return running.mqttPort;
    }

    String adminToken() {
        return adminToken;
    }

    String deviceToken(Tower tower) {
        return running.token("device", tower.id());
    }

    @Override
    public long stored() {
        String name = "propwatch_readings_stored_total ";
        return api("").ok("GET", "/metrics", null)
                .lines()
                .filter(line -> line.startsWith(name))
                .mapToLong(line -> Long.parseLong(line.substring(name.length())))
                .findFirst()
                .orElseThrow();
    }

    /** The most heap that a collection has left in use, which is an upper bound on what was needed then. */
    String memory() throws IOException {
        int heapMb = LEFT_BY_COLLECTION
                .matcher(Files.readString(gcLog))
                .results()
                .mapToInt(found -> Integer.parseInt(found.group(1)))
                .max()
                .orElse(0);
        return Table.format(
                "heap %d MB, resident %.0f MB",
                heapMb, Usage.peakMb(ProcessHandle.of(running.pid()).orElseThrow()));
    }

    /** A clean stop, so that a flight recording is written. */
    @Override
    public void close() {
        if (!running.log().isEmpty()) {
            running.stop();
        }
    }
}
