package org.propwatch.deploy.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import org.propwatch.deploy.harness.Api;
import org.propwatch.deploy.harness.Needs;
import org.propwatch.deploy.harness.Service;

/** Node-RED, between a broker and InfluxDB, with the flow in {@code deploy/benchmark/peer}. */
final class Peer implements Flood.Sink, AutoCloseable {
    private final Api influx;
    private final Path log;
    private final Process nodeRed;

    Peer(Bench bench, Service broker, Service database) throws IOException {
        Path home = Files.createDirectories(bench.kept().resolve("peer"));
        for (String file : List.of("package.json", "settings.js", "flow.json")) {
            Files.copy(
                    bench.root().resolve("deploy/benchmark/peer").resolve(file),
                    home.resolve(file),
                    StandardCopyOption.REPLACE_EXISTING);
        }
        Path program = home.resolve("node_modules/node-red/red.js");
        if (!Files.exists(program)) {
            Needs.run(
                    "npm",
                    "install",
                    "--prefix",
                    home,
                    "--no-package-lock",
                    "--no-audit",
                    "--no-fund",
                    "--ignore-scripts");
        }
        influx = new Api(database.url("http"), null, "");
        query("CREATE DATABASE peer");
        log = bench.folder("node-red").resolve("log");
        ProcessBuilder node = new ProcessBuilder(
                        "node", program.toString(), "--userDir", home.toString(), "--no-telemetry")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        node.environment().put("BROKER_PORT", String.valueOf(broker.port));
        node.environment().put("INFLUX_PORT", String.valueOf(database.port));
        nodeRed = node.start();
    }

    void awaitSubscription() throws Exception {
        Stopwatch.until(
                "Node-RED has connected: see " + log,
                Duration.ofMinutes(2),
                () -> Files.readString(log).contains("Connected to broker"));
        Thread.sleep(1000);
    }

    /** From InfluxDB's own counter, since counting the points again and again would slow it. */
    @Override
    public long stored() {
        return value("SHOW STATS FOR 'httpd'", "pointsWrittenOK");
    }

    long counted() {
        return value("SELECT count(kn) FROM force", "count");
    }

    private long value(String statement, String column) {
        JsonObject series = query(statement).getJsonArray("series").getJsonObject(0);
        JsonArray row = series.getJsonArray("values").getJsonArray(0);
        return row.getLong(series.getJsonArray("columns").getList().indexOf(column));
    }

    private JsonObject query(String statement) {
        return new JsonObject(influx.ok("POST", "/query?db=peer&q=" + URLEncoder.encode(statement, UTF_8), null))
                .getJsonArray("results")
                .getJsonObject(0);
    }

    @Override
    public void close() {
        nodeRed.destroyForcibly().onExit().join();
    }
}
