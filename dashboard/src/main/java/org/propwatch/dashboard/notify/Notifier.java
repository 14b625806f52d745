package org.propwatch.dashboard.notify;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Clock;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.alarm.Unwatched;
import org.propwatch.analysis.site.Limits;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.analysis.units.Units;
import org.propwatch.dashboard.answer.AlarmView;
import org.propwatch.ingest.store.Database;
import org.propwatch.ingest.store.Sql;
import org.propwatch.ingest.store.StoreException;

/**
 * Compares a site's alarms with what each recipient has been told, and puts the difference in the outbox. Since it works
 * from stored state and not from a stream of changes, a restart loses nothing and repeats nothing.
 */
final class Notifier {
    private static final List<String> SCHEMA = List.of("""
            CREATE TABLE noticed (
              site TEXT NOT NULL, alarm TEXT NOT NULL, severity TEXT NOT NULL, at_ms INTEGER NOT NULL,
              notifiable INTEGER NOT NULL, PRIMARY KEY (site, alarm));
            CREATE TABLE told (
              site TEXT NOT NULL, recipient TEXT NOT NULL, alarm TEXT NOT NULL, severity TEXT NOT NULL, at_ms INTEGER NOT NULL,
              all_clear INTEGER NOT NULL, PRIMARY KEY (site, recipient, alarm));
            """);

    private record Noticed(Alarm.Severity severity, Instant at, boolean notifiable) {}

    private final Database database;
    private final Recipients recipients;
    private final Outbox outbox;
    private final Unsaved unsaved;
    private final Clock clock;

    private final Map<String, Map<String, Noticed>> noticed = new HashMap<>();
    private final Map<List<String>, Map<String, Escalation.Told>> told = new HashMap<>();

    Notifier(Database database, Recipients recipients, Outbox outbox, Unsaved unsaved, Clock clock) {
        this.unsaved = unsaved;
        this.database = database;
        this.recipients = recipients;
        this.outbox = outbox;
        this.clock = clock;

        database.migrate("notifier", SCHEMA);
    }

    /** Blocks. */
    synchronized void review(SiteState state, Limits limits, Units ofSite, List<AlarmView> alarms) {
        Instant now = clock.instant();
        List<Escalation.Candidate> candidates = candidates(state, limits, alarms, now);

        for (Recipient recipient : recipients.all().stream()
                .filter(each -> each.covers(state.site()))
                .toList()) {
            Map<String, Escalation.Told> known =
                    told.computeIfAbsent(List.of(state.site(), recipient.name()), this::loadTold);
            Units units = requireNonNullElse(recipient.units(), ofSite);
            boolean more = candidates.stream()
                    .map(Escalation.Candidate::alarm)
                    .filter(alarm -> alarm.kind() == Alarm.Kind.STALE
                            && alarm.clearedAt() == null
                            && !known.containsKey(alarm.id()))
                    .map(AlarmView::raisedAt)
                    .min(Comparator.naturalOrder())
                    .map(since -> Escalation.areMoreFallingSilent(state, since, limits))
                    .orElse(false);
            for (Escalation.Owed owed : Escalation.decide(recipient, candidates, known, more, now)) {
                Map<String, Escalation.Told> fresh = owed.alarms().stream()
                        .collect(Collectors.toMap(
                                AlarmView::id,
                                alarm -> new Escalation.Told(alarm.severity(), now, alarm.clearedAt() != null)));
                tell(recipient, Notice.of(owed, state, now, units), fresh, known);
            }
            Map<String, String> unwatched = new LinkedHashMap<>(Unwatched.reasons(state));
            unwatched.keySet().removeIf(reason -> known.containsKey(onceForEachPour(state, reason)));
            if (!unwatched.isEmpty()
                    && recipient.severity() == Alarm.Severity.AMBER
                    && recipient.unacknowledgedAfterS() == 0) {
                tell(
                        recipient,
                        Notice.unwatched(state, unwatched, now, units),
                        unwatched.keySet().stream()
                                .collect(Collectors.toMap(
                                        reason -> onceForEachPour(state, reason),
                                        reason -> new Escalation.Told(Alarm.Severity.AMBER, now, true))),
                        known);
            }
        }
    }

    /** What it is remembered under, in place of an alarm's id. */
    private static String onceForEachPour(SiteState state, String reason) {
        return reason
                + state.pours().stream()
                        .filter(pour -> pour.startedAt() != null)
                        .max(Comparator.comparing(pour -> requireNonNull(pour.startedAt())))
                        .map(pour -> " in " + pour.id())
                        .orElse("");
    }

    private void tell(
            Recipient recipient,
            Notice notice,
            Map<String, Escalation.Told> fresh,
            Map<String, Escalation.Told> known) {
        boolean stored = tryToStore(sql -> {
            outbox.add(recipient, notice);
            for (Map.Entry<String, Escalation.Told> each : fresh.entrySet()) {
                sql.update(
                        "INSERT OR REPLACE INTO told VALUES (?, ?, ?, ?, ?, ?)",
                        notice.site(),
                        recipient.name(),
                        each.getKey(),
                        each.getValue().severity().name(),
                        notice.at(),
                        each.getValue().allClear());
            }
        });
        if (!stored) {
            unsaved.add(recipient, notice);
        }
        known.putAll(fresh);
    }

    /** A full disk must not keep people from being told. At worst they are told again after a restart. */
    private boolean tryToStore(Database.Change change) {
        try {
            database.change(change);
            return true;
        } catch (StoreException e) {
            return false;
        }
    }

    /** Whether an alarm is news or backlog is settled when it is first seen at each severity. */
    private List<Escalation.Candidate> candidates(SiteState state, Limits limits, List<AlarmView> alarms, Instant now) {
        Map<String, Noticed> known = noticed.computeIfAbsent(state.site(), this::loadNoticed);
        Map<String, Noticed> fresh = new HashMap<>();
        for (AlarmView alarm : alarms) {
            Noticed before = known.get(alarm.id());
            if (before == null || before.severity != alarm.severity()) {
                fresh.put(
                        alarm.id(),
                        new Noticed(
                                alarm.severity(),
                                now,
                                (before != null && before.notifiable)
                                        || Escalation.isNotifiable(alarm, state, state.at(), limits)));
            }
        }
        if (!fresh.isEmpty()) {
            tryToStore(sql -> {
                for (Map.Entry<String, Noticed> each : fresh.entrySet()) {
                    sql.update(
                            "INSERT OR REPLACE INTO noticed VALUES (?, ?, ?, ?, ?)",
                            state.site(),
                            each.getKey(),
                            each.getValue().severity.name(),
                            now,
                            each.getValue().notifiable);
                }
            });
            known.putAll(fresh);
        }
        return alarms.stream()
                .filter(alarm -> requireNonNull(known.get(alarm.id())).notifiable)
                .map(alarm -> new Escalation.Candidate(alarm, requireNonNull(known.get(alarm.id())).at))
                .toList();
    }

    private Map<String, Noticed> loadNoticed(String site) {
        return byAlarm(
                "SELECT alarm, severity, at_ms, notifiable FROM noticed WHERE site = ?",
                row -> new Noticed(
                        Alarm.Severity.valueOf(row.getString(2)),
                        Instant.ofEpochMilli(row.getLong(3)),
                        row.getBoolean(4)),
                site);
    }

    private Map<String, Escalation.Told> loadTold(List<String> siteAndRecipient) {
        return byAlarm(
                "SELECT alarm, severity, at_ms, all_clear FROM told WHERE site = ? AND recipient = ?",
                row -> new Escalation.Told(
                        Alarm.Severity.valueOf(row.getString(2)),
                        Instant.ofEpochMilli(row.getLong(3)),
                        row.getBoolean(4)),
                siteAndRecipient.toArray());
    }

    private <T> Map<String, T> byAlarm(String query, Sql.RowMapper<T> value, Object... arguments) {
        Map<String, T> found = new HashMap<>();
        database.read(sql -> sql.list(query, row -> Map.entry(row.getString(1), value.map(row)), arguments))
                .forEach(entry -> found.put(entry.getKey(), entry.getValue()));
        return found;
    }
}
