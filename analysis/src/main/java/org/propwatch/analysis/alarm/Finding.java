package org.propwatch.analysis.alarm;

import java.time.Instant;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.ingest.Internal;

/**
 * What one rule makes of one subject.
 *
 * @param evidenceAt the time of the reading that it rests on
 * @param since when the condition began, if that was earlier
 * @param cause as in {@link Alarm}
 */
public record Finding(
        Alarm.Key key,
        Level level,
        Instant evidenceAt,
        Instant since,
        Supplier<String> message,
        @Nullable String cause) {
    public enum Level {
        /** Safely inside the limit. */
        CLEAR,
        /** Not bad enough to raise an alarm, and not good or not certain enough to clear one. */
        HOLD,
        AMBER,
        RED
    }

    public Finding(Alarm.Key key, Level level, Instant evidenceAt, Supplier<String> message) {
        this(key, level, evidenceAt, evidenceAt, message);
    }

    public Finding(Alarm.Key key, Level level, Instant evidenceAt, Instant since, Supplier<String> message) {
        this(key, level, evidenceAt, since, message, null);
    }

    /** With whatever happening in this state is behind it. */
    public Finding causedIn(SiteState state) {
        return level.compareTo(Level.AMBER) < 0
                ? this
                : new Finding(key, level, evidenceAt, since, message, Causes.of(state, key));
    }

    static Finding hold(Alarm.Key key, Instant evidenceAt) {
        return new Finding(key, Level.HOLD, evidenceAt, () -> "");
    }

    /** The level for a value against its limit: red over 1, amber from a share of it, and clear a margin below that. */
    @Internal
    public static Level level(double utilisation, double amber, double margin) {
        return utilisation > 1 + 1e-9
                ? Level.RED
                : utilisation >= amber - 1e-9 ? Level.AMBER : utilisation >= amber - margin ? Level.HOLD : Level.CLEAR;
    }
}
