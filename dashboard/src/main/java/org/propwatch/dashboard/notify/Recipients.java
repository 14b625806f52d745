package org.propwatch.dashboard.notify;

import static java.util.stream.Collectors.joining;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.live.Logbook;
import org.propwatch.analysis.site.Names;
import org.propwatch.analysis.sitefile.Field;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.store.Database;

/** Who is told: those in the config file, those set in the dashboard, and people's own phones. */
public final class Recipients {
    private static final List<String> SCHEMA = List.of("""
            CREATE TABLE notify_settings (recipients TEXT NOT NULL, webhook_secret TEXT NOT NULL);
            INSERT INTO notify_settings VALUES ('[]', lower(hex(randomblob(24))));
            """);

    private final Database database;
    private final Logbook logbook;
    private final List<Recipient> configured;
    private final String webhookSecret;
    private final Phones phones;
    private volatile List<Recipient> own;

    /** @param webhookSecret null to use one made for this data folder */
    public Recipients(Database database, Logbook logbook, List<Recipient> configured, @Nullable String webhookSecret) {
        this.database = database;
        this.logbook = logbook;
        this.configured = configured;
        database.migrate("recipients", SCHEMA);
        this.webhookSecret = webhookSecret != null ? webhookSecret : setting("webhook_secret");
        own = parse(json());
        phones = new Phones(database, logbook);
    }

    /** One in the config file takes the place of one of the same name in the dashboard. */
    public List<Recipient> all() {
        Set<String> names = new HashSet<>();
        return Stream.of(configured, own, phones.recipients())
                .flatMap(List::stream)
                .filter(recipient -> names.add(recipient.name()))
                .toList();
    }

    public Phones phones() {
        return phones;
    }

    /** The names of those who hear of a site's red alarm as soon as it is raised. */
    public List<String> toldAtOnce(String site) {
        return all().stream()
                .filter(each -> each.covers(site) && each.unacknowledgedAfterS() == 0)
                .map(Recipient::name)
                .toList();
    }

    public Optional<Recipient> find(String name) {
        return all().stream().filter(recipient -> recipient.name().equals(name)).findFirst();
    }

    public List<Recipient> configured() {
        return configured;
    }

    public String webhookSecret() {
        return webhookSecret;
    }

    /** The dashboard's recipients, with the keys that they have in the config file. */
    public String json() {
        return setting("recipients");
    }

    public void replace(String json, String who) {
        List<Recipient> parsed = parse(json);
        parsed.stream()
                .filter(recipient ->
                        configured.stream().anyMatch(other -> other.name().equals(recipient.name())))
                .findFirst()
                .ifPresent(twin -> {
                    throw new BadInputException(
                            "the config file already has a recipient called " + BadInputException.quote(twin.name()));
                });
        database.change(sql -> {
            sql.update("UPDATE notify_settings SET recipients = ?", json);
            logbook.add(
                    "",
                    who,
                    "recipients_changed",
                    parsed.size(),
                    parsed.stream()
                            .map(recipient -> recipient.name() + " (" + Names.of(recipient.channel()) + ", "
                                    + Names.of(recipient.severity()) + ")")
                            .collect(joining(", ")));
        });
        own = parsed;
    }

    private static List<Recipient> parse(String json) {
        return Field.readJson(json, "the recipients", Recipient::readAll);
    }

    private String setting(String column) {
        return database.read(sql -> sql.first("SELECT " + column + " FROM notify_settings", row -> row.getString(1)))
                .orElseThrow();
    }
}
