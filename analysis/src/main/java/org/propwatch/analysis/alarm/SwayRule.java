package org.propwatch.analysis.alarm;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.function.Consumer;
import org.propwatch.analysis.gauge.Measurement;
import org.propwatch.analysis.site.Gauge;
import org.propwatch.analysis.site.Limits;
import org.propwatch.analysis.state.MovementState;
import org.propwatch.analysis.state.SiteState;

/** Falsework that leans more than 0.15% of its height needs a second-order check under SS 580: amber. */
final class SwayRule implements Rule {
    private static final double CLEARS_BELOW = 0.8;

    @Override
    public void check(SiteState state, Limits limits, Consumer<Finding> findings) {
        for (MovementState tilt : state.instruments()) {
            if (tilt.kind() != Gauge.Kind.TILT || tilt.gauge().status() == Measurement.Status.OUT_OF_SERVICE) {
                continue;
            }
            Alarm.Key key = new Alarm.Key(Alarm.Kind.SWAY, tilt.floor(), tilt.id());
            Instant at = requireNonNullElse(tilt.readAt(), state.at());
            if (tilt.value() == null) {
                if (tilt.gauge().staleAt() != null) {
                    findings.accept(Finding.hold(key, at));
                }
                continue;
            }
            double lean = Math.abs(Math.tan(Math.toRadians(tilt.value())));
            Finding.Level level = lean > limits.swayFraction()
                    ? Finding.Level.AMBER
                    : lean > CLEARS_BELOW * limits.swayFraction() ? Finding.Level.HOLD : Finding.Level.CLEAR;
            findings.accept(new Finding(
                    key,
                    level,
                    at,
                    () -> "Check the bracing and call the designer. The falsework at " + tilt.floor() + " (" + tilt.id()
                            + ") leans " + Words.kpa(100 * lean) + "% of its height, limit "
                            + Words.kpa(100 * limits.swayFraction()) + "%."));
        }
    }
}
