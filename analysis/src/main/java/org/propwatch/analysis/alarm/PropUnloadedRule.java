package org.propwatch.analysis.alarm;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.function.Consumer;
import org.propwatch.analysis.gauge.Measurement;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.site.Limits;
import org.propwatch.analysis.state.PropState;
import org.propwatch.analysis.state.SiteState;

/** A gauged prop that carries a small part of what it should is amber, and red while a pour bears on it. */
final class PropUnloadedRule implements Rule {
    /** To clear, a prop must carry this many times the force that raised the alarm. */
    private static final double RECOVERY = 1.5;
    /** More tension than noise and drift would show. */
    private static final double TENSION_KN = 2;

    @Override
    public void check(SiteState state, Limits limits, Consumer<Finding> findings) {
        for (PropState prop : state.props()) {
            if (prop.gauge() == null || prop.gauge().status() == Measurement.Status.OUT_OF_SERVICE) {
                continue;
            }
            Alarm.Key key = new Alarm.Key(Alarm.Kind.PROP_UNLOADED, prop.floor(), prop.id());
            Instant at = requireNonNullElse(prop.readAt(), state.at());
            Double forceKn = prop.forceKn();
            Double expectedKn = prop.expectedKn();
            if (prop.source() != PropState.Source.MEASURED || forceKn == null || expectedKn == null) {
                findings.accept(Finding.hold(key, at));
                continue;
            }
            boolean red = prop.falsework()
                    || state.floors().stream().anyMatch(floor -> floor.id().equals(prop.floor()) && floor.underPour());
            boolean low = forceKn < RECOVERY * limits.unloadedFraction() * expectedKn
                    && RECOVERY * (expectedKn - forceKn) >= limits.unloadedKn();
            Finding.Level level = prop.lost()
                    ? (red ? Finding.Level.RED : Finding.Level.AMBER)
                    : low ? Finding.Level.HOLD : Finding.Level.CLEAR;
            findings.accept(new Finding(key, level, at, () -> message(state, prop, forceKn, expectedKn, red)));
        }
    }

    private static String message(SiteState state, PropState prop, double forceKn, double expectedKn, boolean red) {
        return (red ? Words.stop(state) : "Inspect prop " + prop.id() + ".") + " " + prop.label() + " carries "
                + Words.kn(forceKn)
                + " kN where " + Words.kn(expectedKn) + " is expected, so "
                + (prop.falsework() ? "the legs beside it carry more. " : "the slab above carries more. ")
                + (prop.zone().equals(Tiling.WHOLE_FLOOR) ? "" : "It is in " + prop.zone() + ". ")
                + (forceKn < -TENSION_KN
                        ? "A prop cannot pull: its gauge is wired backwards or was zeroed under load, and it may also be loose."
                        : "Look at it from a safe place. If it is loose or out, call the temporary works coordinator before anyone goes under to put it back. If it is tight, its gauge has lost its zero.");
    }
}
