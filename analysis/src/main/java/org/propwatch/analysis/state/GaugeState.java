package org.propwatch.analysis.state;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.gauge.Measurement;
import org.propwatch.analysis.site.Limits;

/**
 * The health of an instrument that is in use.
 *
 * @param lastValue its last value, however old
 * @param staleAt when it, or its dummy, will have been silent for too long; null if it is not expected to report
 * @param heardAt the older of its own last reading and its dummy's
 */
public record GaugeState(
        String instrument,
        Measurement.Status status,
        @Nullable String fault,
        @Nullable Double lastValue,
        @Nullable Double temperatureC,
        Measurement.@Nullable Strain strain,
        @Nullable Instant heardAt,
        @Nullable Instant staleAt) {

    /** @param dueFromMs when it should have started to report, or null if it need not */
    public static GaugeState of(Measurement measured, @Nullable Long dueFromMs, Limits limits) {
        Long heardMs = measured.readMs();
        if (heardMs != null && measured.dummyReadMs() != null) {
            heardMs = Math.min(heardMs, measured.dummyReadMs());
        }
        boolean due = dueFromMs != null && measured.status() != Measurement.Status.OUT_OF_SERVICE;
        return new GaugeState(
                measured.instrument().id(),
                measured.status(),
                measured.fault(),
                measured.value(),
                measured.temperatureC(),
                measured.strain(),
                heardMs == null ? null : Instant.ofEpochMilli(heardMs),
                due
                        ? Instant.ofEpochMilli(
                                Math.max(requireNonNull(dueFromMs), requireNonNullElse(heardMs, Long.MIN_VALUE))
                                        + limits.staleAfterMs(measured.instrument()))
                        : null);
    }
}
