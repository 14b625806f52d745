package org.propwatch.deploy.benchmark;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import org.propwatch.ingest.store.Database;
import org.propwatch.ingest.store.Sql;

/** Counts the readings in a data folder from its file, without taking the server's word. */
final class StoredReadings {
    private StoredReadings() {}

    static Path file(Path data) {
        return data.resolve("readings.db");
    }

    static long count(Path data) {
        try (Database database = new Database(file(data))) {
            // The release has a row for each reading.
            return database.read(sql -> sql.number("SELECT count(*) FROM sqlite_master WHERE name = 'blocks'") == 0
                    ? sql.number(
                            "SELECT (SELECT count(*) FROM readings) + (SELECT count(*) FROM journal WHERE seq > (SELECT filed_seq FROM progress))")
                    : packed(sql));
        }
    }

    /** In mid-filing a reading is in both tables. Every sender here goes forwards in time, which shows those that are. */
    private static long packed(Sql sql) throws SQLException {
        sql.update("BEGIN");
        Map<Long, Long> filedToMs = new HashMap<>();
        sql.list(
                        "SELECT series, max(last_ms) FROM blocks GROUP BY series",
                        row -> Map.entry(row.getLong(1), row.getLong(2)))
                .forEach(series -> filedToMs.put(series.getKey(), series.getValue()));
        long count = sql.number("SELECT sum(count) FROM blocks");
        for (byte[] row : sql.list("SELECT packed FROM journal", found -> found.getBytes(1))) {
            for (ByteBuffer bytes = ByteBuffer.wrap(row); bytes.hasRemaining(); bytes.getDouble()) {
                long filedMs = filedToMs.getOrDefault((long) bytes.getInt(), Long.MIN_VALUE);
                count += bytes.getLong() > filedMs ? 1 : 0;
            }
        }
        sql.update("COMMIT");
        return count;
    }

    static void check(Path data, long expected) {
        long found = count(data);
        if (found != expected) {
            throw new IllegalStateException(found + " readings are stored, not " + expected);
        }
    }
}
