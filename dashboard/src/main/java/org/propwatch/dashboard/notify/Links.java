package org.propwatch.dashboard.notify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.vertx.core.json.JsonObject;
import java.security.MessageDigest;
import java.time.Clock;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.units.Units;
import org.propwatch.dashboard.json.Json;
import org.propwatch.ingest.store.Database;

/**
 * The link in each message, by which its recipient can see and answer its alarms with no login. A link is the message's number and a
 * signature, so it is short enough for a text, and what it may do is read from the message as it was stored.
 */
public final class Links {
    public static final String PATH = "/a/";

    static final String FIELD = "acknowledge_url";
    static final Duration LIFETIME = Duration.ofHours(24);

    private static final List<String> SCHEMA = List.of("""
            CREATE TABLE link_key (secret TEXT NOT NULL);
            INSERT INTO link_key VALUES (lower(hex(randomblob(32))));
            """);

    private static final Pattern TOKEN = Pattern.compile("(\\d{1,15})-[0-9a-f]{32}");

    /**
     * What a link stands for.
     *
     * @param site empty for a test message
     * @param alarms the severity that was sent, by id
     * @param ended why it no longer works, or null
     */
    public record Link(
            String site,
            String recipient,
            Map<String, Alarm.Severity> alarms,
            boolean mayAcknowledge,
            @Nullable Units units,
            @Nullable String ended) {}

    private final Outbox outbox;
    private final Recipients recipients;
    private final Carriers carriers;
    private final Clock clock;
    private final String secret;

    Links(Database database, Outbox outbox, Recipients recipients, Carriers carriers, Clock clock) {
        this.outbox = outbox;
        this.recipients = recipients;
        this.carriers = carriers;
        this.clock = clock;
        database.migrate("links", SCHEMA);
        secret = database.read(sql -> sql.first("SELECT secret FROM link_key", row -> row.getString(1)))
                .orElseThrow();
    }

    /** @param stored null for a message that the disk would not take, whose link can only lead to the dashboard */
    JsonObject addTo(JsonObject notice, Recipient recipient, Outbox.@Nullable Item stored) {
        String path = stored == null ? "/#/sites/" + notice.getString("site") : PATH + token(stored);
        String address = carriers.now().link();
        if (recipient.channel() == Recipient.Channel.PUSH) {
            // A phone opens it at the address that it was installed from.
            return notice.put(FIELD, path);
        }
        return address == null
                ? notice
                : notice.put(FIELD, address + path).put("text", notice.getString("text") + "\n" + address + path);
    }

    private String token(Outbox.Item item) {
        String signed = Json.of(List.of(item.id(), item.site(), item.recipient(), item.createdAt()));
        return item.id() + "-" + Signature.of(signed, secret).substring(0, 32);
    }

    /** Empty unless this server made it. */
    public Optional<Link> open(String token) {
        Matcher parts = TOKEN.matcher(token);
        return (parts.matches() ? outbox.find(Long.parseLong(parts.group(1))) : Optional.<Outbox.Item>empty())
                .filter(item -> MessageDigest.isEqual(token(item).getBytes(UTF_8), token.getBytes(UTF_8)))
                .map(this::link);
    }

    private Link link(Outbox.Item item) {
        Recipient recipient = recipients
                .find(item.recipient())
                .filter(each -> item.site().isEmpty() || each.covers(item.site()))
                .orElse(null);
        Map<String, Alarm.Severity> alarms = new LinkedHashMap<>();
        Notice.alarms(outbox.notice(item))
                .forEach(alarm -> alarms.put(
                        alarm.getString("id"),
                        Alarm.Severity.valueOf(alarm.getString("severity").toUpperCase(Locale.ROOT))));
        boolean expired = clock.instant()
                .isAfter(requireNonNullElse(item.sentAt(), item.createdAt()).plus(LIFETIME));
        return new Link(
                item.site(),
                item.recipient(),
                alarms,
                recipient != null && mayAcknowledge(recipient, item.site()),
                recipient == null ? null : recipient.units(),
                recipient == null
                        ? "this link was for someone who is no longer told of this site's alarms"
                        : expired
                                ? "this link has expired, as each does after " + LIFETIME.toHours() + " hours"
                                : null);
    }

    private boolean mayAcknowledge(Recipient recipient, String site) {
        return recipient.channel() == Recipient.Channel.PUSH
                ? recipients.phones().mayAcknowledge(recipient, site)
                : !recipient.viewOnly();
    }
}
