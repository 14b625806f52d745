package org.propwatch.analysis.alarm;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.ZoneId;
import org.propwatch.analysis.gauge.Measurement;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.state.GaugeState;
import org.propwatch.analysis.state.SiteState;

/** An instrument in use, or its dummy, has been silent for too long: amber. */
final class StaleRule extends GaugeRule {
    @Override
    Finding check(GaugeState gauge, String floor, String subject, String name, SiteState state) {
        Instant staleAt = requireNonNull(gauge.staleAt());
        Alarm.Key key = new Alarm.Key(Alarm.Kind.STALE, floor, subject);
        Instant heardAt = gauge.heardAt();
        if (!state.at().isAfter(staleAt)) {
            return new Finding(key, Finding.Level.CLEAR, state.at(), () -> "");
        }
        String who = gauge.status() == Measurement.Status.STALE || gauge.status() == Measurement.Status.NO_DATA
                ? name
                : name + " works, but its dummy";
        return new Finding(
                key,
                Finding.Level.AMBER,
                state.at(),
                staleAt,
                () -> "Check the power and signal of " + gauge.instrument() + ". " + who
                        + (heardAt == null
                                ? " has never been heard. Check its channel names too."
                                : " has been silent since " + Site.localTime(heardAt, ZoneId.of(state.timezone()))
                                        + "."));
    }
}
