package org.propwatch.analysis.alarm;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.propwatch.analysis.happening.Happening;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.site.Limits;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.analysis.state.SlabState;

/** The gauges show a load put down, or a pour under way, that nobody has logged: amber. Logging it clears that at once. */
final class UnloggedRule implements Rule {
    @Override
    public void check(SiteState state, Limits limits, Consumer<Finding> findings) {
        Map<Alarm.Key, Happening> latest = new LinkedHashMap<>();
        for (Happening found : state.happenings()) {
            if (found.kind() == Happening.Kind.POUR || found.kind() == Happening.Kind.LOAD_ON) {
                latest.merge(
                        key(found),
                        found,
                        (old, later) -> old.status() == Happening.Status.UNLOGGED && later.status() != old.status()
                                ? old
                                : later);
            }
        }
        Instant readAt = state.slabs().stream()
                .map(SlabState::readAt)
                .filter(Objects::nonNull)
                .max(Comparator.naturalOrder())
                .orElse(state.at());
        latest.forEach((key, found) -> {
            if (found.status() == Happening.Status.UNLOGGED) {
                findings.accept(new Finding(key, Finding.Level.AMBER, readAt, () -> message(found)));
            } else if (found.status() == Happening.Status.LOGGED) {
                findings.accept(new Finding(key, Finding.Level.CLEAR, state.at(), found.at(), () -> ""));
            }
        });
    }

    private static Alarm.Key key(Happening found) {
        return found.kind() == Happening.Kind.POUR
                ? new Alarm.Key(Alarm.Kind.UNLOGGED_POUR, found.floor(), requireNonNull(found.pour()))
                : new Alarm.Key(Alarm.Kind.UNLOGGED_LOAD, found.floor(), found.zone());
    }

    private static String message(Happening found) {
        return found.kind() == Happening.Kind.POUR
                ? "Log the start of pour " + found.pour() + ". " + found.message()
                        + " Its weight is being counted. If it is not the pour, log what it was."
                : "Check what is on " + Tiling.place(found.floor(), found.zone()) + ". " + found.message()
                        + " Log it, or have it taken off.";
    }
}
