package org.propwatch.dashboard.notify;

import com.interaso.webpush.VapidKeys;
import java.util.Base64;
import java.util.List;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.live.Logbook;
import org.propwatch.analysis.site.Names;
import org.propwatch.dashboard.access.Accounts;
import org.propwatch.dashboard.access.Caller;
import org.propwatch.dashboard.access.Role;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.store.Database;

/** The browsers that people have asked to be told on, by Web Push. Each hears of the sites that its owner may see just now. */
public final class Phones {
    private static final List<String> SCHEMA = List.of("""
            CREATE TABLE phones (
                id INTEGER PRIMARY KEY AUTOINCREMENT, account INTEGER NOT NULL REFERENCES accounts ON DELETE CASCADE,
                endpoint TEXT NOT NULL UNIQUE, keys TEXT NOT NULL, severity TEXT NOT NULL);
            CREATE TABLE push_identity (public_key TEXT NOT NULL, private_key TEXT NOT NULL, contact TEXT NOT NULL);
            """);

    private static final int MOST_EACH = 10;

    /** @param name as a recipient */
    public record Phone(long id, long account, String name, String endpoint, Alarm.Severity severity) {}

    private record Stored(Phone phone, Accounts.Account owner, String keys) {}

    private final Database database;
    private final Logbook logbook;
    private final Accounts accounts;

    Phones(Database database, Logbook logbook) {
        this.database = database;
        this.logbook = logbook;
        accounts = new Accounts(database, logbook);
        database.migrate("phones", SCHEMA);
    }

    /** What a browser subscribes with, so that it takes messages from this server alone (RFC 8292). */
    public String publicKey() {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(identity().getApplicationServerKey());
    }

    /** It is made when first wanted. */
    synchronized VapidKeys identity() {
        return database.read(sql -> sql.first(
                        "SELECT public_key, private_key FROM push_identity",
                        row -> VapidKeys.create(row.getString(1), row.getString(2))))
                .orElseGet(() -> {
                    VapidKeys made = VapidKeys.generate();
                    database.change(sql -> sql.update(
                            "INSERT INTO push_identity VALUES (?, ?, '')",
                            made.getX509PublicKey(),
                            made.getPkcs8PrivateKey()));
                    return made;
                });
    }

    /** Push services want to know who is sending: this is the address that a phone last subscribed through. */
    String contact() {
        return database.read(sql -> sql.first("SELECT contact FROM push_identity", row -> row.getString(1)))
                .orElse("");
    }

    /**
     * A browser that is already here is taken over, as when someone else signs in on it.
     *
     * @param p256dh with {@code auth}, as the browser gives them
     * @param host the name that the browser knows this server by
     */
    public Phone add(
            Accounts.Account owner, String endpoint, String p256dh, String auth, Alarm.Severity severity, String host) {
        checkEndpoint(endpoint, owner);
        String keys = p256dh + " " + auth;
        PushSender.checkKeys(identity(), keys);
        long id = database.write(sql -> {
            sql.update("DELETE FROM phones WHERE endpoint = ? AND account != ?", endpoint, owner.id());
            if (sql.number("SELECT count(*) FROM phones WHERE account = ? AND endpoint != ?", owner.id(), endpoint)
                    >= MOST_EACH) {
                throw new BadInputException("you already have " + MOST_EACH + " phones. Remove one first");
            }
            sql.update("UPDATE push_identity SET contact = ?", "https://" + host);
            long added = sql.number(
                    "INSERT INTO phones (account, endpoint, keys, severity) VALUES (?, ?, ?, ?)"
                            + " ON CONFLICT (endpoint) DO UPDATE SET keys = excluded.keys, severity = excluded.severity RETURNING id",
                    owner.id(),
                    endpoint,
                    keys,
                    severity.name());
            logbook.add(
                    "",
                    owner.caller().name(),
                    "phone_added",
                    added,
                    "Told of " + Names.of(severity) + " alarms and worse");
            return added;
        });
        return all().stream().filter(phone -> phone.id == id).findFirst().orElseThrow();
    }

    /** The server will post to it. Only an admin, who could add any webhook, may name a machine by its number or without TLS. */
    private static void checkEndpoint(String endpoint, Accounts.Account owner) {
        if (!Recipient.isWebAddress(endpoint)
                || !(owner.caller().may(Role.ADMIN, Caller.EVERY_SITE)
                        || endpoint.matches("(?i)https://([a-z0-9-]+\\.)+(?!local)[a-z]{2,}/.*"))) {
            throw new BadInputException("endpoint should be the https:// address that the browser's push service gave");
        }
    }

    public void remove(Phone phone, String who, String why) {
        database.change(sql -> {
            sql.update("DELETE FROM phones WHERE id = ?", phone.id);
            logbook.add("", who, "phone_removed", phone.id, phone.name + ": " + why);
        });
    }

    public List<Phone> all() {
        return stored().stream().map(Stored::phone).toList();
    }

    List<Recipient> recipients() {
        return stored().stream()
                .map(each -> new Recipient(
                        each.phone.name,
                        Recipient.Channel.PUSH,
                        each.phone.endpoint,
                        Recipient.Shape.JSON,
                        each.phone.severity,
                        each.owner.roles().containsKey(Caller.EVERY_SITE)
                                ? List.of()
                                : List.copyOf(each.owner.roles().keySet()),
                        0,
                        Recipient.USUAL_REMINDER_S,
                        each.keys,
                        false,
                        accounts.units(each.owner)))
                .toList();
    }

    /** A phone's link does no more than its owner could. */
    boolean mayAcknowledge(Recipient phone, String site) {
        return stored().stream()
                .anyMatch(each -> each.phone.name.equals(phone.name())
                        && each.owner.caller().may(Role.ENGINEER, site));
    }

    private List<Stored> stored() {
        record Row(long id, long account, String endpoint, String keys, Alarm.Severity severity) {}
        return database
                .read(sql -> sql.list(
                        "SELECT id, account, endpoint, keys, severity FROM phones ORDER BY id",
                        row -> new Row(
                                row.getLong(1),
                                row.getLong(2),
                                row.getString(3),
                                row.getString(4),
                                Alarm.Severity.valueOf(row.getString(5)))))
                .stream()
                .flatMap(row -> accounts.find(row.account).stream()
                        .map(owner -> new Stored(
                                new Phone(
                                        row.id,
                                        row.account,
                                        owner.caller().name() + ", phone " + row.id,
                                        row.endpoint,
                                        row.severity),
                                owner,
                                row.keys)))
                .toList();
    }
}
