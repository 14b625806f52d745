package org.propwatch.deploy.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import org.propwatch.deploy.simulate.Publisher;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "replay", description = "Publishes a file of readings over MQTT, with their own times.")
final class ReplayCommand extends Action {
    @Parameters(paramLabel = "FILE")
    private Path file = Path.of("");

    @Option(names = "--site", required = true, paramLabel = "ID")
    private String site = "";

    @Option(
            names = "--speed",
            paramLabel = "N",
            description = "Times faster than life. Default: 0, as fast as possible.")
    private double speed;

    @Mixin
    private PublishOptions to = new PublishOptions();

    @Mixin
    private FileOptions options = new FileOptions();

    @Override
    public void run() {
        // Read through first, so that a file which is refused half way has published nothing.
        options.read(file, null, err(), reading -> Publisher.check(reading.channel()));
        try (Publisher publisher = to.connect(site, speed)) {
            options.read(file, null, new PrintWriter(Writer.nullWriter()), publisher::add);
            out().println("Published " + publisher.finish() + " readings to site " + site + ".");
        }
    }
}
