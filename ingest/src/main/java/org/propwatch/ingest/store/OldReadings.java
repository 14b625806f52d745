package org.propwatch.ingest.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import org.propwatch.ingest.reading.TimedValues;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Moves the readings of formats 1 and 2, which had a row each, into {@link Blocks} and {@link JournalRow}s. Each slice is a transaction that frees the pages for the next, so it
 * needs little disk, and a start that is cut short carries on from there.
 */
final class OldReadings {
    private static final Logger LOG = LoggerFactory.getLogger(OldReadings.class);
    private static final int READINGS_PER_SLICE = 200_000;
    private static final int SLICES_PER_REPORT = 25;

    private OldReadings() {}

    static void pack(Database database) {
        pack(database, "old_journal", OldReadings::packJournalSlice);
        pack(database, "readings", OldReadings::packSlice);
    }

    /** @param slice says whether there may be more */
    private static void pack(Database database, String table, Database.Query<Boolean> slice) {
        if (database.read(sql -> sql.number("SELECT count(*) FROM sqlite_master WHERE name = ?", table)) > 0) {
            for (long slices = 1; database.write(slice); slices++) {
                if (slices % SLICES_PER_REPORT == 0) {
                    LOG.info(
                            "Bringing the readings up to date: {} million so far",
                            slices * READINGS_PER_SLICE / 1_000_000);
                }
            }
            database.change(sql -> sql.script("DROP TABLE " + table));
        }
    }

    /** Each reading keeps its number, by which filing and the archive know how far they have got. */
    private static boolean packJournalSlice(Sql sql) throws SQLException {
        JournalRow packed = new JournalRow(READINGS_PER_SLICE);
        long lastSeq = 0;
        try (ResultSet rows = sql.rows(
                "SELECT seq, series, time_ms, value FROM old_journal ORDER BY seq LIMIT ?", READINGS_PER_SLICE)) {
            while (rows.next() && (packed.size() == 0 || rows.getLong(1) == lastSeq + 1)) {
                lastSeq = rows.getLong(1);
                packed.add(rows.getLong(2), rows.getLong(3), rows.getDouble(4));
            }
        }
        packed.insert(sql, lastSeq);
        return sql.update("DELETE FROM old_journal WHERE seq <= ?", lastSeq) > 0;
    }

    private static boolean packSlice(Sql sql) throws SQLException {
        for (int room = READINGS_PER_SLICE; room > 0; ) {
            long series = sql.number("SELECT min(series) FROM readings");
            TimedValues readings = new TimedValues();
            try (ResultSet rows = sql.rows(
                    "SELECT time_ms, value FROM readings WHERE series = ? ORDER BY time_ms LIMIT ?", series, room)) {
                while (rows.next()) {
                    readings.add(rows.getLong(1), rows.getDouble(2));
                }
            }
            if (readings.size() == 0) {
                return false;
            }
            sql.update(
                    "DELETE FROM readings WHERE series = ? AND time_ms <= ?",
                    series,
                    readings.timeMs(readings.size() - 1));
            Blocks.add(sql, series, readings);
            room -= readings.size();
        }
        return true;
    }
}
