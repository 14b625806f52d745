package org.propwatch.ingest.store;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.reading.Conflict;
import org.propwatch.ingest.reading.Reading;

/** The table of values that came for a channel and time after a different one. They never expire, and are not archived. */
final class Conflicts {
    static final String SCHEMA = """
            CREATE TABLE conflicts (
                series INTEGER NOT NULL, time_ms INTEGER NOT NULL, value REAL NOT NULL, arrived_ms INTEGER NOT NULL,
                as_newest INTEGER NOT NULL, PRIMARY KEY (series, time_ms, value)) WITHOUT ROWID;
            """;

    /** @param asNewest whether a live sender gave it with its channel's newest time */
    record Added(Catalogue.Entry entry, Reading reading, long arrivedMs, boolean asNewest) {
        /** Call once it is on disk. */
        void count(Catalogue catalogue) {
            catalogue.conflictedSites.add(entry.series.site());
            Catalogue.Conflicted old = entry.conflicted != null
                    ? entry.conflicted
                    : new Catalogue.Conflicted(0, Long.MAX_VALUE, Long.MIN_VALUE, reading, Long.MIN_VALUE, 0);
            entry.conflicted = new Catalogue.Conflicted(
                    old.count() + 1,
                    Math.min(old.fromMs(), reading.timeMs()),
                    Math.max(old.toMs(), reading.timeMs()),
                    reading,
                    asNewest ? reading.timeMs() : old.stoppedMs(),
                    asNewest ? arrivedMs : old.heardMs());
        }
    }

    /** An error mark at either end must not hide the highest real value. */
    private static final int FROM_EACH_END = 4;

    private static final String AT = "SELECT value FROM conflicts WHERE series = ? AND time_ms = ? ORDER BY value";

    private Conflicts() {}

    static void load(Sql sql, Catalogue catalogue) throws SQLException {
        for (long id : sql.list("SELECT DISTINCT series FROM conflicts", row -> row.getLong(1))) {
            Catalogue.Entry entry = catalogue.get(id);
            catalogue.conflictedSites.add(entry.series.site());
            Reading last = sql.first(
                            "SELECT time_ms, value, max(arrived_ms) FROM conflicts WHERE series = ?",
                            row -> entry.reading(row.getLong(1), row.getDouble(2)),
                            id)
                    .orElseThrow();
            long[] stopped = sql.first(
                            "SELECT time_ms, arrived_ms FROM conflicts WHERE series = ? AND as_newest ORDER BY time_ms DESC, arrived_ms DESC LIMIT 1",
                            row -> new long[] {row.getLong(1), row.getLong(2)},
                            id)
                    .orElse(new long[] {Long.MIN_VALUE, 0});
            entry.conflicted = sql.first(
                            "SELECT count(*), min(time_ms), max(time_ms) FROM conflicts WHERE series = ?",
                            row -> new Catalogue.Conflicted(
                                    row.getLong(1), row.getLong(2), row.getLong(3), last, stopped[0], stopped[1]),
                            id)
                    .orElseThrow();
        }
    }

    /** False if that value is there already. */
    static boolean insert(Sql sql, Added added) throws SQLException {
        return sql.update(
                        "INSERT OR IGNORE INTO conflicts VALUES (?, ?, ?, ?, ?)",
                        added.entry.id,
                        added.reading.timeMs(),
                        added.reading.value(),
                        added.arrivedMs,
                        added.asNewest)
                > 0;
    }

    /** @param all whether every value is wanted, rather than the lowest and highest few */
    static @Nullable Conflict at(
            Database database, List<Catalogue.Entry> channel, boolean withAhead, long timeMs, boolean all) {
        List<Reading> others = new ArrayList<>(0);
        Long heardMs = null;
        for (Catalogue.Entry entry : channel) {
            Catalogue.Conflicted known = entry.conflicted;
            if (known == null
                    || timeMs < known.fromMs()
                    || timeMs > known.toMs()
                    || (entry.series.ahead() && !withAhead)) {
                continue;
            }
            Sql.RowMapper<Reading> reading = row -> entry.reading(timeMs, row.getDouble(1));
            List<Reading> lowest = database.read(
                    sql -> sql.list(AT + " LIMIT ?", reading, entry.id, timeMs, all ? -1 : FROM_EACH_END));
            others.addAll(lowest);
            if (!all && lowest.size() == FROM_EACH_END) {
                others.addAll(
                        database.read(sql -> sql.list(AT + " DESC LIMIT ?", reading, entry.id, timeMs, FROM_EACH_END)));
            }
            if (known.stoppedMs() == timeMs) {
                heardMs = Math.max(known.heardMs(), heardMs == null ? Long.MIN_VALUE : heardMs);
            }
        }
        return others.isEmpty() ? null : new Conflict(others.stream().distinct().toList(), heardMs);
    }
}
