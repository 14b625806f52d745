package org.propwatch.deploy.cli;

import org.jspecify.annotations.Nullable;
import org.propwatch.deploy.simulate.Publisher;
import org.propwatch.ingest.reading.BadInputException;
import picocli.CommandLine.Option;

/** Where {@code replay} and {@code simulate} publish to. */
final class PublishOptions {
    @Option(
            names = "--to",
            required = true,
            paramLabel = "URL",
            description = "The MQTT endpoint or broker: mqtt://host:1883. The password is taken from PROPWATCH_TOKEN.")
    private String url = "";

    @Option(names = "--token", paramLabel = "TOKEN", description = "A device token, in place of PROPWATCH_TOKEN.")
    private @Nullable String token;

    Publisher connect(String site, double speed) {
        if (!(speed >= 0)) {
            throw new BadInputException(
                    "--speed should be how many times faster than life to go, or 0 for as fast as possible");
        }
        return new Publisher(url, token != null ? token : System.getenv("PROPWATCH_TOKEN"), site, speed);
    }
}
