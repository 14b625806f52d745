package org.propwatch.ingest.store;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.reading.Reading;
import org.propwatch.ingest.reading.TimedValues;

/** Finds the value that a channel already has at a time, for the store's writer. Only a reading that is not the newest costs a query. */
final class FirstValues {
    private static final class Known {
        long newestMs;
        /** Nothing is filed from the one time until before the other, so a backlog asks once for each gap. */
        long gapFromMs;

        long gapToMs;

        @Nullable
        TimedValues uncommitted;
    }

    private final IdentityHashMap<Catalogue.Entry, Known> known = new IdentityHashMap<>();
    private final List<Known> touched = new ArrayList<>();

    /** Null if there is none. A reading that was dated in the future is never used, so it does not stand in the way of one that is. */
    @Nullable
    Reading at(Sql sql, Catalogue.Entry entry, long timeMs) throws SQLException {
        for (Catalogue.Entry other : entry.ofChannel) {
            double value = other.series.ahead() && !entry.series.ahead() ? Double.NaN : value(sql, other, timeMs);
            if (!Double.isNaN(value)) {
                return other.reading(timeMs, value);
            }
        }
        return null;
    }

    /** Whether the channel has nothing later, bar readings dated in the future. */
    boolean isNewest(Sql sql, Catalogue.Entry entry, long timeMs) throws SQLException {
        for (Catalogue.Entry other : entry.ofChannel) {
            if (!other.series.ahead() && of(sql, other).newestMs > timeMs) {
                return false;
            }
        }
        return true;
    }

    void add(Sql sql, Catalogue.Entry entry, Reading reading) throws SQLException {
        Known series = of(sql, entry);
        series.newestMs = Math.max(series.newestMs, reading.timeMs());
        if (series.uncommitted == null) {
            series.uncommitted = new TimedValues();
            touched.add(series);
        }
        series.uncommitted.add(reading.timeMs(), reading.value());
    }

    /** What was added is now in the journal, or has been rolled back. */
    void endCommit() {
        touched.forEach(series -> series.uncommitted = null);
        touched.clear();
    }

    /** The table of readings has gained some of this series. */
    void filed(Catalogue.Entry entry) {
        Known series = known.get(entry);
        if (series != null) {
            series.gapToMs = series.gapFromMs;
        }
    }

    private double value(Sql sql, Catalogue.Entry entry, long timeMs) throws SQLException {
        Known series = of(sql, entry);
        if (timeMs > series.newestMs) {
            return Double.NaN;
        }
        if (timeMs < series.gapFromMs || timeMs >= series.gapToMs) {
            Optional<Reading> next = sql.first(
                    "SELECT time_ms, value FROM readings WHERE series = ? AND time_ms >= ? ORDER BY time_ms LIMIT 1",
                    row -> entry.reading(row.getLong(1), row.getDouble(2)),
                    entry.id,
                    timeMs);
            series.gapFromMs = timeMs;
            series.gapToMs = next.map(Reading::timeMs).orElse(Long.MAX_VALUE);
            if (series.gapToMs == timeMs) {
                return next.orElseThrow().value();
            }
        }
        double value = entry.unfiledAt(timeMs);
        return Double.isNaN(value) && series.uncommitted != null ? series.uncommitted.at(timeMs) : value;
    }

    private Known of(Sql sql, Catalogue.Entry entry) throws SQLException {
        Known series = known.get(entry);
        if (series == null) {
            long filedMs = sql.first(
                            "SELECT time_ms FROM readings WHERE series = ? ORDER BY time_ms DESC LIMIT 1",
                            row -> row.getLong(1),
                            entry.id)
                    .orElse(Long.MIN_VALUE);
            series = new Known();
            series.newestMs = entry.unfiled(Long.MIN_VALUE, Long.MAX_VALUE, 1, true).stream()
                    .mapToLong(Reading::timeMs)
                    .reduce(filedMs, Math::max);
            known.put(entry, series);
        }
        return series;
    }
}
