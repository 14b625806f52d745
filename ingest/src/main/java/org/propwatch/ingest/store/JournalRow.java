package org.propwatch.ingest.store;

import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;

/**
 * The readings of one row of the journal, in the order they came. Every reading has a number, and the row has that of its last. Each is its series' id, its time
 * and its value, in 4, 8 and 8 big-endian bytes. This is a stored format: never change it.
 */
final class JournalRow {
    static final String SCHEMA = """
            ALTER TABLE journal RENAME TO old_journal;
            CREATE TABLE journal (seq INTEGER PRIMARY KEY, packed BLOB NOT NULL);
            """;

    private static final int BYTES_EACH = Integer.BYTES + Long.BYTES + Double.BYTES;

    interface Reader {
        void read(long seq, long series, long timeMs, double value) throws SQLException;
    }

    private final ByteBuffer bytes;

    /** @param room the most readings that will be added */
    JournalRow(int room) {
        bytes = ByteBuffer.allocate(BYTES_EACH * room);
    }

    void add(long series, long timeMs, double value) {
        bytes.putInt(Math.toIntExact(series)).putLong(timeMs).putDouble(value + 0.0);
    }

    int size() {
        return bytes.position() / BYTES_EACH;
    }

    /** @param lastSeq the number of the last of these */
    void insert(Sql sql, long lastSeq) throws SQLException {
        if (size() > 0) {
            sql.update("INSERT INTO journal VALUES (?, ?)", lastSeq, Arrays.copyOf(bytes.array(), bytes.position()));
        }
    }

    /** The number of the last reading to be journalled, or 0. */
    static long lastSeq(Sql sql) throws SQLException {
        return sql.number("SELECT max(seq) FROM journal");
    }

    /** Gives the reader the readings after this number, up to a limit. */
    static void read(Sql sql, long afterSeq, long limit, Reader reader) throws SQLException {
        try (ResultSet rows = sql.rows("SELECT seq, packed FROM journal WHERE seq > ? ORDER BY seq", afterSeq)) {
            for (long left = limit; left > 0 && rows.next(); ) {
                long lastSeq = rows.getLong(1);
                ByteBuffer row = ByteBuffer.wrap(rows.getBytes(2));
                int wanted = (int) Math.min(lastSeq - afterSeq, row.capacity() / BYTES_EACH);
                row.position(row.capacity() - wanted * BYTES_EACH);
                for (long seq = lastSeq - wanted + 1; seq <= lastSeq && left > 0; seq++, left--) {
                    reader.read(seq, row.getInt(), row.getLong(), row.getDouble());
                }
            }
        }
    }
}
