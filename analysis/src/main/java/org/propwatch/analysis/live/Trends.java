package org.propwatch.analysis.live;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.engine.TrendPoint;
import org.propwatch.analysis.live.loop.ChartPoints;
import org.propwatch.ingest.store.Database;
import org.propwatch.ingest.store.Sql;

/**
 * Forces, loads and strengths by the minute, for charts. They are derived, so their database can be deleted: it is filled
 * again from the readings.
 */
public final class Trends {
    public static final long MINUTE_MS = ChartPoints.MINUTE_MS;
    private static final List<String> SCHEMA = List.of("""
            CREATE TABLE subjects (
              id INTEGER PRIMARY KEY, site TEXT NOT NULL, kind TEXT NOT NULL, floor TEXT NOT NULL, name TEXT NOT NULL,
              UNIQUE (site, kind, floor, name));
            CREATE TABLE points (
              subject INTEGER NOT NULL, minute INTEGER NOT NULL, time_ms INTEGER NOT NULL, value REAL NOT NULL,
              least REAL NOT NULL, most REAL NOT NULL, low REAL, high REAL, predicted REAL, limit_value REAL,
              temperature_c REAL, raw_ue REAL, corrected_ue REAL, PRIMARY KEY (subject, minute)) WITHOUT ROWID;
            CREATE TABLE changes (id INTEGER PRIMARY KEY AUTOINCREMENT, site TEXT NOT NULL, from_ms INTEGER NOT NULL, to_ms INTEGER NOT NULL,
              erased INTEGER NOT NULL);
            """);
    private static final String POINTS =
            "SELECT time_ms, value, least, most, low, high, predicted, limit_value, temperature_c, raw_ue, corrected_ue"
                    + " FROM points WHERE subject = ? AND minute BETWEEN ? AND ? ORDER BY minute LIMIT ?";
    private static final String SUBJECT =
            "SELECT id FROM subjects WHERE site = ? AND kind = ? AND floor = ? AND name = ?";
    private static final int PAGE = 20_000;

    /** @param erased whether the range was emptied, to be filled again by recomputing. An empty site is every site. */
    public record Change(long id, String site, long fromMs, long toMs, boolean erased) {}

    private final Database database;
    private final boolean followed;

    /** @param followed whether an archive takes the {@link #changes}; if not, none is kept */
    public Trends(Database database, boolean followed) {
        this.database = database;
        this.followed = followed;
        database.migrate("trends", SCHEMA);
        // With no archive to follow them, changes are not listed: one that covers everything waits for the day there is
        // one.
        if (!followed) {
            database.change(sql -> sql.update("DELETE FROM changes"));
            database.change(sql -> sql.update(
                    "INSERT INTO changes (site, from_ms, to_ms, erased) VALUES ('', 0, ?, 1)", Long.MAX_VALUE));
        }
    }

    /** Lists one change that covers everything, for an archive that has none of it. */
    void changeAll() {
        database.change(sql -> changed(sql, "", 0, Long.MAX_VALUE, false));
    }

    void save(String site, Map<ChartPoints.Key, TrendPoint> points) {
        database.change(sql -> {
            Map<TrendPoint.Subject, Long> ids = new HashMap<>();
            for (Map.Entry<ChartPoints.Key, TrendPoint> entry : points.entrySet()) {
                ChartPoints.Key key = entry.getKey();
                if (!ids.containsKey(key.subject())) {
                    long known = id(sql, site, key.subject());
                    ids.put(
                            key.subject(),
                            known != 0
                                    ? known
                                    : sql.number(
                                            "INSERT INTO subjects (site, kind, floor, name) VALUES (?, ?, ?, ?) RETURNING id",
                                            site,
                                            key.subject().kind().name(),
                                            key.subject().floor(),
                                            key.subject().id()));
                }
                Long id = ids.get(key.subject());
                TrendPoint p = sql.first(POINTS, Trends::point, id, key.minute(), key.minute(), 1)
                        .map(old -> old.merge(entry.getValue()))
                        .orElse(entry.getValue());
                sql.update(
                        "INSERT OR REPLACE INTO points VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                        id,
                        key.minute(),
                        p.timeMs(),
                        p.value(),
                        p.least(),
                        p.most(),
                        p.low(),
                        p.high(),
                        p.predicted(),
                        p.limit(),
                        p.temperatureC(),
                        p.rawUe(),
                        p.correctedUe());
            }
            LongSummaryStatistics times =
                    points.values().stream().mapToLong(TrendPoint::timeMs).summaryStatistics();
            changed(sql, site, times.getMin(), times.getMax(), false);
        });
    }

    void erase(String site, long fromMs, long toMs) {
        database.change(sql -> {
            sql.update(
                    "DELETE FROM points WHERE subject IN (SELECT id FROM subjects WHERE site = ?) AND minute BETWEEN ? AND ?",
                    site,
                    Math.floorDiv(fromMs, MINUTE_MS),
                    Math.floorDiv(toMs, MINUTE_MS));
            changed(sql, site, fromMs, toMs, true);
        });
    }

    private void changed(Sql sql, String site, long fromMs, long toMs, boolean erased) throws SQLException {
        if (followed) {
            sql.update(
                    "INSERT INTO changes (site, from_ms, to_ms, erased) VALUES (?, ?, ?, ?)",
                    site,
                    fromMs,
                    toMs,
                    erased);
        }
    }

    /** The oldest changes that have not been {@link #taken}. */
    public List<Change> changes(int limit) {
        return database.read(sql -> sql.list(
                "SELECT id, site, from_ms, to_ms, erased FROM changes ORDER BY id LIMIT ?",
                row -> new Change(row.getLong(1), row.getString(2), row.getLong(3), row.getLong(4), row.getBoolean(5)),
                limit));
    }

    public void taken(long upToId) {
        database.change(sql -> sql.update("DELETE FROM changes WHERE id <= ?", upToId));
    }

    public List<TrendPoint.Subject> subjects(String site) {
        return database.read(sql -> sql.list(
                "SELECT kind, floor, name FROM subjects WHERE site = ? ORDER BY kind, floor, name",
                row -> new TrendPoint.Subject(
                        TrendPoint.Subject.Kind.valueOf(row.getString(1)), row.getString(2), row.getString(3)),
                site));
    }

    /** A trend between two times, merged into intervals of this length without losing its extremes. */
    public List<TrendPoint> points(String site, TrendPoint.Subject subject, long fromMs, long toMs, long intervalMs) {
        return database.read(sql -> {
            long id = id(sql, site, subject);
            TreeMap<Long, TrendPoint> merged = new TreeMap<>();
            List<TrendPoint> page =
                    sql.list(POINTS, Trends::point, id, Math.floorDiv(fromMs, MINUTE_MS), toMs / MINUTE_MS, PAGE);
            while (!page.isEmpty()) {
                page.forEach(
                        point -> merged.merge(Math.floorDiv(point.timeMs(), intervalMs), point, TrendPoint::merge));
                page = sql.list(
                        POINTS,
                        Trends::point,
                        id,
                        page.get(page.size() - 1).timeMs() / MINUTE_MS + 1,
                        toMs / MINUTE_MS,
                        PAGE);
            }
            return List.copyOf(merged.values());
        });
    }

    private static long id(Sql sql, String site, TrendPoint.Subject subject) throws SQLException {
        return sql.number(SUBJECT, site, subject.kind().name(), subject.floor(), subject.id());
    }

    private static TrendPoint point(ResultSet row) throws SQLException {
        return new TrendPoint(
                row.getLong(1),
                row.getDouble(2),
                row.getDouble(3),
                row.getDouble(4),
                number(row, 5),
                number(row, 6),
                number(row, 7),
                number(row, 8),
                number(row, 9),
                number(row, 10),
                number(row, 11));
    }

    private static @Nullable Double number(ResultSet row, int column) throws SQLException {
        double value = row.getDouble(column);
        return row.wasNull() ? null : value;
    }
}
