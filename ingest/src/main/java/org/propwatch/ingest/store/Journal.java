package org.propwatch.ingest.store;

import static java.util.Objects.requireNonNull;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import org.propwatch.ingest.reading.Reading;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The store's write side, used by one thread. Readings are appended to a journal, which is quick to commit, and moved
 * in large batches to a table keyed by series and time, which is quick to search and drops repeats.
 */
final class Journal {
    private static final List<String> SCHEMA = List.of("""
            CREATE TABLE series (
              id INTEGER PRIMARY KEY, site TEXT NOT NULL, channel TEXT NOT NULL, unit TEXT NOT NULL,
              ahead INTEGER NOT NULL, UNIQUE (site, channel, unit, ahead));
            CREATE TABLE journal (seq INTEGER PRIMARY KEY, series INTEGER NOT NULL, time_ms INTEGER NOT NULL, value REAL NOT NULL);
            CREATE TABLE progress (
              filed_seq INTEGER NOT NULL, archived_seq INTEGER NOT NULL, missed_series INTEGER, missed_ms INTEGER);
            INSERT INTO progress VALUES (0, 0, NULL, NULL);
            CREATE TABLE expired (site TEXT PRIMARY KEY, before_ms INTEGER NOT NULL);
            CREATE TABLE readings (
              series INTEGER NOT NULL, time_ms INTEGER NOT NULL, value REAL NOT NULL,
              PRIMARY KEY (series, time_ms)) WITHOUT ROWID;
            CREATE TABLE arrivals (
              commit_number INTEGER NOT NULL, site TEXT NOT NULL, from_ms INTEGER NOT NULL, to_ms INTEGER NOT NULL,
              PRIMARY KEY (site, commit_number)) WITHOUT ROWID;
            CREATE TABLE rejected (
              id INTEGER PRIMARY KEY, site TEXT NOT NULL, at_ms INTEGER NOT NULL, topic TEXT NOT NULL,
              reason TEXT NOT NULL, payload TEXT NOT NULL);
            CREATE INDEX rejected_by_site ON rejected (site, id);
            """);
    private static final Logger LOG = LoggerFactory.getLogger(Journal.class);
    private static final int FILE_AFTER_READINGS = 100_000;

    private final Database database;
    private final Catalogue catalogue;
    private long commitNumber;
    private int unfiled;

    Journal(Database database, Catalogue catalogue) {
        this.database = database;
        this.catalogue = catalogue;
        database.migrate("readings", SCHEMA);
        Map<Long, Catalogue.Entry> byId = new HashMap<>();
        database.read(sql -> sql.list(
                        "SELECT id, site, channel, unit, ahead FROM series ORDER BY id",
                        row -> new Catalogue.Entry(
                                row.getLong(1),
                                new Series(row.getString(2), row.getString(3), row.getString(4), row.getBoolean(5)))))
                .forEach(entry -> {
                    catalogue.add(entry);
                    byId.put(entry.id, entry);
                });
        unfiled = database.read(sql -> sql.list(
                        "SELECT series, time_ms, value FROM journal WHERE seq > (SELECT filed_seq FROM progress) ORDER BY seq",
                        row -> {
                            requireNonNull(byId.get(row.getLong(1))).journalled(row.getLong(2), row.getDouble(3));
                            return true;
                        }))
                .size();
        commitNumber = database.read(sql -> sql.number("SELECT max(commit_number) FROM arrivals"));
    }

    /**
     * Stores the deliveries in one transaction.
     *
     * @param handled for each site, the last commit that its consumer has finished with
     * @return the number of this commit
     */
    long append(List<Delivery> deliveries, Map<String, Long> handled) {
        Map<Series, Catalogue.Entry> created = new LinkedHashMap<>();
        List<Catalogue.Entry> entries = new ArrayList<>();
        long number = commitNumber + 1;
        database.change(sql -> {
            Map<String, LongSummaryStatistics> spans = new HashMap<>();
            PreparedStatement insert = sql.prepare("INSERT INTO journal VALUES (NULL, ?, ?, ?)");
            for (Delivery delivery : deliveries) {
                for (Reading reading : delivery.readings()) {
                    Series series =
                            new Series(delivery.site(), reading.channel(), reading.unit(), delivery.isAhead(reading));
                    Catalogue.Entry entry = entry(sql, series, created);
                    entries.add(entry);
                    insert.setLong(1, entry.id);
                    insert.setLong(2, reading.timeMs());
                    insert.setDouble(3, reading.value());
                    insert.addBatch();
                    spans.computeIfAbsent(delivery.site(), site -> new LongSummaryStatistics())
                            .accept(reading.timeMs());
                }
                Rejected rejected = delivery.rejected();
                if (rejected != null) {
                    sql.update(
                            "INSERT INTO rejected (site, at_ms, topic, reason, payload) VALUES (?, ?, ?, ?, ?)",
                            delivery.site(),
                            rejected.at(),
                            rejected.topic(),
                            rejected.reason(),
                            rejected.payload());
                }
            }
            insert.executeBatch();
            for (Map.Entry<String, Long> site : handled.entrySet()) {
                sql.update(
                        "DELETE FROM arrivals WHERE site = ? AND commit_number <= ?", site.getKey(), site.getValue());
            }
            for (Map.Entry<String, LongSummaryStatistics> span : spans.entrySet()) {
                sql.update(
                        "INSERT INTO arrivals VALUES (?, ?, ?, ?)",
                        number,
                        span.getKey(),
                        span.getValue().getMin(),
                        span.getValue().getMax());
            }
        });
        commitNumber = number;
        created.values().forEach(catalogue::add);
        Iterator<Catalogue.Entry> entry = entries.iterator();
        for (Delivery delivery : deliveries) {
            delivery.readings().forEach(reading -> entry.next().journalled(reading.timeMs(), reading.value()));
        }
        unfiled += entries.size();
        return number;
    }

    /** Writes a page or two, to find out whether the disk will take anything again. */
    void probe() {
        database.change(sql ->
                sql.script("INSERT INTO expired VALUES ('', zeroblob(8192)); DELETE FROM expired WHERE site = '';"));
    }

    private Catalogue.Entry entry(Sql sql, Series series, Map<Series, Catalogue.Entry> created) throws SQLException {
        Catalogue.Entry entry = catalogue.get(series);
        entry = entry != null ? entry : created.get(series);
        if (entry == null) {
            long id = sql.number(
                    "INSERT INTO series (site, channel, unit, ahead) VALUES (?, ?, ?, ?) RETURNING id",
                    series.site(),
                    series.channel(),
                    series.unit(),
                    series.ahead());
            entry = new Catalogue.Entry(id, series);
            created.put(series, entry);
        }
        return entry;
    }

    /**
     * Files the journal if it has grown large. If that fails the readings stay in the journal, where they are safe.
     *
     * @param archived whether an archive is following the journal, which then keeps the rows that it has yet to take
     */
    void fileIfDue(boolean archived) {
        if (unfiled < FILE_AFTER_READINGS) {
            return;
        }
        try {
            // The last row stays, so that numbering carries on from it.
            database.change(sql -> sql.script("""
                INSERT OR IGNORE INTO readings SELECT series, time_ms, value FROM journal
                  WHERE seq > (SELECT filed_seq FROM progress) ORDER BY series, time_ms, seq;
                UPDATE progress SET filed_seq = (SELECT max(seq) FROM journal);
                """
                    + (archived
                            ? ""
                            : "UPDATE progress SET archived_seq = filed_seq, missed_series = 0, missed_ms = 0;")
                    + "DELETE FROM journal WHERE seq < (SELECT min(filed_seq, archived_seq) FROM progress);"));
            catalogue.all().forEach(Catalogue.Entry::filed);
            unfiled = 0;
        } catch (StoreException e) {
            LOG.warn("The journal could not be filed and will be tried again: {}", e.getMessage());
        }
    }
}
