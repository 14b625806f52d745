package org.propwatch.dashboard.notify;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.site.Limits;
import org.propwatch.analysis.state.PourState;
import org.propwatch.analysis.state.PropState;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.dashboard.answer.AlarmView;

/** Decides what one recipient is owed about one site's alarms. It is a pure function of its arguments. */
final class Escalation {
    /** An alarm that cleared is not news to someone who was added this long after it. */
    private static final Duration STILL_NEWS = Duration.ofHours(24);

    /**
     * An alarm that may be notified.
     *
     * @param noticedAt by the wall clock, when it reached its present severity
     */
    record Candidate(AlarmView alarm, Instant noticedAt) {}

    /** @param allClear whether they have been told that it cleared */
    record Told(Alarm.Severity severity, Instant at, boolean allClear) {}

    /** @param earlier told before, from the same causes and still unanswered. They go again, unsaid, so that the newest link answers them too */
    record Owed(Notice.Kind kind, List<AlarmView> alarms, List<AlarmView> earlier) {
        Owed(Notice.Kind kind, List<AlarmView> alarms) {
            this(kind, alarms, List.of());
        }
    }

    private Escalation() {}

    /**
     * @param told by alarm id
     * @param moreFallingSilent whether other gauges look about to go stale, so that one message can cover them all
     */
    static List<Owed> decide(
            Recipient recipient,
            List<Candidate> candidates,
            Map<String, Told> told,
            boolean moreFallingSilent,
            Instant now) {
        List<AlarmView> news = new ArrayList<>();
        List<AlarmView> waiting = new ArrayList<>();
        List<AlarmView> ended = new ArrayList<>();
        Map<Boolean, List<AlarmView>> incidents = new TreeMap<>();
        boolean reminderDue = false;
        for (Candidate candidate : candidates) {
            AlarmView alarm = candidate.alarm;
            Told before = told.get(alarm.id());
            boolean unanswered = alarm.acknowledgedAt() == null && alarm.shelvedUntil() == null;
            if (before == null || before.severity.compareTo(alarm.severity()) < 0) {
                if (isDue(recipient, candidate, now) && !(moreFallingSilent && alarm.kind() == Alarm.Kind.STALE)) {
                    news.add(alarm);
                }
            } else if (alarm.clearedAt() == null && unanswered) {
                waiting.add(alarm);
                reminderDue |=
                        recipient.remindEveryS() > 0 && !now.isBefore(before.at.plusSeconds(recipient.remindEveryS()));
            }
            if (before != null && !before.allClear && alarm.endedBy() != null) {
                ended.add(alarm);
            } else if (before != null && !before.allClear) {
                incidents
                        .computeIfAbsent(isAboutGauge(alarm), gauges -> new ArrayList<>())
                        .add(alarm);
            }
        }
        List<Owed> owed = new ArrayList<>();
        if (!news.isEmpty()) {
            Set<String> causes = news.stream().map(AlarmView::incident).collect(Collectors.toSet());
            owed.add(new Owed(
                    recipient.unacknowledgedAfterS() > 0 ? Notice.Kind.ESCALATION : Notice.Kind.ALARM,
                    news,
                    waiting.stream()
                            .filter(alarm -> causes.contains(alarm.incident()))
                            .toList()));
        } else if (reminderDue) {
            owed.add(new Owed(Notice.Kind.REMINDER, waiting));
        }
        if (!ended.isEmpty()) {
            owed.add(new Owed(Notice.Kind.ENDED, ended));
        }
        // "Cleared" must not reach someone while a structural alarm that they would hear of is still on.
        boolean danger = candidates.stream()
                .map(Candidate::alarm)
                .anyMatch(alarm -> alarm.clearedAt() == null && !isAboutGauge(alarm) && concerns(recipient, alarm));
        List<AlarmView> over = incidents.values().stream()
                .filter(incident -> incident.stream().allMatch(alarm -> alarm.clearedAt() != null))
                .flatMap(List::stream)
                .toList();
        if (!over.isEmpty() && !danger && news.isEmpty()) {
            owed.add(new Owed(Notice.Kind.ALL_CLEAR, over));
        }
        return owed;
    }

    private static boolean isDue(Recipient recipient, Candidate candidate, Instant now) {
        AlarmView alarm = candidate.alarm;
        Instant dueAt = candidate.noticedAt.plusSeconds(recipient.unacknowledgedAfterS());
        return concerns(recipient, alarm)
                && alarm.shelvedUntil() == null
                && (recipient.unacknowledgedAfterS() == 0
                        ? alarm.isOpen()
                        : alarm.acknowledgedAt() == null && !now.isBefore(dueAt))
                && (alarm.clearedAt() == null || now.isBefore(dueAt.plus(STILL_NEWS)));
    }

    /** Someone who relies on red alarms must hear that there can be none. */
    private static boolean concerns(Recipient recipient, AlarmView alarm) {
        return alarm.kind() == Alarm.Kind.STALLED || alarm.severity().compareTo(recipient.severity()) >= 0;
    }

    private static boolean isAboutGauge(AlarmView alarm) {
        return alarm.kind() == Alarm.Kind.STALE || alarm.kind() == Alarm.Kind.SENSOR_FAULT;
    }

    /** Whether an alarm is recent by the site's clock; or is backlog under a day old, while a pour is under way. */
    static boolean isNotifiable(AlarmView alarm, SiteState state, Instant siteNow, Limits limits) {
        Duration age = Duration.between(requireNonNullElse(alarm.redAt(), alarm.raisedAt()), siteNow);
        boolean recent = !alarm.recomputed() && age.toSeconds() <= Math.max(600, Math.min(3600, limits.staleAfterS()));
        boolean concernsPour = state.pours().stream()
                .filter(pour -> pour.phase() == PourState.Phase.POURING || pour.phase() == PourState.Phase.POURED)
                .anyMatch(pour ->
                        alarm.clearedAt() == null || alarm.clearedAt().isAfter(requireNonNull(pour.startedAt())));
        return recent
                || alarm.kind() == Alarm.Kind.STALLED
                || (state.rehearsal() && !alarm.recomputed())
                || (concernsPour && age.compareTo(Duration.ofDays(1)) < 0);
    }

    /** Gauges that died together were last heard at different moments. This is true while some have yet to time out. */
    static boolean areMoreFallingSilent(SiteState state, Instant since, Limits limits) {
        long halfMs = Math.round(500 * limits.staleAfterS());
        return Duration.between(since, state.at()).toMillis() < halfMs
                && state.props().stream()
                        .map(PropState::gauge)
                        .filter(gauge -> gauge != null && gauge.staleAt() != null)
                        .map(gauge -> Duration.between(state.at(), requireNonNull(gauge.staleAt()))
                                .toMillis())
                        .anyMatch(leftMs -> leftMs >= 0 && leftMs < halfMs);
    }
}
