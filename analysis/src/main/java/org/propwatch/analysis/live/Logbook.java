package org.propwatch.analysis.live;

import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.propwatch.ingest.store.Database;

/** The append-only record of what was done and said on each site, by whom and when. The database refuses to change it. */
public final class Logbook {
    /** The author of what PropWatch does by itself. */
    public static final String SYSTEM = "PropWatch";

    private static final List<String> SCHEMA = List.of("""
            CREATE TABLE logbook (
              id INTEGER PRIMARY KEY, site TEXT NOT NULL, at_ms INTEGER NOT NULL, who TEXT NOT NULL,
              kind TEXT NOT NULL, subject TEXT NOT NULL, text TEXT NOT NULL);
            CREATE INDEX logbook_by_site ON logbook (site, id);
            CREATE TRIGGER logbook_no_update BEFORE UPDATE ON logbook BEGIN SELECT RAISE(ABORT, 'append-only'); END;
            CREATE TRIGGER logbook_no_delete BEFORE DELETE ON logbook BEGIN SELECT RAISE(ABORT, 'append-only'); END;
            """);

    /**
     * @param at by the wall clock, even on a rehearsal site
     * @param subject the id of the alarm, event, permit or version concerned
     */
    public record Entry(long id, Instant at, String who, String kind, String subject, String text) {}

    private final Database database;
    private final Clock clock;

    public Logbook(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
        database.migrate("logbook", SCHEMA);
    }

    /**
     * Joins the caller's transaction if there is one.
     *
     * @param site empty for something that concerns the whole server
     */
    public void add(String site, String who, String kind, Object subject, String text) {
        database.change(sql -> sql.update(
                "INSERT INTO logbook (site, at_ms, who, kind, subject, text) VALUES (?, ?, ?, ?, ?, ?)",
                site,
                clock.instant(),
                who,
                kind,
                subject.toString(),
                text));
    }

    /** Entries older than one id, newest first. */
    public List<Entry> before(String site, long id, int limit) {
        return select("id < ? ORDER BY id DESC", site, id, limit);
    }

    /** Entries newer than one id, oldest first. */
    List<Entry> after(String site, long id, int limit) {
        return select("id > ? ORDER BY id", site, id, limit);
    }

    private List<Entry> select(String clause, String site, long id, int limit) {
        return database.read(sql -> sql.list(
                "SELECT id, at_ms, who, kind, subject, text FROM logbook WHERE site = ? AND " + clause + " LIMIT ?",
                row -> new Entry(
                        row.getLong(1),
                        Instant.ofEpochMilli(row.getLong(2)),
                        row.getString(3),
                        row.getString(4),
                        row.getString(5),
                        row.getString(6)),
                site,
                id,
                limit));
    }
}
