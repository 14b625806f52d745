package org.propwatch.dashboard.answer;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.live.Logbook;
import org.propwatch.analysis.site.Names;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.store.Database;

/** Acknowledgements and shelves. Each holds only for the severity it was given at, so an alarm that gets worse is new again. */
public final class AlarmDesk {
    public static final Duration LONGEST_SHELF = Duration.ofDays(7);
    private static final List<String> SCHEMA = List.of("""
            CREATE TABLE acknowledgements (
              site TEXT NOT NULL, alarm TEXT NOT NULL, severity TEXT NOT NULL, at_ms INTEGER NOT NULL, who TEXT NOT NULL,
              note TEXT NOT NULL, PRIMARY KEY (site, alarm, severity));
            CREATE TABLE shelves (
              id INTEGER PRIMARY KEY, site TEXT NOT NULL, kind TEXT NOT NULL, floor TEXT NOT NULL, subject TEXT NOT NULL,
              severity TEXT NOT NULL, until_ms INTEGER NOT NULL, reason TEXT NOT NULL);
            """);

    record Acknowledgement(Instant at, String who, String note) {}

    record Shelf(Alarm.Severity severity, Instant until, String reason) {}

    private final Database database;
    private final Logbook logbook;
    private final Clock clock;
    private final Map<List<Object>, Acknowledgement> acknowledgements = new ConcurrentHashMap<>();
    private final Map<List<Object>, Shelf> shelves = new ConcurrentHashMap<>();
    private final List<BiConsumer<String, AlarmView>> listeners = new CopyOnWriteArrayList<>();

    public AlarmDesk(Database database, Logbook logbook, Clock clock) {
        this.database = database;
        this.logbook = logbook;
        this.clock = clock;
        database.migrate("answers", SCHEMA);
        database.read(sql -> sql.list(
                        "SELECT site, alarm, severity, at_ms, who, note FROM acknowledgements",
                        row -> Map.entry(
                                List.<Object>of(
                                        row.getString(1), row.getString(2), Alarm.Severity.valueOf(row.getString(3))),
                                new Acknowledgement(
                                        Instant.ofEpochMilli(row.getLong(4)), row.getString(5), row.getString(6)))))
                .forEach(entry -> acknowledgements.put(entry.getKey(), entry.getValue()));
        database.read(sql -> sql.list(
                        "SELECT site, kind, floor, subject, severity, until_ms, reason FROM shelves ORDER BY id",
                        row -> Map.entry(
                                List.<Object>of(
                                        row.getString(1),
                                        new Alarm.Key(
                                                Alarm.Kind.valueOf(row.getString(2)),
                                                row.getString(3),
                                                row.getString(4))),
                                new Shelf(
                                        Alarm.Severity.valueOf(row.getString(5)),
                                        Instant.ofEpochMilli(row.getLong(6)),
                                        row.getString(7)))))
                .forEach(entry -> shelves.put(entry.getKey(), entry.getValue()));
    }

    /** Hears of every acknowledgement and change of shelf. */
    public void listen(BiConsumer<String, AlarmView> listener) {
        listeners.add(listener);
    }

    /** Does not block. */
    public AlarmView view(String site, Alarm alarm) {
        Shelf shelf = shelves.get(List.of(site, alarm.key()));
        boolean shelved = shelf != null
                && shelf.until.isAfter(clock.instant())
                && shelf.severity.compareTo(alarm.severity()) >= 0;
        return AlarmView.of(
                alarm, acknowledgements.get(List.of(site, alarm.id(), alarm.severity())), shelved ? shelf : null);
    }

    /** Newest first. Does not block. */
    public List<AlarmView> views(String site, List<Alarm> alarms) {
        return alarms.stream()
                .map(alarm -> view(site, alarm))
                .sorted(AlarmView.NEWEST_FIRST)
                .toList();
    }

    /** The first acknowledgement stands; a later one adds only its note to the record. */
    public AlarmView acknowledge(String site, Alarm alarm, String note, String who) {
        return acknowledge(site, List.of(alarm), note, who).get(0);
    }

    public synchronized List<AlarmView> acknowledge(String site, List<Alarm> alarms, String note, String who) {
        Acknowledgement seen = new Acknowledgement(clock.instant().truncatedTo(ChronoUnit.MILLIS), who, note);
        database.change(sql -> {
            for (Alarm alarm : alarms) {
                sql.update(
                        "INSERT OR IGNORE INTO acknowledgements VALUES (?, ?, ?, ?, ?, ?)",
                        site,
                        alarm.id(),
                        alarm.severity().name(),
                        seen.at,
                        who,
                        note);
                logbook.add(
                        site, who, "acknowledged", alarm.id(), describe(alarm) + (note.isEmpty() ? "" : ": " + note));
            }
        });
        alarms.forEach(alarm -> acknowledgements.putIfAbsent(List.of(site, alarm.id(), alarm.severity()), seen));
        return alarms.stream().map(alarm -> changed(site, alarm)).toList();
    }

    /** Quietens this alarm, and any like it on the same subject, until a time. It stays on the page and in the answer. */
    public synchronized AlarmView shelve(String site, Alarm alarm, Instant until, String reason, String who) {
        if (reason.isBlank()) {
            throw new BadInputException("shelving needs a reason");
        }
        if (!until.isAfter(clock.instant()) || until.isAfter(clock.instant().plus(LONGEST_SHELF))) {
            throw new BadInputException("until must be within the next 7 days");
        }
        return putShelf(
                site,
                alarm,
                new Shelf(alarm.severity(), until, reason),
                who,
                "shelved",
                describe(alarm) + " until " + until + ": " + reason);
    }

    public synchronized AlarmView unshelve(String site, Alarm alarm, String who) {
        return putShelf(site, alarm, new Shelf(alarm.severity(), Instant.EPOCH, ""), who, "unshelved", describe(alarm));
    }

    private AlarmView putShelf(String site, Alarm alarm, Shelf shelf, String who, String kind, String text) {
        database.change(sql -> {
            sql.update(
                    "INSERT INTO shelves (site, kind, floor, subject, severity, until_ms, reason) VALUES (?, ?, ?, ?, ?, ?, ?)",
                    site,
                    alarm.kind().name(),
                    alarm.floor(),
                    alarm.subject(),
                    shelf.severity.name(),
                    shelf.until,
                    shelf.reason);
            logbook.add(site, who, kind, alarm.id(), text);
        });
        shelves.put(List.of(site, alarm.key()), shelf);
        return changed(site, alarm);
    }

    private AlarmView changed(String site, Alarm alarm) {
        AlarmView view = view(site, alarm);
        listeners.forEach(listener -> listener.accept(site, view));
        return view;
    }

    private static String describe(Alarm alarm) {
        return Names.of(alarm.severity()) + " " + Names.of(alarm.kind()) + " " + alarm.floor() + " " + alarm.subject();
    }
}
