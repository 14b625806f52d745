package org.propwatch.dashboard.answer;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.alarm.Moment;

/**
 * An alarm with what people have done about it.
 *
 * @param acknowledgedAt null until it has been acknowledged at its present severity
 * @param shelvedUntil null unless it is shelved now
 * @param cause as in {@link Alarm}
 * @param endedBy what somebody did that ended it, if it did not clear by safe readings
 */
public record AlarmView(
        String id,
        Alarm.Kind kind,
        Alarm.Severity severity,
        String floor,
        String subject,
        String message,
        Instant raisedAt,
        @Nullable Instant clearedAt,
        @Nullable Instant acknowledgedAt,
        @Nullable String acknowledgedBy,
        @Nullable String note,
        @Nullable Instant redAt,
        @Nullable Instant shelvedUntil,
        @Nullable String shelvedReason,
        boolean recomputed,
        @Nullable String cause,
        @Nullable String endedBy) {
    public AlarmView(
            String id,
            Alarm.Kind kind,
            Alarm.Severity severity,
            String floor,
            String subject,
            String message,
            Instant raisedAt,
            @Nullable Instant clearedAt,
            @Nullable Instant acknowledgedAt,
            @Nullable String acknowledgedBy,
            @Nullable String note,
            @Nullable Instant redAt,
            @Nullable Instant shelvedUntil,
            @Nullable String shelvedReason,
            boolean recomputed) {
        this(
                id,
                kind,
                severity,
                floor,
                subject,
                message,
                raisedAt,
                clearedAt,
                acknowledgedAt,
                acknowledgedBy,
                note,
                redAt,
                shelvedUntil,
                shelvedReason,
                recomputed,
                null,
                null);
    }

    /** Newest first. */
    public static final Comparator<AlarmView> NEWEST_FIRST = Comparator.comparing(AlarmView::raisedAt)
            .thenComparingLong(view -> Long.parseLong(view.id))
            .reversed();

    /** One that nobody has answered. */
    public static AlarmView of(Alarm alarm) {
        return of(alarm, null, null);
    }

    static AlarmView of(Alarm alarm, AlarmDesk.@Nullable Acknowledgement seen, AlarmDesk.@Nullable Shelf shelf) {
        return new AlarmView(
                alarm.id(),
                alarm.kind(),
                alarm.severity(),
                alarm.floor(),
                alarm.subject(),
                alarm.message(),
                alarm.raisedAt(),
                alarm.clearedAt(),
                seen == null ? null : seen.at(),
                seen == null ? null : seen.who(),
                seen == null ? null : seen.note(),
                alarm.redAt(),
                shelf == null ? null : shelf.until(),
                shelf == null ? null : shelf.reason(),
                alarm.recomputed(),
                alarm.cause(),
                alarm.clearedAt() == null || alarm.ending() == null
                        ? null
                        : alarm.ending().by());
    }

    /** Without what people have done about it. */
    public Alarm bare() {
        return new Alarm(id, kind, severity, floor, subject, message, raisedAt, redAt, clearedAt, recomputed);
    }

    /** What it is and where. */
    @JsonProperty
    public String title() {
        return Alarm.title(new Alarm.Key(kind, floor, subject));
    }

    /** Its message, less any order that was for the moment when it was raised. The answer gives the order for now. */
    @JsonProperty
    public String finding() {
        return Moment.withoutOrder(message);
    }

    /** The same for all the alarms that people read, count and answer as one. */
    @JsonProperty
    public String incident() {
        return cause == null ? id : cause + (clearedAt == null ? "" : " cleared");
    }

    /** Lists put the lowest first: active before cleared, red before amber, and then those that nobody has answered. */
    @JsonProperty
    public int rank() {
        int standing = (clearedAt == null ? 0 : 4)
                + (severity == Alarm.Severity.RED ? 0 : 2)
                + (acknowledgedAt == null ? 0 : 1);
        return 100 * standing + List.of(Alarm.Kind.values()).indexOf(kind);
    }

    /** Whether it is red and active, and nobody has acknowledged or shelved it. */
    public boolean isSounding() {
        return severity == Alarm.Severity.RED && clearedAt == null && acknowledgedAt == null && shelvedUntil == null;
    }

    /** Whether it still needs someone: it is active, or it cleared before anyone saw it. */
    public boolean isOpen() {
        return clearedAt == null || acknowledgedAt == null;
    }
}
