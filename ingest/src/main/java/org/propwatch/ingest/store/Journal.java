package org.propwatch.ingest.store;

import static java.util.Objects.requireNonNull;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import org.propwatch.ingest.reading.Fate;
import org.propwatch.ingest.reading.Reading;
import org.propwatch.ingest.reading.Tally;

/**
 * The store's write side, used by one thread. Readings are appended to a journal, which is quick to commit, and moved
 * in large batches to a table keyed by series and time, which is quick to search. A large file goes straight there, unless an archive is following the journal. A repeat is only counted, and a conflict goes to a table of its own.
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
            """);

    /** @param news the deliveries without their repeats */
    record Commit(long number, List<Delivery> news) {}

    /** A short name that a channel has been given. */
    record Naming(String site, String channel, String name) {}

    /** What a transaction has written, to be taken into memory once it is on disk. */
    private static final class Written {
        final NewRows journalled = new NewRows();
        final NewRows filed = new NewRows();
        final List<Fate> fates = new ArrayList<>();
        final List<Conflicts.Added> conflicts = new ArrayList<>();
    }

    private final Database database;
    private final Catalogue catalogue;
    private final FirstValues firstValues = new FirstValues();
    private long commitNumber;
    final Filing filing;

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
        filing = new Filing(database, catalogue, firstValues);
        int unfiled = database.read(sql -> sql.list(
                        "SELECT series, time_ms, value FROM journal WHERE seq > (SELECT filed_seq FROM progress) ORDER BY seq",
                        row -> {
                            requireNonNull(byId.get(row.getLong(1))).journalled(row.getLong(2), row.getDouble(3));
                            return true;
                        }))
                .size();
        filing.journalled(unfiled);
        commitNumber = database.read(sql -> {
            Conflicts.load(sql, byId);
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
        Written written = new Written();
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
        written.journalled.remember();
        written.filed.series().forEach(firstValues::filed);
        written.conflicts.forEach(Conflicts.Added::count);
        filing.journalled(written.journalled.size());
        Iterator<Fate> fates = written.fates.iterator();
        Iterator<Catalogue.Entry> series = entries.iterator();
        return new Commit(
                number,
                deliveries.stream()
                        .map(delivery -> counted(delivery, fates, series))
                        .toList());
    }

    /** Adds to a delivery's tally, and returns it without its repeats. Its readings share the series' name, which listeners then find quickly. */
    private static Delivery counted(Delivery delivery, Iterator<Fate> fates, Iterator<Catalogue.Entry> series) {
        List<Reading> news = new ArrayList<>(delivery.readings().size());
        for (Reading reading : delivery.readings()) {
            Fate fate = fates.next();
            Catalogue.Entry entry = series.next();
            delivery.tally().add(fate, 1);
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
            NewRows rows = delivery.isBulk() && !archived ? written.filed : written.journalled;
            LongSummaryStatistics span = spans.computeIfAbsent(delivery.site(), site -> new LongSummaryStatistics());
            for (Reading reading : delivery.readings()) {
                Fate fate = place(sql, delivery, entries.next(), reading, rows, written);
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
        written.journalled.insert(sql, "journal (series, time_ms, value)");
        written.filed.bySeries().insert(sql, "readings");
        if (written.filed.size() > 0) {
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
            Sql sql, Delivery delivery, Catalogue.Entry entry, Reading reading, NewRows rows, Written written)
            throws SQLException {
        Reading first = firstValues.at(sql, entry, reading.timeMs());
        if (first == null) {
            firstValues.add(sql, entry, reading);
            rows.add(entry, reading);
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
                Series series =
                        new Series(delivery.site(), reading.channel(), reading.unit(), delivery.isAhead(reading));
                Catalogue.Entry entry = catalogue.get(series);
                if (entry == null) {
                    missing.add(series);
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
