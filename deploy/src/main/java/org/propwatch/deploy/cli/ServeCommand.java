package org.propwatch.deploy.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.sitefile.SiteFile;
import org.propwatch.deploy.server.Address;
import org.propwatch.deploy.server.Config;
import org.propwatch.deploy.server.Server;
import org.propwatch.ingest.reading.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "serve", description = "Runs the server.")
final class ServeCommand extends Action {
    @Option(names = "--data", required = true, paramLabel = "DIR", description = "The data folder; made if need be.")
    private Path data = Path.of("");

    @Option(
            names = "--site",
            paramLabel = "FILE",
            description = "A site file, stored as a new version if it has changed. May be repeated.")
    private List<Path> sites = new ArrayList<>();

    @Option(names = "--http", paramLabel = "HOST:PORT", description = "Default: ${DEFAULT-VALUE}.")
    private String http = "127.0.0.1:8080";

    @Option(
            names = "--mqtt",
            paramLabel = "HOST:PORT",
            description = "The built-in MQTT endpoint. Default: 127.0.0.1:1883, or none with --broker.")
    private @Nullable String mqtt;

    @Option(
            names = "--broker",
            paramLabel = "URL",
            description = "An existing broker to subscribe to: mqtt://host:1883 or mqtts://host:8883.")
    private @Nullable String broker;

    @Option(names = "--influx", paramLabel = "URL", description = "An InfluxDB server to archive to.")
    private @Nullable String influx;

    @Option(names = "--influx-db", paramLabel = "NAME", description = "Default: ${DEFAULT-VALUE}.")
    private String influxDatabase = "propwatch";

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "Notifications, TLS, and the broker's and the archive's settings.")
    private @Nullable Path config;

    @Override
    public void run() {
        Map<String, String> files = new LinkedHashMap<>();
        Map<String, Path> ids = new HashMap<>();
        for (Path file : sites) {
            files.put(file.toString(), SiteFile.text(file));
            Path twin = ids.put(SiteFile.read(file).id(), file);
            if (twin != null) {
                throw new BadInputException(file + " has the same id as " + twin + ". Give each site its own");
            }
        }
        Server server = Server.start(new Server.Options(
                data,
                files,
                Address.parse(http),
                mqtt == null && broker != null ? null : Address.parse(requireNonNullElse(mqtt, "127.0.0.1:1883")),
                broker,
                influx,
                influxDatabase,
                new Config(config, System.getenv()),
                false,
                Clock.systemUTC()));
        out().println("PropWatch " + Server.version() + " is at " + server.httpUrl());
        if (server.mqttUrl() != null) {
            out().println("Devices publish to " + server.mqttUrl());
        }
        server.dashboard()
                .accounts()
                .setupCode()
                .ifPresent(code -> out().println("Make the first account with this one-time link: " + server.httpUrl()
                        + "/#/setup/" + code));
        stayUntilStopped(server::close);
    }
}
