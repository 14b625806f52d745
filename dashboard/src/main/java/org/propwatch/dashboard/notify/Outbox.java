package org.propwatch.dashboard.notify;

import io.vertx.core.json.JsonObject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.live.Logbook;
import org.propwatch.dashboard.json.Json;
import org.propwatch.ingest.store.Database;
import org.propwatch.ingest.store.Sql;

/** Messages waiting to go, and those that have gone. */
public final class Outbox {
    private static final List<String> SCHEMA = List.of("""
            CREATE TABLE outbox (
              id INTEGER PRIMARY KEY, site TEXT NOT NULL, recipient TEXT NOT NULL, kind TEXT NOT NULL, title TEXT NOT NULL,
              json TEXT NOT NULL, created_ms INTEGER NOT NULL, attempts INTEGER NOT NULL DEFAULT 0, error TEXT,
              sent_ms INTEGER, dropped INTEGER NOT NULL DEFAULT 0);
            CREATE INDEX outbox_waiting ON outbox (id) WHERE sent_ms IS NULL AND dropped = 0;
            """);
    private static final String OVERTAKEN = "overtaken by a later message";
    private static final String WAITING = "sent_ms IS NULL AND dropped = 0";

    /** @param dropped whether it was given up: overtaken by events, or for a recipient who has gone */
    public record Item(
            long id,
            String site,
            String recipient,
            Notice.Kind kind,
            String title,
            Instant createdAt,
            int attempts,
            @Nullable String error,
            @Nullable Instant sentAt,
            boolean dropped) {}

    private final Database database;
    private final Logbook logbook;
    private final Clock clock;

    public Outbox(Database database, Logbook logbook, Clock clock) {
        this.database = database;
        this.logbook = logbook;
        this.clock = clock;
        database.migrate("outbox", SCHEMA);
    }

    /** An unsent reminder is overtaken by any later message, and an unsent all-clear by any later alarm. */
    long add(Recipient recipient, Notice notice) {
        return database.write(sql -> {
            sql.update(
                    "UPDATE outbox SET dropped = 1, error = ? WHERE " + WAITING
                            + " AND site = ? AND recipient = ? AND kind IN ('REMINDER', ?)",
                    OVERTAKEN,
                    notice.site(),
                    recipient.name(),
                    notice.kind() == Notice.Kind.ALL_CLEAR ? "" : "ALL_CLEAR");
            return sql.number(
                    "INSERT INTO outbox (site, recipient, kind, title, json, created_ms) VALUES (?, ?, ?, ?, ?, ?) RETURNING id",
                    notice.site(),
                    recipient.name(),
                    notice.kind().name(),
                    notice.title(),
                    Json.of(notice),
                    clock.instant());
        });
    }

    /** Stores a message that has been held in memory. */
    void addLate(Recipient recipient, Notice notice, boolean alreadySent) {
        database.change(sql -> {
            long id = add(recipient, notice);
            if (alreadySent) {
                sent(new Item(
                        id,
                        notice.site(),
                        recipient.name(),
                        notice.kind(),
                        notice.title(),
                        notice.at(),
                        0,
                        null,
                        null,
                        false));
            }
        });
    }

    public long addTest(Recipient recipient, String who) {
        return add(recipient, Notice.test(who, clock.instant()));
    }

    /** Oldest first. */
    public List<Item> waiting() {
        return select("WHERE " + WAITING + " ORDER BY id");
    }

    /** Those of the last day that failed and were given up, if nothing has reached their recipient since. */
    List<Item> givenUp() {
        return select(
                "o WHERE id > (SELECT max(id) - 1000 FROM outbox) AND dropped = 1 AND created_ms > ? AND error != ? AND NOT EXISTS (SELECT 1 FROM outbox later WHERE later.id > o.id AND later.recipient = o.recipient AND later.sent_ms IS NOT NULL)",
                clock.instant().minus(Duration.ofDays(1)),
                OVERTAKEN);
    }

    Optional<Item> find(long id) {
        return select("WHERE id = ?", id).stream().findFirst();
    }

    /** Newest first. */
    public List<Item> recent(int limit) {
        return select("ORDER BY id DESC LIMIT ?", limit);
    }

    JsonObject notice(Item item) {
        return new JsonObject(database.read(
                        sql -> sql.first("SELECT json FROM outbox WHERE id = ?", row -> row.getString(1), item.id))
                .orElseThrow());
    }

    void sent(Item item) {
        database.change(sql -> {
            sql.update(
                    "UPDATE outbox SET sent_ms = ?, attempts = attempts + 1, error = NULL, dropped = 0 WHERE id = ?",
                    clock.instant(),
                    item.id);
            logbook.add(item.site, Logbook.SYSTEM, "notified", item.id, item.recipient + ": " + item.title);
        });
    }

    /** The first failure goes on record, and so does giving up. */
    void failed(Item item, String error, boolean drop) {
        database.change(sql -> {
            sql.update(
                    "UPDATE outbox SET attempts = attempts + 1, error = ?, dropped = max(dropped, ?) WHERE id = ?",
                    error,
                    drop,
                    item.id);
            if (item.attempts == 0 || drop) {
                logbook.add(
                        item.site,
                        Logbook.SYSTEM,
                        drop ? "notification_dropped" : "notification_failed",
                        item.id,
                        item.recipient + ": " + error);
            }
        });
    }

    private List<Item> select(String clause, Object... arguments) {
        return database.read(sql -> sql.list(
                "SELECT id, site, recipient, kind, title, created_ms, attempts, error, sent_ms, dropped FROM outbox "
                        + clause,
                row -> new Item(
                        row.getLong(1),
                        row.getString(2),
                        row.getString(3),
                        Notice.Kind.valueOf(row.getString(4)),
                        row.getString(5),
                        Instant.ofEpochMilli(row.getLong(6)),
                        row.getInt(7),
                        row.getString(8),
                        Sql.instant(row, "sent_ms"),
                        row.getBoolean(10)),
                arguments));
    }
}
