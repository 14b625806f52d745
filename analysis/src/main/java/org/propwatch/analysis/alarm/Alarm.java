package org.propwatch.analysis.alarm;

import java.time.Instant;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.site.Names;
import org.propwatch.ingest.Internal;

/**
 * One episode of one condition.
 *
 * @param severity the highest reached
 * @param subject a zone, a prop position or an instrument
 * @param raisedAt the time of the reading that raised it
 * @param redAt the time of the reading that made it red
 * @param recomputed whether it was found afterwards, when history was worked out again
 * @param cause a label shared by the alarms that one happening raised; null if none is known
 * @param ending what somebody did that ends it, or has ended it, in place of a return to safe readings; or null
 */
public record Alarm(
        String id,
        Kind kind,
        Severity severity,
        String floor,
        String subject,
        String message,
        Instant raisedAt,
        @Nullable Instant redAt,
        @Nullable Instant clearedAt,
        boolean recomputed,
        @Nullable String cause,
        @Nullable Ending ending) {
    /** @param by what was done, by whom and why */
    public record Ending(String by, Instant at) {}

    public Alarm(
            String id,
            Kind kind,
            Severity severity,
            String floor,
            String subject,
            String message,
            Instant raisedAt,
            @Nullable Instant redAt,
            @Nullable Instant clearedAt,
            boolean recomputed) {
        this(id, kind, severity, floor, subject, message, raisedAt, redAt, clearedAt, recomputed, null, null);
    }

    /** In the order that they lead the answer when equally severe. */
    public enum Kind {
        PUNCHING,
        SLAB_OVERLOAD,
        PROP_OVERLOAD,
        SEQUENCE,
        PROP_UNLOADED,
        DECK_LOAD,
        UNLOGGED_POUR,
        UNLOGGED_LOAD,
        FORECAST,
        DEVIATION,
        SWAY,
        STORAGE,
        STALLED,
        SENSOR_FAULT,
        STALE;

        String inWords() {
            return switch (this) {
                case PUNCHING -> "Punching at a column";
                case SLAB_OVERLOAD -> "Slab overload";
                case PROP_OVERLOAD -> "Prop overload";
                case SEQUENCE -> "Order of work";
                case PROP_UNLOADED -> "Prop lost its load";
                case DECK_LOAD -> "Too much on the deck";
                case UNLOGGED_POUR -> "Pour not logged";
                case UNLOGGED_LOAD -> "Load not logged";
                case FORECAST -> "Heading over limit";
                case DEVIATION -> "Not as predicted";
                case SWAY -> "Falsework leaning";
                case STORAGE -> "Server cannot store readings";
                case STALLED -> "PropWatch stalled";
                case SENSOR_FAULT -> "Gauge fault";
                case STALE -> "Gauge silent";
            };
        }

        /** Whether it is about PropWatch itself, so that no rule raises or clears it. */
        public boolean isAboutServer() {
            return this == STORAGE || this == STALLED;
        }
    }

    public enum Severity {
        AMBER,
        RED
    }

    /** What an alarm is about. At most one alarm for each key is active. */
    public record Key(Kind kind, String floor, String subject) {}

    /** Worst first. */
    public static final Comparator<Alarm> BY_URGENCY =
            Comparator.comparing(Alarm::severity).reversed().thenComparing(Alarm::kind);

    /** A label has the time of its happening, which later readings can move. Following it keeps the alarms of one cause together. */
    Alarm causedBy(@Nullable String label) {
        return label == null || label.equals(cause)
                ? this
                : new Alarm(
                        id,
                        kind,
                        severity,
                        floor,
                        subject,
                        message,
                        raisedAt,
                        redAt,
                        clearedAt,
                        recomputed,
                        label,
                        ending);
    }

    Alarm endedBy(@Nullable Ending other) {
        return new Alarm(
                id, kind, severity, floor, subject, message, raisedAt, redAt, clearedAt, recomputed, cause, other);
    }

    /** The same alarm, on a floor that has been given another id. */
    public Alarm on(String renamed) {
        return new Alarm(
                id,
                kind,
                severity,
                renamed,
                subject.equals(floor) ? renamed : subject,
                message,
                raisedAt,
                redAt,
                clearedAt,
                recomputed,
                cause,
                ending);
    }

    /** What it is and where, with no instruction: "Slab overload, L5 bay-2-1". */
    public static String title(Key key) {
        return key.kind.inWords() + (key.kind.isAboutServer() ? "" : ", " + place(key));
    }

    @Internal
    public static String place(Key key) {
        return key.subject.equals(key.floor)
                ? key.floor
                : Tiling.place(key.floor, key.subject).strip();
    }

    public Key key() {
        return new Key(kind, floor, subject);
    }

    public boolean wasActiveAt(Instant time) {
        return !raisedAt.isAfter(time) && (clearedAt == null || clearedAt.isAfter(time));
    }

    /** As it stood at an earlier time. */
    public Alarm asOf(Instant time) {
        return redAt == null || !redAt.isAfter(time)
                ? this
                : new Alarm(
                        id,
                        kind,
                        Severity.AMBER,
                        floor,
                        subject,
                        "An amber " + Names.of(kind).replace('_', ' ') + " alarm was active on " + floor + " " + subject
                                + ".",
                        raisedAt,
                        null,
                        null,
                        recomputed,
                        cause,
                        null);
    }
}
