package org.propwatch.ingest.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.reading.Reading;

/**
 * The readings that an archive has yet to take, read from a durable cursor. The journal is the queue: its rows stay until
 * the cursor has passed them. Whatever was filed while no archive was following is taken from the main table first.
 */
public final class ArchiveQueue {
    /** @param ahead whether it was dated in the future when it arrived */
    public record Entry(String site, Reading reading, boolean ahead) {}

    /** @param taken moves the cursor past these entries */
    public record Batch(List<Entry> entries, Runnable taken) {}

    private record Placed(long position, Entry entry) {}

    private static final String FIELDS = "s.site, s.channel, s.unit, s.ahead, r.time_ms, r.value";

    private final Database database;
    private final Catalogue catalogue;
    private final Map<String, Long> expiredBeforeMs = new ConcurrentHashMap<>();
    private volatile @Nullable Archive archive;

    ArchiveQueue(Database database, Catalogue catalogue) {
        this.database = database;
        this.catalogue = catalogue;
        database.read(sql -> sql.list(
                        "SELECT site, before_ms FROM expired", row -> Map.entry(row.getString(1), row.getLong(2))))
                .forEach(site -> expiredBeforeMs.put(site.getKey(), site.getValue()));
    }

    /** From now on the journal keeps what the archive has not taken, and expired readings are fetched from it. */
    public void follow(Archive follower) {
        archive = follower;
    }

    @Nullable
    Archive archive() {
        return archive;
    }

    long expiredBeforeMs(String site) {
        return expiredBeforeMs.getOrDefault(site, Long.MIN_VALUE);
    }

    /** The next readings to archive; none if it is up to date. */
    public Batch next(int limit) {
        long[] missed = database.read(sql -> sql.first(
                        "SELECT missed_series, missed_ms FROM progress WHERE missed_series IS NOT NULL",
                        row -> new long[] {row.getLong(1), row.getLong(2)}))
                .orElse(null);
        if (missed != null) {
            List<Placed> rows = database.read(sql -> sql.list(
                    "SELECT r.series, " + FIELDS + " FROM readings r JOIN series s ON s.id = r.series"
                            + " WHERE (r.series, r.time_ms) > (?, ?) ORDER BY r.series, r.time_ms LIMIT ?",
                    ArchiveQueue::placed,
                    missed[0],
                    missed[1],
                    limit));
            if (!rows.isEmpty()) {
                Placed last = rows.get(rows.size() - 1);
                return batch(
                        rows,
                        "UPDATE progress SET missed_series = ?, missed_ms = ?",
                        last.position,
                        last.entry.reading.timeMs());
            }
            database.change(sql -> sql.update("UPDATE progress SET missed_series = NULL"));
        }
        List<Placed> rows = database.read(sql -> sql.list(
                "SELECT r.seq, " + FIELDS + " FROM journal r JOIN series s ON s.id = r.series"
                        + " WHERE r.seq > (SELECT archived_seq FROM progress) ORDER BY r.seq LIMIT ?",
                ArchiveQueue::placed,
                limit));
        return batch(
                rows, "UPDATE progress SET archived_seq = ?", rows.isEmpty() ? 0 : rows.get(rows.size() - 1).position);
    }

    /** The archive keeps the last value written for a time and this store the first, so a batch is sent newest first. */
    private Batch batch(List<Placed> rows, String update, Object... arguments) {
        List<Entry> entries = new ArrayList<>(rows.stream().map(Placed::entry).toList());
        Collections.reverse(entries);
        return new Batch(entries, () -> database.change(sql -> sql.update(update, arguments)));
    }

    /** Roughly how many readings are waiting in the journal. */
    public long waiting() {
        return database.read(sql ->
                sql.number("SELECT max(0, (SELECT coalesce(max(seq), 0) FROM journal) - archived_seq) FROM progress"));
    }

    /**
     * Deletes a site's local readings from before a time, if everything filed has been archived. A few readings round
     * each of some times stay, as do some whole channels, so that live alarms never depend on the archive.
     *
     * @return the number deleted
     */
    public long expire(String site, long beforeMs, Collection<Long> keptTimesMs, Set<String> keptChannels) {
        long deleted = 0;
        for (Catalogue.Entry entry :
                catalogue.of(site).values().stream().flatMap(List::stream).toList()) {
            if (!keptChannels.contains(entry.series.channel())) {
                deleted += database.write(sql -> {
                    if (sql.number("SELECT archived_seq >= filed_seq AND missed_series IS NULL FROM progress") == 0) {
                        return 0;
                    }
                    sql.update(
                            "INSERT INTO expired VALUES (?1, ?2) ON CONFLICT (site) DO UPDATE SET before_ms = max(before_ms, ?2)",
                            site,
                            beforeMs);
                    expiredBeforeMs.merge(site, beforeMs, Math::max);
                    return delete(sql, entry.id, beforeMs, keptTimesMs);
                });
            }
        }
        return deleted;
    }

    private static int delete(Sql sql, long series, long beforeMs, Collection<Long> keptTimesMs) throws SQLException {
        Set<Long> kept = new HashSet<>();
        for (long ms : Stream.concat(keptTimesMs.stream().filter(time -> time < beforeMs), Stream.of(beforeMs))
                .toList()) {
            kept.addAll(sql.list(
                    "SELECT time_ms FROM readings WHERE series = ? AND time_ms <= ? ORDER BY time_ms DESC LIMIT 16",
                    row -> row.getLong(1),
                    series,
                    ms));
            kept.addAll(sql.list(
                    "SELECT time_ms FROM readings WHERE series = ? AND time_ms > ? ORDER BY time_ms LIMIT 4",
                    row -> row.getLong(1),
                    series,
                    ms));
        }
        return sql.update(
                "DELETE FROM readings WHERE series = ? AND time_ms < ? AND time_ms NOT IN (SELECT value FROM json_each(?))",
                series,
                beforeMs,
                kept.toString());
    }

    private static Placed placed(ResultSet row) throws SQLException {
        return new Placed(
                row.getLong(1),
                new Entry(
                        row.getString(2),
                        new Reading(row.getString(3), row.getLong(6), row.getDouble(7), row.getString(4)),
                        row.getBoolean(5)));
    }
}
