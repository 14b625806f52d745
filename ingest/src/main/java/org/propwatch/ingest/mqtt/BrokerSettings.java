package org.propwatch.ingest.mqtt;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.reading.BadInputException;

/**
 * How to reach an existing broker.
 *
 * @param url {@code mqtt://host:port}, or {@code mqtts://} for TLS
 * @param clientId stays the same across restarts, so that the broker keeps messages while PropWatch is down
 * @param topics topic filters, each with the site that its messages belong to
 */
public record BrokerSettings(
        String url,
        String clientId,
        @Nullable String username,
        @Nullable String password,
        Map<String, String> topics) {
    /** An MQTT address in the form Paho takes, without any user name or password. */
    public static String pahoUrl(String url) {
        URI uri = parse(url);
        boolean tls = Set.of("mqtts", "ssl", "tls").contains(uri.getScheme());
        return (tls ? "ssl://" : "tcp://") + uri.getHost() + ":"
                + (uri.getPort() > 0 ? uri.getPort() : tls ? 8883 : 1883);
    }

    /** The user name and password in an address such as {@code mqtt://user:password@host}; none, one or both. */
    public static List<String> credentialsIn(String url) {
        String userInfo = parse(url).getUserInfo();
        return userInfo == null ? List.of() : List.of(userInfo.split(":", 2));
    }

    private static URI parse(String url) {
        BadInputException refusal =
                new BadInputException("an MQTT address looks like mqtt://host:1883, or mqtts://host:8883 for TLS");
        try {
            URI uri = new URI(url.contains("://") ? url : "mqtt://" + url);
            if (uri.getHost() == null
                    || !Set.of("mqtt", "tcp", "mqtts", "ssl", "tls").contains(uri.getScheme())) {
                throw refusal;
            }
            return uri;
        } catch (URISyntaxException e) {
            throw refusal;
        }
    }

    @Override
    public String toString() {
        return pahoUrl(url);
    }
}
