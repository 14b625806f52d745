package org.propwatch.analysis.gauge;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.site.Instrument;

/**
 * What an instrument says at some time: kN (compression positive), mm or degrees.
 *
 * @param readMs the time of its last reading, believable or not; null if it has never been heard
 * @param value null if it cannot be known
 * @param doubt one standard deviation of the error that a fallback adds; 0 when all is well
 * @param temperatureC the prop's own, if believable
 * @param fault what is wrong and what is being done about it, or null
 * @param dummyReadMs the time of its dummy's last reading, if it has one
 * @param working the steps from the raw readings to the value
 */
public record Measurement(
        Instrument instrument,
        Status status,
        @Nullable Long readMs,
        @Nullable Double value,
        double doubt,
        @Nullable Double temperatureC,
        @Nullable String fault,
        @Nullable Long dummyReadMs,
        @Nullable Strain strain,
        List<Step> working) {

    /** The mean strain since the zero, before and after the temperature correction, in microstrain. */
    public record Strain(double rawUe, double correctedUe) {}

    public enum Status {
        OK,
        /** Something is wrong. There may still be a value, from a fallback. */
        FAULT,
        STALE,
        NO_DATA,
        NEEDS_ZEROING,
        OUT_OF_SERVICE
    }

    /** @param at the time of the reading, for a step that is one */
    public record Step(
            String label,
            double value,
            String unit,
            @Nullable Instant at) {}

    /** Whether there is a value that is recent enough to act on. */
    public boolean isLive() {
        return value != null && (status == Status.OK || status == Status.FAULT);
    }

    static Measurement without(Instrument instrument, Status status, @Nullable Long readMs, @Nullable String fault) {
        return new Measurement(instrument, status, readMs, null, 0, null, fault, null, null, List.of());
    }

    public Measurement doubting(double otherDoubt) {
        return new Measurement(
                instrument, status, readMs, value, otherDoubt, temperatureC, fault, dummyReadMs, strain, working);
    }
}
