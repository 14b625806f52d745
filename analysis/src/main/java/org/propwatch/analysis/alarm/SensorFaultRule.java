package org.propwatch.analysis.alarm;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import org.propwatch.analysis.state.GaugeState;
import org.propwatch.analysis.state.SiteState;

/** An instrument in use, or its dummy, cannot be believed: amber. */
final class SensorFaultRule extends GaugeRule {
    @Override
    Finding check(GaugeState gauge, String floor, String subject, String name, SiteState state) {
        Finding.Level level = switch (gauge.status()) {
            case FAULT -> Finding.Level.AMBER;
            case OK -> Finding.Level.CLEAR;
            default -> Finding.Level.HOLD;
        };
        // A silent dummy holds the time back, but the fault is found by the prop's own reading.
        Instant at =
                level == Finding.Level.AMBER && requireNonNull(gauge.staleAt()).isBefore(state.at())
                        ? state.at()
                        : requireNonNullElse(gauge.heardAt(), state.at());
        return new Finding(
                new Alarm.Key(Alarm.Kind.SENSOR_FAULT, floor, subject),
                level,
                at,
                () -> "Check the gauge. " + name + " cannot be believed: " + gauge.fault() + ".");
    }
}
