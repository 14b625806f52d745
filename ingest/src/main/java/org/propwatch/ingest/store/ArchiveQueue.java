package org.propwatch.ingest.store;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.reading.Reading;

/**
 * The readings that an archive has yet to take, read from a durable cursor. The journal is the queue: its rows stay until
 * the cursor has passed them. Whatever was filed while no archive was following is taken from the blocks first.
 */
public final class ArchiveQueue {
    /** @param ahead whether it was dated in the future when it arrived */
    public record Entry(String site, Reading reading, boolean ahead) {}

    /** @param taken moves the cursor past these entries */
    public record Batch(List<Entry> entries, Runnable taken) {}

    private record Placed(long position, Entry entry) {}

    private static final int CHECKED_AT_ONCE = 5000;
    private static final long BRIEFLY_MS = 2000;
    private static final long LEFT_ALONE_NS = TimeUnit.MINUTES.toNanos(1);

    private final Database database;
    private final Catalogue catalogue;
    private final Map<String, Long> expiredBeforeMs = new ConcurrentHashMap<>();
    private volatile @Nullable Archive archive;
    private volatile long failedNs = System.nanoTime() - LEFT_ALONE_NS;

    ArchiveQueue(Database database, Catalogue catalogue) {
        this.database = database;
        this.catalogue = catalogue;
        database.migrate(
                "folder",
                List.of(
                        "CREATE TABLE folder (id TEXT NOT NULL); INSERT INTO folder VALUES (lower(hex(randomblob(8))));"));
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

    /** Asks for live alarms, which cannot wait. After a failure the archive is left alone for a while, and gives nothing. */
    List<Reading> askBriefly(Supplier<List<Reading>> question) {
        if (System.nanoTime() - failedNs < LEFT_ALONE_NS) {
            return List.of();
        }
        try {
            return CompletableFuture.supplyAsync(question, job -> {
                        Thread thread = new Thread(job, "archive query");
                        thread.setDaemon(true);
                        thread.start();
                    })
                    .orTimeout(BRIEFLY_MS, TimeUnit.MILLISECONDS)
                    .join();
        } catch (CompletionException e) {
            failedNs = System.nanoTime();
            return List.of();
        }
    }

    long expiredBeforeMs(String site) {
        return expiredBeforeMs.getOrDefault(site, Long.MIN_VALUE);
    }

    /** Tells this data folder from others that share an archive. */
    public String folderId() {
        return database.read(sql -> sql.first("SELECT id FROM folder", row -> row.getString(1)))
                .orElseThrow();
    }

    /** Makes everything that is held here wait to be archived again. */
    public void rewind() {
        database.change(sql -> sql.update(
                "UPDATE progress SET missed_series = 0, missed_ms = 0, archived_seq = min(archived_seq, filed_seq)"));
    }

    /** The next readings to archive; none if it is up to date. */
    public Batch next(int limit) {
        long[] missed = database.read(sql -> sql.first(
                        "SELECT missed_series, missed_ms FROM progress WHERE missed_series IS NOT NULL",
                        row -> new long[] {row.getLong(1), row.getLong(2)}))
                .orElse(null);
        if (missed != null) {
            List<Placed> rows = database.read(sql -> filedAfter(sql, missed[0], missed[1], limit));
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
        List<Placed> rows = database.read(sql -> journalled(sql, limit));
        return batch(
                rows, "UPDATE progress SET archived_seq = ?", rows.isEmpty() ? 0 : rows.get(rows.size() - 1).position);
    }

    /** In order of series, and then of time. */
    private List<Placed> filedAfter(Sql sql, long series, long timeMs, int limit) throws SQLException {
        List<Placed> rows = new ArrayList<>();
        for (Catalogue.Entry entry : catalogue.from(series)) {
            long fromMs = entry.id == series ? timeMs + 1 : Long.MIN_VALUE;
            Blocks.first(sql, entry, fromMs, Long.MAX_VALUE, limit - rows.size())
                    .forEach(reading -> rows.add(placed(entry.id, entry, reading)));
            if (rows.size() == limit) {
                break;
            }
        }
        return rows;
    }

    private List<Placed> journalled(Sql sql, int limit) throws SQLException {
        record Row(long seq, Catalogue.Entry entry, long timeMs, double value) {}
        List<Row> rows = new ArrayList<>();
        JournalRow.read(
                sql,
                sql.number("SELECT archived_seq FROM progress"),
                limit,
                (seq, series, timeMs, value) -> rows.add(new Row(seq, catalogue.get(series), timeMs, value)));
        Map<Long, Blocks.Stretch> filed = new HashMap<>();
        List<Placed> placed = new ArrayList<>();
        for (Row row : rows) {
            double first = firstValue(sql, row.entry, row.timeMs, filed);
            placed.add(
                    placed(row.seq, row.entry, row.entry.reading(row.timeMs, Double.isNaN(first) ? row.value : first)));
        }
        return placed;
    }

    /** The archive keeps the last value written for a time and this store the first, so a repeat in a format 1 journal is sent with the first's value. */
    private static double firstValue(Sql sql, Catalogue.Entry entry, long timeMs, Map<Long, Blocks.Stretch> filed)
            throws SQLException {
        double unfiled = entry.unfiledAt(timeMs);
        Blocks.Stretch stretch = filed.getOrDefault(entry.id, Blocks.Stretch.NONE);
        // If it is in neither, it has been filed since the last look.
        if (!stretch.covers(timeMs)
                || (Double.isNaN(unfiled) && Double.isNaN(stretch.readings().at(timeMs)))) {
            stretch = Blocks.around(sql, entry.id, timeMs);
            filed.put(entry.id, stretch);
        }
        double value = stretch.readings().at(timeMs);
        return Double.isNaN(value) ? unfiled : value;
    }

    private Batch batch(List<Placed> rows, String update, Object... arguments) {
        List<Entry> entries = rows.stream().map(Placed::entry).toList();
        return new Batch(entries, () -> database.change(sql -> sql.update(update, arguments)));
    }

    /** Roughly how many readings are waiting in the journal. */
    public long waiting() {
        return database.read(sql ->
                sql.number("SELECT max(0, (SELECT coalesce(max(seq), 0) FROM journal) - archived_seq) FROM progress"));
    }

    /**
     * Deletes a site's local readings from before a time, each only once the archive has given it back. Those that it lacks are sent
     * again, for next time. A few readings round
     * each of some times stay, as do some whole channels, so that live alarms never depend on the archive.
     *
     * @return the number deleted
     */
    public long expire(String site, long beforeMs, Collection<Long> keptTimesMs, Set<String> keptChannels) {
        Archive holder = archive;
        if (holder == null
                || database.read(sql ->
                                sql.number("SELECT archived_seq >= filed_seq AND missed_series IS NULL FROM progress"))
                        == 0) {
            return 0;
        }
        long deleted = 0;
        for (Catalogue.Entry entry :
                catalogue.of(site).values().stream().flatMap(List::stream).toList()) {
            if (!keptChannels.contains(entry.series.channel())) {
                if (expiredBeforeMs(site) < beforeMs) {
                    database.change(sql -> sql.update("INSERT OR REPLACE INTO expired VALUES (?, ?)", site, beforeMs));
                    expiredBeforeMs.put(site, beforeMs);
                }
                deleted +=
                        expire(holder, entry, beforeMs, database.read(sql -> kept(sql, entry, beforeMs, keptTimesMs)));
            }
        }
        return deleted;
    }

    private long expire(Archive holder, Catalogue.Entry entry, long beforeMs, Set<Long> keptMs) {
        Series series = entry.series;
        long deleted = 0;
        for (List<Reading> page = page(entry, Long.MIN_VALUE, beforeMs);
                !page.isEmpty();
                page = page(entry, page.get(page.size() - 1).timeMs(), beforeMs)) {
            List<Reading> due = page.stream()
                    .filter(reading -> !keptMs.contains(reading.timeMs()))
                    .toList();
            if (due.isEmpty()) {
                continue;
            }
            Set<Reading> held = new HashSet<>(holder.find(
                    series.site(),
                    series.channel(),
                    series.ahead(),
                    due.get(0).timeMs(),
                    due.get(due.size() - 1).timeMs(),
                    2 * CHECKED_AT_ONCE,
                    false));
            Set<Long> seenMs =
                    due.stream().filter(held::contains).map(Reading::timeMs).collect(Collectors.toSet());
            deleted += database.write(sql -> Blocks.remove(sql, entry.id, seenMs));
            holder.keep(due.stream()
                    .filter(reading -> !held.contains(reading))
                    .map(reading -> new Entry(series.site(), reading, series.ahead()))
                    .toList());
        }
        return deleted;
    }

    private List<Reading> page(Catalogue.Entry entry, long afterMs, long beforeMs) {
        return database.read(sql -> Blocks.first(sql, entry, afterMs + 1, beforeMs - 1, CHECKED_AT_ONCE));
    }

    private static Set<Long> kept(Sql sql, Catalogue.Entry series, long beforeMs, Collection<Long> keptTimesMs)
            throws SQLException {
        Set<Long> kept = new HashSet<>();
        for (long ms : Stream.concat(keptTimesMs.stream().filter(time -> time < beforeMs), Stream.of(beforeMs))
                .toList()) {
            Blocks.last(sql, series, ms, 16).forEach(reading -> kept.add(reading.timeMs()));
            Blocks.first(sql, series, ms + 1, Long.MAX_VALUE, 4).forEach(reading -> kept.add(reading.timeMs()));
        }
        return kept;
    }

    private static Placed placed(long position, Catalogue.Entry entry, Reading reading) {
        return new Placed(position, new Entry(entry.series.site(), reading, entry.series.ahead()));
    }
}
