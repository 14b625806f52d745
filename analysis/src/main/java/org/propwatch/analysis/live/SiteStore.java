package org.propwatch.analysis.live;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.propwatch.ingest.store.Database;

/** The versions of each site file, the events logged outside it, and withdrawals. Nothing here is ever overwritten. */
public final class SiteStore {
    private static final List<String> SCHEMA = List.of("""
            CREATE TABLE site_versions (
              site TEXT NOT NULL, version INTEGER NOT NULL, saved_ms INTEGER NOT NULL, who TEXT NOT NULL,
              from_file INTEGER NOT NULL, yaml TEXT NOT NULL, PRIMARY KEY (site, version));
            CREATE TABLE events (
              site TEXT NOT NULL, id INTEGER NOT NULL, logged_ms INTEGER NOT NULL, who TEXT NOT NULL, json TEXT NOT NULL,
              PRIMARY KEY (site, id));
            CREATE TABLE moved_away (site TEXT PRIMARY KEY);
            CREATE TABLE withdrawals (
              site TEXT NOT NULL, event TEXT NOT NULL, at_ms INTEGER NOT NULL, who TEXT NOT NULL, reason TEXT NOT NULL,
              PRIMARY KEY (site, event));
            CREATE TABLE recomputing (site TEXT PRIMARY KEY, from_ms INTEGER NOT NULL);
            """);

    /** @param fromFile whether it was loaded by {@code --site} rather than saved in the dashboard */
    public record Version(int version, Instant savedAt, String who, boolean fromFile) {}

    record StoredEvent(String id, Instant loggedAt, String who, String json) {}

    private final Database database;

    public SiteStore(Database database) {
        this.database = database;
        database.migrate("sites", SCHEMA);
    }

    /** The sites that this data folder is to watch. */
    public List<String> ids() {
        return database.read(sql -> sql.list(
                "SELECT site FROM site_versions EXCEPT SELECT site FROM moved_away ORDER BY site",
                row -> row.getString(1)));
    }

    /** Stops or starts watching a site from this data folder. What it has stored stays. */
    public void setMovedAway(String site, boolean away) {
        database.change(sql -> sql.update(
                away ? "INSERT OR IGNORE INTO moved_away VALUES (?)" : "DELETE FROM moved_away WHERE site = ?", site));
    }

    boolean hasMovedAway(String site) {
        return database.read(sql -> sql.number("SELECT count(*) FROM moved_away WHERE site = ?", site)) > 0;
    }

    /** Newest first. */
    public List<Version> versions(String site) {
        return database.read(sql -> sql.list(
                "SELECT version, saved_ms, who, from_file FROM site_versions WHERE site = ? ORDER BY version DESC",
                row -> new Version(
                        row.getInt(1), Instant.ofEpochMilli(row.getLong(2)), row.getString(3), row.getBoolean(4)),
                site));
    }

    public Optional<String> yaml(String site, int version) {
        return database.read(sql -> sql.first(
                "SELECT yaml FROM site_versions WHERE site = ? AND version = ?",
                row -> row.getString(1),
                site,
                version));
    }

    int addVersion(String site, Instant at, String who, boolean fromFile, String yaml) {
        return database.write(sql -> (int) sql.number(
                "INSERT INTO site_versions SELECT ?1, coalesce(max(version), 0) + 1, ?2, ?3, ?4, ?5 FROM site_versions WHERE site = ?1 RETURNING version",
                site,
                at,
                who,
                fromFile,
                yaml));
    }

    List<StoredEvent> events(String site) {
        return database.read(sql -> sql.list(
                "SELECT id, logged_ms, who, json FROM events WHERE site = ? ORDER BY id",
                row -> new StoredEvent(
                        row.getString(1), Instant.ofEpochMilli(row.getLong(2)), row.getString(3), row.getString(4)),
                site));
    }

    long addEvent(String site, Instant at, String who, String json) {
        return database.write(sql -> sql.number(
                "INSERT INTO events SELECT ?1, coalesce(max(id), 0) + 1, ?2, ?3, ?4 FROM events WHERE site = ?1 RETURNING id",
                site,
                at,
                who,
                json));
    }

    Map<String, LoggedEvent.Withdrawal> withdrawals(String site) {
        return database
                .read(sql -> sql.list(
                        "SELECT event, at_ms, who, reason FROM withdrawals WHERE site = ?",
                        row -> Map.entry(
                                row.getString(1),
                                new LoggedEvent.Withdrawal(
                                        Instant.ofEpochMilli(row.getLong(2)), row.getString(3), row.getString(4))),
                        site))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    void withdraw(String site, String event, LoggedEvent.Withdrawal withdrawal) {
        database.change(sql -> sql.update(
                "INSERT INTO withdrawals VALUES (?, ?, ?, ?, ?)",
                site,
                event,
                withdrawal.at(),
                withdrawal.who(),
                withdrawal.reason()));
    }

    /** Notes that history from this time is out of date, so that a restart takes the work up again. */
    public void markRecomputing(String site, long fromMs) {
        database.change(sql -> sql.update(
                "INSERT INTO recomputing VALUES (?1, ?2) ON CONFLICT (site) DO UPDATE SET from_ms = min(from_ms, ?2)",
                site,
                fromMs));
    }

    Optional<Long> recomputingFrom(String site) {
        return database.read(
                sql -> sql.first("SELECT from_ms FROM recomputing WHERE site = ?", row -> row.getLong(1), site));
    }

    void markRecomputed(String site) {
        database.change(sql -> sql.update("DELETE FROM recomputing WHERE site = ?", site));
    }
}
