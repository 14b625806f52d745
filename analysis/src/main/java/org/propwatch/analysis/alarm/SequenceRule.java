package org.propwatch.analysis.alarm;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Consumer;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.site.Limits;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.state.FloorState;
import org.propwatch.analysis.state.SiteState;

/** Backprops logged as removed before the new floor is struck: red. Pallett, section 10. A strike left open: amber. */
final class SequenceRule implements Rule {
    private static final Duration LONGEST_STRIKE = Duration.ofHours(12);

    @Override
    public void check(SiteState state, Limits limits, Consumer<Finding> findings) {
        for (FloorState floor : state.floors()) {
            Instant begun = floor.strikeStartedAt();
            if (begun != null && begun.plus(LONGEST_STRIKE).isBefore(state.at())) {
                findings.accept(
                        new Finding(
                                new Alarm.Key(Alarm.Kind.SEQUENCE, floor.id(), "strike"),
                                Finding.Level.AMBER,
                                state.at(),
                                () -> "Finish the strike of " + floor.id() + ". It began at "
                                        + Site.localTime(begun, ZoneId.of(state.timezone())) + ", over "
                                        + LONGEST_STRIKE.toHours()
                                        + " hours ago. Until it is logged as struck, props that lose their load may go unseen."));
            }
            List<String> removed = floor.removedEarly();
            if (!removed.isEmpty()) {
                findings.accept(
                        new Finding(
                                new Alarm.Key(Alarm.Kind.SEQUENCE, floor.id(), Tiling.WHOLE_FLOOR),
                                Finding.Level.RED,
                                state.at(),
                                () -> Words.stop(state) + " "
                                        + (removed.size() == floor.backprops()
                                                ? "All the backprops were"
                                                : Words.list("Prop", removed, "was", "were"))
                                        + " taken out from under " + floor.id()
                                        + " before the new floor was struck. Let nobody under it, and call the temporary works coordinator."));
            }
        }
    }
}
