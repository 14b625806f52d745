package org.propwatch.ingest.store;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.propwatch.ingest.reading.Reading;

/** Readings on their way into a table. Many rows go in each statement, which halves the cost of a row. */
final class NewRows {
    private static final int[] ROWS_PER_STATEMENT = {256, 32, 4, 1};
    private static final Map<String, String> STATEMENTS = new ConcurrentHashMap<>();
    private final List<Catalogue.Entry> entries = new ArrayList<>();
    private final List<Reading> readings = new ArrayList<>();

    void add(Catalogue.Entry entry, Reading reading) {
        entries.add(entry);
        readings.add(reading);
    }

    int size() {
        return readings.size();
    }

    /** @param table with its columns, which must be the series, the time and the value */
    void insert(Sql sql, String table) throws SQLException {
        int next = 0;
        for (int rows : ROWS_PER_STATEMENT) {
            while (size() - next >= rows) {
                // With no row that can fail, SQLite need not be ready to undo the statement alone.
                PreparedStatement insert = sql.prepare(STATEMENTS.computeIfAbsent(
                        table + rows,
                        key -> "INSERT OR IGNORE INTO " + table + " VALUES (?, ?, ?)"
                                + ", (?, ?, ?)".repeat(rows - 1)));
                for (int row = 0; row < rows; row++, next++) {
                    insert.setLong(3 * row + 1, entries.get(next).id);
                    insert.setLong(3 * row + 2, readings.get(next).timeMs());
                    insert.setDouble(3 * row + 3, readings.get(next).value());
                }
                insert.executeUpdate();
            }
        }
    }

    /** The same rows with each series together, so that a wide file visits each page of the table once. */
    NewRows bySeries() {
        Map<Catalogue.Entry, List<Reading>> groups = new LinkedHashMap<>();
        for (int i = 0; i < size(); i++) {
            groups.computeIfAbsent(entries.get(i), entry -> new ArrayList<>()).add(readings.get(i));
        }
        NewRows grouped = new NewRows();
        groups.forEach((entry, own) -> own.forEach(reading -> grouped.add(entry, reading)));
        return grouped;
    }

    /** Call once they are in the journal on disk. */
    void remember() {
        for (int i = 0; i < size(); i++) {
            entries.get(i).journalled(readings.get(i).timeMs(), readings.get(i).value());
        }
    }

    Set<Catalogue.Entry> series() {
        return new HashSet<>(entries);
    }
}
