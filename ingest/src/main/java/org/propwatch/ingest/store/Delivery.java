package org.propwatch.ingest.store;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.reading.Reading;
import org.propwatch.ingest.reading.Tally;

/**
 * What one message or one part of a file adds to the store.
 *
 * @param rejected what could not be used, if anything
 * @param tally the values that were set aside. The store adds what became of the readings, once they are on disk
 * @param live whether its sender has only just sent it, unlike a file or a message that a broker has held
 */
public record Delivery(
        String site,
        Instant arrivedAt,
        List<Reading> readings,
        @Nullable Rejected rejected,
        Tally tally,
        boolean live) {
    /** A clock may run this far ahead before its readings are distrusted. */
    public static final Duration CLOCK_TOLERANCE = Duration.ofMinutes(2);

    public Delivery(String site, Instant arrivedAt, List<Reading> readings, @Nullable Rejected rejected) {
        this(site, arrivedAt, readings, rejected, new Tally(), false);
    }

    public Delivery(String site, Instant arrivedAt, List<Reading> readings) {
        this(site, arrivedAt, readings, null);
    }

    /** Whether the reading was dated in the future when it arrived. It is kept, but only a rehearsal uses it. */
    public boolean isAhead(Reading reading) {
        return reading.timeMs() > arrivedAt.toEpochMilli() + CLOCK_TOLERANCE.toMillis();
    }

    /** Whether it is part of a large file. */
    public boolean isBulk() {
        return !live && readings.size() >= 10_000;
    }
}
