package org.propwatch.deploy.server;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.propwatch.ingest.reading.BadInputException;

/** A host and port to listen on. Port 0 means any free one. */
public record Address(String host, int port) {
    public static Address parse(String text) {
        Matcher parts = Pattern.compile("(?:\\[?(.*?)]?:)?(\\d{1,5})").matcher(text);
        if (!parts.matches() || Integer.parseInt(parts.group(2)) > 65_535) {
            throw new BadInputException(BadInputException.quote(text) + " should be HOST:PORT, such as 127.0.0.1:8080");
        }
        return new Address(
                parts.group(1) == null || parts.group(1).isEmpty() ? "127.0.0.1" : parts.group(1),
                Integer.parseInt(parts.group(2)));
    }

    public boolean isLoopback() {
        return host.matches("(?i)localhost|127(\\.\\d{1,3}){3}|::1");
    }

    @Override
    public String toString() {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
