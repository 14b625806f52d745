package org.propwatch.deploy.server;

import static java.util.Objects.requireNonNullElse;

import io.netty.handler.ipfilter.IpFilterRuleType;
import io.netty.handler.ipfilter.IpSubnetFilterRule;
import io.netty.util.NetUtil;
import io.vertx.core.net.KeyCertOptions;
import io.vertx.core.net.PemKeyCertOptions;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.sitefile.Field;
import org.propwatch.analysis.sitefile.SiteFile;
import org.propwatch.dashboard.json.Json;
import org.propwatch.dashboard.notify.NotifySettings;
import org.propwatch.dashboard.notify.Recipient;
import org.propwatch.ingest.archive.Influx;
import org.propwatch.ingest.mqtt.BrokerSettings;
import org.propwatch.ingest.reading.BadInputException;

/**
 * The {@code --config} file. Any single value may come from the environment instead: {@code smtp.password} is
 * {@code PROPWATCH_SMTP_PASSWORD}.
 */
public final class Config {
    private final Field root;
    private final Map<String, String> environment;
    private final String name;
    private final Path folder;

    /** @param file null for the environment alone */
    public Config(@Nullable Path file, Map<String, String> environment) {
        this.environment = environment;
        name = file == null ? "the environment" : file.toString();
        folder = file == null ? Path.of("") : file.toAbsolutePath().resolveSibling("");
        String text = file == null ? "" : SiteFile.text(file);
        root = located(() -> {
            Field all = Field.parse(text, "the config file")
                    .keys(
                            "notify",
                            "smtp",
                            "sms",
                            "webhook_secret",
                            "heartbeat_url",
                            "heartbeat_every_s",
                            "public_url",
                            "tls",
                            "broker",
                            "influx",
                            "low_disk_mb",
                            "proxy",
                            "no_proxy",
                            "trusted_proxies");
            all.get("smtp")
                    .keys(
                            "host",
                            "port",
                            "security",
                            "username",
                            "password",
                            "from",
                            "oauth_token_url",
                            "oauth_client_id",
                            "oauth_client_secret",
                            "oauth_scope",
                            "oauth_refresh_token");
            all.get("sms").keys("url", "username", "password", "from");
            all.get("tls").keys("certificate", "key");
            all.get("broker")
                    .keys(
                            "username",
                            "password",
                            "client_id",
                            "version",
                            "ca",
                            "certificate",
                            "key",
                            "topics",
                            "publish_status");
            all.get("influx").keys("username", "password", "keep_local_days");
            return all;
        });
    }

    NotifySettings notifications() {
        String host = text("smtp.host");
        String smsUrl = url("sms.url");
        NotifySettings.Smtp.Security security =
                value("smtp.security", field -> field.choice(NotifySettings.Smtp.Security.STARTTLS));
        String link = url("public_url");
        return new NotifySettings(
                located(() -> Recipient.readAll(root.get("notify"))),
                host == null
                        ? null
                        : new NotifySettings.Smtp(
                                host,
                                (int) number("smtp.port", 1, 65_535, security.usualPort()),
                                security,
                                text("smtp.username"),
                                text("smtp.password"),
                                value("smtp.from", Field::text),
                                oauth()),
                smsUrl == null
                        ? null
                        : new NotifySettings.SmsGateway(
                                smsUrl, text("sms.username"), text("sms.password"), value("sms.from", Field::text)),
                text("webhook_secret"),
                url("heartbeat_url"),
                (long) number("heartbeat_every_s", 1, 86_400, 60),
                link == null ? null : link.replaceFirst("/+$", ""),
                proxy());
    }

    private NotifySettings.@Nullable OAuth oauth() {
        String tokenUrl = url("smtp.oauth_token_url");
        if (tokenUrl != null && text("smtp.username") == null) {
            throw new BadInputException(name + ": smtp.username is needed with OAuth: it names the mailbox");
        }
        return tokenUrl == null
                ? null
                : new NotifySettings.OAuth(
                        tokenUrl,
                        value("smtp.oauth_client_id", Field::text),
                        value("smtp.oauth_client_secret", Field::text),
                        text("smtp.oauth_scope"),
                        text("smtp.oauth_refresh_token"));
    }

    private NotifySettings.@Nullable Proxy proxy() {
        String url = text("proxy");
        if (url != null && !(url.startsWith("http://") && Recipient.isWebAddress(url))) {
            throw new BadInputException(name + ": proxy should look like http://proxy.example.com:3128");
        }
        return url == null
                ? null
                : new NotifySettings.Proxy(
                        url,
                        words("no_proxy").stream()
                                .map(host -> host.startsWith(".") ? "*" + host : host)
                                .toList());
    }

    /** Whether an address is that of a proxy in front of the pages, whose X-Forwarded-For is believed. */
    Predicate<String> trustedProxies() {
        List<IpSubnetFilterRule> ranges = words("trusted_proxies").stream()
                .map(range -> {
                    String[] parts = range.split("/", 2);
                    InetAddress address = NetUtil.createInetAddressFromIpAddressString(parts[0]);
                    int bits = address == null ? 0 : 8 * address.getAddress().length;
                    if (address == null
                            || (parts.length > 1
                                    && (!parts[1].matches("\\d{1,3}") || Integer.parseInt(parts[1]) > bits))) {
                        throw new BadInputException(name + ": trusted_proxies: " + BadInputException.quote(range)
                                + " should be an address such as 127.0.0.1, or a range such as 172.18.0.0/16");
                    }
                    return new IpSubnetFilterRule(
                            address, parts.length > 1 ? Integer.parseInt(parts[1]) : bits, IpFilterRuleType.ACCEPT);
                })
                .toList();
        return text -> {
            InetAddress address = NetUtil.createInetAddressFromIpAddressString(text);
            return address != null
                    && ranges.stream().anyMatch(range -> range.matches(new InetSocketAddress(address, 0)));
        };
    }

    /** A list, or one text with commas. */
    private List<String> words(String key) {
        return value(
                        key,
                        field -> field.isList() ? field.items() : field.isPresent() ? List.of(field) : List.<Field>of())
                .stream()
                .flatMap(item -> Stream.of(located(item::text).split("[,\\s]+")))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** The certificate for HTTP and MQTT alike, or null for neither. */
    @Nullable
    KeyCertOptions certificate() {
        return certificate("tls");
    }

    private @Nullable KeyCertOptions certificate(String part) {
        return text(part + ".certificate") == null && text(part + ".key") == null
                ? null
                : new PemKeyCertOptions()
                        .setCertPath(file(part + ".certificate").toString())
                        .setKeyPath(file(part + ".key").toString());
    }

    BrokerSettings broker(String url) {
        List<String> inUrl = BrokerSettings.credentialsIn(url);
        Map<String, String> topics = new LinkedHashMap<>();
        located(() -> root.get("broker").get("topics").items().stream()
                        .map(topic -> Map.entry(
                                topic.keys("filter", "site").get("filter").as(Config::filter),
                                topic.get("site").as(SiteFile::checkId)))
                        .toList())
                .forEach(topic -> topics.put(topic.getKey(), topic.getValue()));
        String version = text("broker.version");
        if (version != null && !Set.of("3.1.1", "5").contains(version)) {
            throw new BadInputException(name + ": broker version should be 3.1.1 or 5, or be left out to try both");
        }
        return new BrokerSettings(
                url,
                requireNonNullElse(text("broker.client_id"), "propwatch"),
                inUrl.isEmpty() ? text("broker.username") : inUrl.get(0),
                inUrl.size() < 2 ? text("broker.password") : inUrl.get(1),
                topics,
                version == null ? 0 : version.equals("5") ? 5 : 3,
                text("broker.ca") == null ? null : file("broker.ca"),
                certificate("broker"));
    }

    boolean publishesStatus() {
        return value("broker.publish_status", field -> !field.isPresent() || field.flag());
    }

    Influx influx(String url, String database) {
        return new Influx(url, database, text("influx.username"), text("influx.password"));
    }

    /** How long raw readings stay local once archived; null for ever. */
    @Nullable
    Duration keepLocal() {
        return text("influx.keep_local_days") == null
                ? null
                : Duration.ofHours(Math.round(24 * number("influx.keep_local_days", 1, 36_500, 0)));
    }

    long lowDiskBytes() {
        return Math.round(1e6 * number("low_disk_mb", 0, 1e12, 200));
    }

    private static String filter(String filter) {
        if (!filter.matches("((\\+|[^/+#]*+)/)*+(#|\\+|[^/+#]*+)")) {
            throw new BadInputException(BadInputException.quote(filter)
                    + " is not a topic filter. + stands for one whole level, and # for all the rest");
        }
        return filter;
    }

    private Path file(String key) {
        Path file = folder.resolve(value(key, Field::text));
        if (!Files.isReadable(file)) {
            throw new BadInputException(name + ": " + key + ": cannot read " + file);
        }
        return file;
    }

    private @Nullable String url(String key) {
        String url = text(key);
        if (url != null && !Recipient.isWebAddress(url)) {
            throw new BadInputException(
                    name + ": " + key + " should be an address that starts with https:// or http://");
        }
        return url;
    }

    private @Nullable String text(String key) {
        return value(key, field -> Optional.ofNullable(field.optional(Field::text)))
                .orElse(null);
    }

    private double number(String key, double least, double most, double ifAbsent) {
        return value(key, field -> field.number(least, most, ifAbsent));
    }

    private <T> T value(String key, Function<Field, T> reader) {
        String variable = "PROPWATCH_" + key.toUpperCase(Locale.ROOT).replace('.', '_');
        String set = environment.getOrDefault(variable, "");
        if (!set.isEmpty()) {
            return Field.readJson(Json.of(set), variable, reader);
        }
        int dot = key.indexOf('.');
        return located(() -> reader.apply(
                dot < 0 ? root.get(key) : root.get(key.substring(0, dot)).get(key.substring(dot + 1))));
    }

    private <T> T located(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (BadInputException e) {
            throw e.at(name);
        }
    }
}
