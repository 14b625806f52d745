package org.propwatch.dashboard.notify;

import static java.util.Objects.requireNonNull;

import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.propwatch.analysis.live.Logbook;
import org.propwatch.analysis.sitefile.Field;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.store.Database;

/** The mail server, the SMS account and the public address: each as the config file has it, or else as an admin has set it. */
public final class Carriers {
    private static final List<String> SCHEMA = List.of("""
            CREATE TABLE carriers (json TEXT NOT NULL);
            INSERT INTO carriers VALUES ('{}');
            """);

    private static final String PASSWORD = "password";

    /** For each part with a password, the keys that say who is sent it. */
    private static final Map<String, List<String>> SENT_TO =
            Map.of("smtp", List.of("host", "port", "security", "username"), "sms", List.of("url", "username"));

    private final Database database;
    private final Logbook logbook;
    private final NotifySettings configured;
    private volatile NotifySettings now;

    Carriers(Database database, Logbook logbook, NotifySettings configured) {
        this.database = database;
        this.logbook = logbook;
        this.configured = configured;
        database.migrate("carriers", SCHEMA);
        now = merged(stored());
    }

    public NotifySettings now() {
        return now;
    }

    /** The parts that the config file sets, which cannot be changed here. */
    public List<String> fixed() {
        List<String> fixed = new ArrayList<>();
        Optional.ofNullable(configured.link()).ifPresent(set -> fixed.add("public_url"));
        Optional.ofNullable(configured.smtp()).ifPresent(set -> fixed.add("smtp"));
        Optional.ofNullable(configured.sms()).ifPresent(set -> fixed.add("sms"));
        return fixed;
    }

    /** What an admin has set, with {@code has_password} in place of each password. */
    public Map<String, Object> shown() {
        Map<String, Object> shown = new LinkedHashMap<>();
        stored().forEach(part -> shown.put(
                part.getKey(),
                part.getValue() instanceof JsonObject keys
                        ? keys.put("has_password", keys.remove(PASSWORD) != null)
                                .getMap()
                        : part.getValue()));
        shown.put("public_url", now.link());
        return shown;
    }

    /** Replaces the parts that are given, and removes one that is null. A password that is left out is kept, if it would go to the same place. */
    public synchronized void change(JsonObject parts, String who) {
        JsonObject next = stored();
        for (String name : parts.fieldNames()) {
            if (fixed().contains(name)) {
                throw new BadInputException(name + " is set in the config file or the environment, so change it there");
            }
            if (parts.getValue(name) instanceof JsonObject given
                    && next.getValue(name) instanceof JsonObject old
                    && !given.containsKey(PASSWORD)
                    && old.containsKey(PASSWORD)
                    && given.getValue("username") != null) {
                if (!requireNonNull(SENT_TO.get(name)).stream()
                        .allMatch(
                                key -> String.valueOf(given.getValue(key)).equals(String.valueOf(old.getValue(key))))) {
                    throw new BadInputException(
                            "give the password again, since it would go to another server or account");
                }
                given.put(PASSWORD, old.getValue(PASSWORD));
            }
            next.put(name, parts.getValue(name));
        }
        dropNulls(next);
        NotifySettings merged = merged(next);
        database.change(sql -> {
            sql.update("UPDATE carriers SET json = ?", next.encode());
            logbook.add("", who, "sending_changed", "", String.join(", ", parts.fieldNames()));
        });
        now = merged;
    }

    private static void dropNulls(JsonObject keys) {
        keys.getMap().values().removeIf(value -> value == null || "".equals(value));
        keys.stream()
                .map(Map.Entry::getValue)
                .filter(JsonObject.class::isInstance)
                .forEach(part -> dropNulls((JsonObject) part));
    }

    private JsonObject stored() {
        return new JsonObject(database.read(sql -> sql.first("SELECT json FROM carriers", row -> row.getString(1)))
                .orElseThrow());
    }

    private NotifySettings merged(JsonObject own) {
        return Field.readJson(own.encode(), "the settings", all -> {
            all.keys("public_url", "smtp", "sms");
            return new NotifySettings(
                    configured.recipients(),
                    configured.smtp() != null
                            ? configured.smtp()
                            : all.get("smtp").optional(Carriers::smtp),
                    configured.sms() != null ? configured.sms() : all.get("sms").optional(Carriers::sms),
                    configured.webhookSecret(),
                    configured.heartbeatUrl(),
                    configured.heartbeatEveryS(),
                    configured.link() != null
                            ? configured.link()
                            : all.get("public_url").optional(Carriers::publicUrl),
                    configured.proxy());
        });
    }

    private static NotifySettings.Smtp smtp(Field keys) {
        keys.keys("host", "port", "security", "username", PASSWORD, "from");
        NotifySettings.Smtp.Security security = keys.get("security").choice(NotifySettings.Smtp.Security.STARTTLS);
        return new NotifySettings.Smtp(
                like(keys.get("host"), "[\\w.:-]+", "host should look like smtp.example.com"),
                keys.get("port").isPresent() ? keys.get("port").whole(1, 65_535) : security.usualPort(),
                security,
                keys.get("username").optional(Field::text),
                keys.get(PASSWORD).optional(Field::text),
                like(keys.get("from"), "[^@\\p{Cc}]+@[\\w.-]+>?", "from should look like propwatch@example.com"));
    }

    private static NotifySettings.SmsGateway sms(Field keys) {
        keys.keys("url", "username", PASSWORD, "from");
        return new NotifySettings.SmsGateway(
                webAddress(
                        keys.get("url"),
                        "https?://[^@?#]+",
                        "url should start with https://, and have no login or query in it"),
                keys.get("username").optional(Field::text),
                keys.get(PASSWORD).optional(Field::text),
                keys.get("from").text());
    }

    private static String publicUrl(Field url) {
        return webAddress(
                        url,
                        "https?://[^/@?#]+/*",
                        "public_url should look like https://propwatch.example.com, with nothing after the name or port")
                .replaceFirst("/+$", "");
    }

    private static String webAddress(Field url, String pattern, String otherwise) {
        if (!Recipient.isWebAddress(url.text())) {
            throw url.mistake(otherwise);
        }
        return like(url, pattern, otherwise);
    }

    private static String like(Field field, String pattern, String otherwise) {
        if (!field.text().matches(pattern)) {
            throw field.mistake(otherwise);
        }
        return field.text();
    }
}
