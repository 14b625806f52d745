package org.propwatch.ingest.store;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.reading.Reading;
import org.propwatch.ingest.reading.TimedValues;

/** Finds the value that a channel already has at a time, for the store's writer. Only a reading that is not the newest costs a query. */
final class FirstValues {
    private static final class Known {
        long newestMs;
        /** What was last looked up. Between commits only its gap is kept, so a backlog asks once for each gap. */
        Blocks.Stretch filed = Blocks.Stretch.NONE;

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
        for (Known series : touched) {
            series.uncommitted = null;
            series.filed = series.filed.gap();
        }
        touched.clear();
    }

    /** The blocks have gained some of this series. */
    void filed(Catalogue.Entry entry) {
        Known series = known.get(entry);
        if (series != null) {
            series.filed = Blocks.Stretch.NONE;
        }
    }

    private double value(Sql sql, Catalogue.Entry entry, long timeMs) throws SQLException {
        Known series = of(sql, entry);
        if (timeMs > series.newestMs) {
            return Double.NaN;
        }
        if (!series.filed.covers(timeMs)) {
            series.filed = Blocks.around(sql, entry.id, timeMs);
            touched.add(series);
        }
        double value = series.filed.readings().at(timeMs);
        value = Double.isNaN(value) ? entry.unfiledAt(timeMs) : value;
        return Double.isNaN(value) && series.uncommitted != null ? series.uncommitted.at(timeMs) : value;
    }

    private Known of(Sql sql, Catalogue.Entry entry) throws SQLException {
        Known series = known.get(entry);
        if (series == null) {
            long filedMs = Blocks.newestMs(sql, entry.id);
            series = new Known();
            series.newestMs = entry.unfiled(Long.MIN_VALUE, Long.MAX_VALUE, 1, true).stream()
                    .mapToLong(Reading::timeMs)
                    .reduce(filedMs, Math::max);
            known.put(entry, series);
        }
        return series;
    }
}
