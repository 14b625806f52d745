package org.propwatch.ingest.store;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.reading.Reading;

/**
 * What one message or one part of a file adds to the store.
 *
 * @param rejected what could not be used, if anything
 */
public record Delivery(
        String site,
        Instant arrivedAt,
        List<Reading> readings,
        @Nullable Rejected rejected) {
    /** A clock may run this far ahead before its readings are distrusted. */
    public static final Duration CLOCK_TOLERANCE = Duration.ofMinutes(2);

    public Delivery(String site, Instant arrivedAt, List<Reading> readings) {
        this(site, arrivedAt, readings, null);
    }

    /** Whether the reading was dated in the future when it arrived. It is kept, but only a rehearsal uses it. */
    public boolean isAhead(Reading reading) {
        return reading.timeMs() > arrivedAt.toEpochMilli() + CLOCK_TOLERANCE.toMillis();
    }
}
