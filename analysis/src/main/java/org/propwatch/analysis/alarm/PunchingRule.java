package org.propwatch.analysis.alarm;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.site.Limits;
import org.propwatch.analysis.state.PunchingState;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.analysis.state.SlabState;

/** A slab that is near to punching at a column is amber, and past that is red. Each floor has one alarm, which names its worst column. */
final class PunchingRule implements Rule {
    @Override
    public void check(SiteState state, Limits limits, Consumer<Finding> findings) {
        Set<String> found = new HashSet<>();
        for (PunchingState worst : state.punching()) {
            found.add(worst.floor());
            List<SlabState> zones = state.slabs().stream()
                    .filter(slab -> slab.floor().equals(worst.floor()))
                    .toList();
            Instant at = requireNonNullElse(zones.get(0).readAt(), state.at());
            Finding.Level level = Finding.level(worst.use(), limits.slabAmber(), limits.clearMargin());
            findings.accept(
                    zones.stream().anyMatch(slab -> SlabOverloadRule.cannotSay(state, slab, level))
                            ? Finding.hold(key(worst.floor()), at)
                            : new Finding(
                                    key(worst.floor()),
                                    level,
                                    at,
                                    () -> message(state, worst, level == Finding.Level.RED)));
        }
        state.slabs().stream()
                .filter(slab -> slab.loadKpa() == null && found.add(slab.floor()))
                .forEach(slab -> findings.accept(Finding.hold(key(slab.floor()), state.at())));
    }

    private static Alarm.Key key(String floor) {
        return new Alarm.Key(Alarm.Kind.PUNCHING, floor, Tiling.WHOLE_FLOOR);
    }

    private static String message(SiteState state, PunchingState worst, boolean red) {
        return (red ? Words.stop(state) : "Add no more load here until it is checked.") + " "
                + worst.floor()
                + (red ? " could punch at " : " is near its punching limit at ") + worst.column()
                + ". The column takes " + Words.kn(worst.forceKn())
                + " kN: with load factors, " + Math.round(100 * worst.use()) + "% of its resistance."
                + (worst.columnsOver() > 1 ? " " + worst.columnsOver() + " columns are over." : "")
                + (red
                        ? " Punching gives no warning: keep people out from under it, and call the temporary works coordinator."
                        : "");
    }
}
