package org.propwatch.ingest.store;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.reading.Reading;
import org.propwatch.ingest.reading.TimedValues;
import org.sqlite.SQLiteErrorCode;

/**
 * The filed readings. Those of a series are packed, in order of time, into blocks that do not overlap. SQLite spends far more on
 * a row than on the bytes in it, so a row for each reading would set the pace of every import.
 *
 * <p>Whoever reads a damaged block is refused, so that no result rests on it. The writer leaves it as it is and files around it, so that it holds up no other reading.
 */
final class Blocks {
    static final String SCHEMA = """
            CREATE TABLE blocks (
                id INTEGER PRIMARY KEY, series INTEGER NOT NULL, last_ms INTEGER NOT NULL, count INTEGER NOT NULL, packed BLOB NOT NULL);
            CREATE UNIQUE INDEX blocks_in_order ON blocks (series, last_ms);
            """;

    /** Four such blocks fit in a page. */
    private static final int MOST_READINGS = 90;

    private static final String OF_SERIES = "SELECT id, last_ms, packed FROM blocks WHERE series = ?1";
    private static final String FORWARDS = OF_SERIES + " AND last_ms >= ?2 ORDER BY last_ms";
    private static final String BACKWARDS = OF_SERIES
            + " AND last_ms <= coalesce((SELECT min(last_ms) FROM blocks WHERE series = ?1 AND last_ms >= ?2), ?2) ORDER BY last_ms DESC";

    /** Every filed reading of a series between two times, both included. */
    record Stretch(long fromMs, long toMs, TimedValues readings) {
        static final Stretch NONE = new Stretch(0, -1, new TimedValues());

        boolean covers(long timeMs) {
            return fromMs <= timeMs && timeMs <= toMs;
        }

        /** The part before its first reading, which takes no memory to keep. */
        Stretch gap() {
            return readings.size() == 0
                    ? this
                    : fromMs == readings.timeMs(0) ? NONE : new Stretch(fromMs, readings.timeMs(0) - 1, NONE.readings);
        }
    }

    /** @param readings none if it is damaged */
    private record Block(long id, long lastMs, TimedValues readings) {
        static Block of(ResultSet row) throws SQLException {
            TimedValues readings = Packing.unpack(row.getBytes(3));
            return new Block(row.getLong(1), row.getLong(2), readings != null ? readings : Stretch.NONE.readings);
        }

        boolean isDamaged() {
            return readings.size() == 0;
        }

        TimedValues whole(Catalogue.Entry entry) throws SQLException {
            if (isDamaged()) {
                throw new SQLException(
                        "the readings of " + entry.series.channel() + " on site " + entry.series.site() + " up to "
                                + Instant.ofEpochMilli(lastMs) + " fail their checksum",
                        null,
                        SQLiteErrorCode.SQLITE_CORRUPT.code);
            }
            return readings;
        }
    }

    private Blocks() {}

    /** The first readings in the range, both ends included, oldest first. */
    static List<Reading> first(Sql sql, Catalogue.Entry series, long fromMs, long toMs, int limit) throws SQLException {
        List<Reading> found = new ArrayList<>();
        try (ResultSet rows = sql.rows(FORWARDS, series.id, fromMs)) {
            for (long reachedMs = Long.MIN_VALUE; reachedMs < toMs && found.size() < limit && rows.next(); ) {
                Block block = Block.of(rows);
                TimedValues readings = block.whole(series);
                int to = readings.countBefore(toMs, true);
                for (int i = readings.countBefore(fromMs, false); i < to && found.size() < limit; i++) {
                    found.add(series.reading(readings.timeMs(i), readings.value(i)));
                }
                reachedMs = block.lastMs();
            }
        }
        return found;
    }

    /** The last readings up to and including a time, oldest first. */
    static List<Reading> last(Sql sql, Catalogue.Entry series, long toMs, int limit) throws SQLException {
        List<Reading> found = new ArrayList<>();
        try (ResultSet rows = sql.rows(BACKWARDS, series.id, toMs)) {
            while (found.size() < limit && rows.next()) {
                TimedValues readings = Block.of(rows).whole(series);
                for (int i = readings.countBefore(toMs, true) - 1; i >= 0 && found.size() < limit; i--) {
                    found.add(series.reading(readings.timeMs(i), readings.value(i)));
                }
            }
        }
        Collections.reverse(found);
        return found;
    }

    /** {@link Long#MIN_VALUE} if the series has none. */
    static long newestMs(Sql sql, long series) throws SQLException {
        return lastBeforeMs(sql, series, Long.MAX_VALUE);
    }

    /** A stretch that covers this time, from the end of one block to the end of the next. */
    static Stretch around(Sql sql, long series, long timeMs) throws SQLException {
        long fromMs = lastBeforeMs(sql, series, timeMs) + 1;
        Block block = one(sql, FORWARDS, series, timeMs);
        return block == null
                ? new Stretch(fromMs, Long.MAX_VALUE, Stretch.NONE.readings)
                : new Stretch(fromMs, block.lastMs(), block.readings);
    }

    /** Files readings, in any order. Where a time comes twice, or is filed already, the first value stays. */
    static void add(Sql sql, long series, TimedValues added) throws SQLException {
        TimedValues news = added.ascending();
        for (int from = 0; from < news.size(); ) {
            Block within = one(sql, FORWARDS, series, news.timeMs(from));
            int to = within == null ? news.size() : news.countBefore(within.lastMs(), true);
            Block old = within != null ? within : one(sql, BACKWARDS, series, Long.MAX_VALUE);
            // The time that a damaged block ends at is known to be filed.
            boolean filed = within != null && within.isDamaged() && news.timeMs(to - 1) == within.lastMs;
            TimedValues all =
                    merged(old == null ? Stretch.NONE.readings : old.readings, news, from, filed ? to - 1 : to);
            // The newest block goes on filling. Any other is split evenly, so that late readings leave no crumbs.
            replace(sql, series, old, all, within == null ? MOST_READINGS : shareOf(all.size()));
            from = to;
        }
    }

    /** Deletes the readings at these times, and returns how many there were. */
    static int remove(Sql sql, long series, Set<Long> timesMs) throws SQLException {
        int removed = 0;
        long doneMs = Long.MIN_VALUE;
        for (long timeMs : timesMs.stream().sorted().toList()) {
            Block block = timeMs > doneMs ? one(sql, FORWARDS, series, timeMs) : null;
            if (block != null) {
                TimedValues left = new TimedValues();
                for (int i = 0; i < block.readings.size(); i++) {
                    if (!timesMs.contains(block.readings.timeMs(i))) {
                        left.add(block.readings.timeMs(i), block.readings.value(i));
                    }
                }
                replace(sql, series, block, left, MOST_READINGS);
                removed += block.readings.size() - left.size();
                doneMs = block.lastMs();
            }
        }
        return removed;
    }

    private static int shareOf(int readings) {
        int blocks = Math.max(1, (readings + MOST_READINGS - 1) / MOST_READINGS);
        return (readings + blocks - 1) / blocks;
    }

    private static TimedValues merged(TimedValues old, TimedValues news, int from, int to) {
        TimedValues all = new TimedValues(old.size() + to - from);
        for (int i = 0, next = from; i < old.size() || next < to; ) {
            if (next == to || (i < old.size() && old.timeMs(i) <= news.timeMs(next))) {
                next += next < to && old.timeMs(i) == news.timeMs(next) ? 1 : 0;
                all.add(old.timeMs(i), old.value(i++));
            } else {
                all.add(news.timeMs(next), news.value(next++));
            }
        }
        return all;
    }

    /** The first new block takes the old one's row, so that the table is left with no hole. */
    private static void replace(Sql sql, long series, @Nullable Block old, TimedValues readings, int perBlock)
            throws SQLException {
        Long freed = old == null || old.isDamaged() ? null : old.id;
        if (freed != null) {
            sql.update("DELETE FROM blocks WHERE id = ?", freed);
        }
        PreparedStatement insert = sql.prepare("INSERT INTO blocks VALUES (?, ?, ?, ?, ?)");
        for (int from = 0; from < readings.size(); from += perBlock) {
            int to = Math.min(readings.size(), from + perBlock);
            insert.setObject(1, from == 0 ? freed : null);
            insert.setLong(2, series);
            insert.setLong(3, readings.timeMs(to - 1));
            insert.setInt(4, to - from);
            insert.setBytes(5, Packing.pack(readings, from, to));
            insert.executeUpdate();
        }
    }

    private static long lastBeforeMs(Sql sql, long series, long timeMs) throws SQLException {
        return sql.first(
                        "SELECT last_ms FROM blocks WHERE series = ? AND last_ms < ? ORDER BY last_ms DESC LIMIT 1",
                        row -> row.getLong(1),
                        series,
                        timeMs)
                .orElse(Long.MIN_VALUE);
    }

    private static @Nullable Block one(Sql sql, String query, long series, long timeMs) throws SQLException {
        try (ResultSet rows = sql.rows(query, series, timeMs)) {
            return rows.next() ? Block.of(rows) : null;
        }
    }
}
