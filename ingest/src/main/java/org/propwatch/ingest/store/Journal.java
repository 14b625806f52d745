package org.propwatch.ingest.store;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import org.propwatch.ingest.reading.Fate;
import org.propwatch.ingest.reading.Reading;
import org.propwatch.ingest.reading.Tally;
import org.propwatch.ingest.reading.TimedValues;

/**
 * The store's write side, used by one thread. Readings are appended to a journal, which is quick to commit, and moved
 * in large batches to {@link Blocks}, which are quick to search. A large file goes straight there, unless an archive is following the journal. A repeat is only counted, and a conflict goes to a table of its own.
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
            """, Conflicts.SCHEMA + """
            CREATE TABLE tallies (site TEXT NOT NULL, fate TEXT NOT NULL, count INTEGER NOT NULL, PRIMARY KEY (site, fate)) WITHOUT ROWID;
            CREATE TABLE short_names (
                site TEXT NOT NULL, channel TEXT NOT NULL, name TEXT NOT NULL, PRIMARY KEY (site, channel)) WITHOUT ROWID;
            ALTER TABLE rejected ADD COLUMN live INTEGER NOT NULL DEFAULT 1;
            ALTER TABLE rejected ADD COLUMN read_again INTEGER NOT NULL DEFAULT 0;
            """, Blocks.SCHEMA + JournalRow.SCHEMA);

    /** @param news the deliveries without their repeats */
    record Commit(long number, List<Delivery> news) {}

    /** A short name that a channel has been given. */
    record Naming(String site, String channel, String name) {}

    /** What a transaction has written, to be taken into memory once it is on disk. */
    private static final class Written {
        final JournalRow journalled;
        final Map<Catalogue.Entry, TimedValues> filed = new LinkedHashMap<>();
        final List<Fate> fates = new ArrayList<>();
        final List<Conflicts.Added> conflicts = new ArrayList<>();

        Written(int readings) {
            journalled = new JournalRow(readings);
        }
    }

    private final Database database;
    private final Catalogue catalogue;
    private final FirstValues firstValues = new FirstValues();
    private long commitNumber;
    private long lastSeq;
    final Filing filing;

    Journal(Database database, Catalogue catalogue) {
        this.database = database;
        this.catalogue = catalogue;
        database.migrate("readings", SCHEMA);
        OldReadings.pack(database);
        database.read(sql -> sql.list(
                        "SELECT id, site, channel, unit, ahead FROM series ORDER BY id",
                        row -> new Catalogue.Entry(
                                row.getLong(1),
                                new Series(row.getString(2), row.getString(3), row.getString(4), row.getBoolean(5)))))
                .forEach(catalogue::add);
        filing = new Filing(database, catalogue, firstValues);
        lastSeq = database.read(sql -> {
            long filedSeq = sql.number("SELECT filed_seq FROM progress");
            JournalRow.read(sql, filedSeq, Long.MAX_VALUE, (seq, series, timeMs, value) -> {
                catalogue.get(series).journalled(timeMs, value);
                filing.journalled(1);
            });
            return Math.max(filedSeq, JournalRow.lastSeq(sql));
        });
        commitNumber = database.read(sql -> {
            Conflicts.load(sql, catalogue);
            return sql.number("SELECT max(commit_number) FROM arrivals");
        });
    }

    /**
     * Stores the deliveries in one transaction.
     *
     * @param handled for each site, the last commit that its consumer has finished with
     * @param archived whether an archive is following the journal
     */
    Commit append(List<Delivery> deliveries, Map<String, Long> handled, List<Naming> namings, boolean archived) {
        List<Catalogue.Entry> entries = entries(deliveries);
        Written written = new Written(entries.size());
        long number = commitNumber + 1;
        try {
            database.change(sql -> {
                write(sql, deliveries, entries.iterator(), number, written, archived);
                for (Map.Entry<String, Long> site : handled.entrySet()) {
                    sql.update(
                            "DELETE FROM arrivals WHERE site = ? AND commit_number <= ?",
                            site.getKey(),
                            site.getValue());
                }
                for (Naming naming : namings) {
                    sql.update(
                            "INSERT OR IGNORE INTO short_names VALUES (?, ?, ?)",
                            naming.site,
                            naming.channel,
                            naming.name);
                }
            });
        } finally {
            firstValues.endCommit();
        }
        commitNumber = number;
        lastSeq += written.journalled.size();
        written.filed.keySet().forEach(firstValues::filed);
        written.conflicts.forEach(conflict -> conflict.count(catalogue));
        filing.journalled(written.journalled.size());
        Iterator<Fate> fates = written.fates.iterator();
        Iterator<Catalogue.Entry> series = entries.iterator();
        List<Delivery> news = new ArrayList<>(deliveries.size());
        for (Delivery delivery : deliveries) {
            news.add(remembered(delivery, isFiledAtOnce(delivery, archived), fates, series));
        }
        return new Commit(number, news);
    }

    private static boolean isFiledAtOnce(Delivery delivery, boolean archived) {
        return delivery.isBulk() && !archived;
    }

    /**
     * Takes a delivery that is on disk into memory and adds to its tally. Returns it without its repeats, its readings sharing the series' name, which listeners
     * then find quickly.
     */
    private static Delivery remembered(
            Delivery delivery, boolean filed, Iterator<Fate> fates, Iterator<Catalogue.Entry> series) {
        List<Reading> news = new ArrayList<>(delivery.readings().size());
        for (Reading reading : delivery.readings()) {
            Fate fate = fates.next();
            Catalogue.Entry entry = series.next();
            delivery.tally().add(fate, 1);
            if (fate == Fate.STORED && !filed) {
                entry.journalled(reading.timeMs(), reading.value());
            }
            if (fate != Fate.REPEAT) {
                news.add(entry.reading(reading.timeMs(), reading.value()));
            }
        }
        return new Delivery(
                delivery.site(), delivery.arrivedAt(), news, delivery.rejected(), delivery.tally(), delivery.live());
    }

    private void write(
            Sql sql,
            List<Delivery> deliveries,
            Iterator<Catalogue.Entry> entries,
            long number,
            Written written,
            boolean archived)
            throws SQLException {
        Map<String, LongSummaryStatistics> spans = new HashMap<>();
        Map<String, Tally> tallies = new HashMap<>();
        for (Delivery delivery : deliveries) {
            Tally tally = tallies.computeIfAbsent(delivery.site(), site -> new Tally());
            tally.add(delivery.tally());
            boolean straight = isFiledAtOnce(delivery, archived);
            LongSummaryStatistics span = spans.computeIfAbsent(delivery.site(), site -> new LongSummaryStatistics());
            for (Reading reading : delivery.readings()) {
                Fate fate = place(sql, delivery, entries.next(), reading, straight, written);
                written.fates.add(fate);
                tally.add(fate, 1);
                if (fate != Fate.REPEAT) {
                    span.accept(reading.timeMs());
                }
            }
            Rejected rejected = delivery.rejected();
            if (rejected != null) {
                sql.update(
                        "INSERT INTO rejected (site, at_ms, topic, reason, payload, live) VALUES (?, ?, ?, ?, ?, ?)",
                        delivery.site(),
                        rejected.at(),
                        rejected.topic(),
                        rejected.reason(),
                        rejected.payload(),
                        delivery.live());
            }
        }
        written.journalled.insert(sql, lastSeq + written.journalled.size());
        for (Map.Entry<Catalogue.Entry, TimedValues> series : written.filed.entrySet()) {
            Blocks.add(sql, series.getKey().id, series.getValue());
        }
        if (!written.filed.isEmpty()) {
            sql.update("UPDATE progress SET missed_series = 0, missed_ms = 0");
        }
        spans.values().removeIf(span -> span.getCount() == 0);
        for (Map.Entry<String, LongSummaryStatistics> span : spans.entrySet()) {
            sql.update(
                    "INSERT INTO arrivals VALUES (?, ?, ?, ?)",
                    number,
                    span.getKey(),
                    span.getValue().getMin(),
                    span.getValue().getMax());
        }
        for (Map.Entry<String, Tally> site : tallies.entrySet()) {
            for (Fate fate : Fate.values()) {
                if (site.getValue().of(fate) > 0) {
                    sql.update(
                            "INSERT INTO tallies VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET count = count + excluded.count",
                            site.getKey(),
                            fate.name(),
                            site.getValue().of(fate));
                }
            }
        }
    }

    private Fate place(
            Sql sql, Delivery delivery, Catalogue.Entry entry, Reading reading, boolean straight, Written written)
            throws SQLException {
        Reading first = firstValues.at(sql, entry, reading.timeMs());
        if (first == null) {
            firstValues.add(sql, entry, reading);
            if (straight) {
                written.filed.computeIfAbsent(entry, same -> new TimedValues()).add(reading.timeMs(), reading.value());
            } else {
                written.journalled.add(entry.id, reading.timeMs(), reading.value());
            }
            return Fate.STORED;
        }
        if (first.agreesWith(reading)) {
            return Fate.REPEAT;
        }
        Conflicts.Added conflict = new Conflicts.Added(
                entry,
                reading,
                delivery.arrivedAt().toEpochMilli(),
                delivery.live() && firstValues.isNewest(sql, entry, reading.timeMs()));
        if (!Conflicts.insert(sql, conflict)) {
            return Fate.REPEAT;
        }
        written.conflicts.add(conflict);
        return Fate.CONFLICT;
    }

    /** Writes a page or two, to find out whether the disk will take anything again. */
    void probe() {
        database.change(sql ->
                sql.script("INSERT INTO expired VALUES ('', zeroblob(8192)); DELETE FROM expired WHERE site = '';"));
    }

    /** The series of each reading in turn. New ones are committed first. */
    private List<Catalogue.Entry> entries(List<Delivery> deliveries) {
        List<Catalogue.Entry> entries = new ArrayList<>();
        Set<Series> missing = new LinkedHashSet<>();
        for (Delivery delivery : deliveries) {
            for (Reading reading : delivery.readings()) {
                boolean ahead = delivery.isAhead(reading);
                Catalogue.Entry entry = catalogue.get(delivery.site(), reading, ahead);
                if (entry == null) {
                    missing.add(new Series(delivery.site(), reading.channel(), reading.unit(), ahead));
                } else {
                    entries.add(entry);
                }
            }
        }
        if (missing.isEmpty()) {
            return entries;
        }
        List<Catalogue.Entry> created = new ArrayList<>();
        database.change(sql -> {
            for (Series series : missing) {
                created.add(new Catalogue.Entry(
                        sql.number(
                                "INSERT INTO series (site, channel, unit, ahead) VALUES (?, ?, ?, ?) RETURNING id",
                                series.site(),
                                series.channel(),
                                series.unit(),
                                series.ahead()),
                        series));
            }
        });
        created.forEach(catalogue::add);
        return entries(deliveries);
    }
}
