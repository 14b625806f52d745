package org.propwatch.deploy.benchmark;

import java.nio.file.Path;
import org.propwatch.ingest.store.Database;

/** Counts the readings in a data folder from its file, without taking the server's word. */
final class StoredReadings {
    private StoredReadings() {}

    static Path file(Path data) {
        return data.resolve("readings.db");
    }

    static long count(Path data) {
        try (Database database = new Database(file(data))) {
            return database.read(
                    sql -> sql.number(
                            "SELECT (SELECT count(*) FROM readings) + (SELECT count(*) FROM journal WHERE seq > (SELECT filed_seq FROM progress)"
                                    + " AND NOT EXISTS (SELECT 1 FROM readings r WHERE r.series = journal.series AND r.time_ms = journal.time_ms))"));
        }
    }

    static void check(Path data, long expected) {
        long found = count(data);
        if (found != expected) {
            throw new IllegalStateException(found + " readings are stored, not " + expected);
        }
    }
}
