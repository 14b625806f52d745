package org.propwatch.ingest.reading;

/**
 * One value from one channel, as it was sent.
 *
 * @param timeMs milliseconds since 1970, UTC
 * @param unit the unit sent with the value, or empty
 */
public record Reading(String channel, long timeMs, double value, String unit) {
    public static final int MAX_CHANNEL_LENGTH = 256;

    public Reading {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("A missing value is not a reading: " + channel);
        }
    }

    public Reading(String channel, long timeMs, double value) {
        this(channel, timeMs, value, "");
    }
}
