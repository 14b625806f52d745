package org.propwatch.analysis.alarm;

import java.util.List;
import java.util.function.Consumer;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.site.Limits;
import org.propwatch.analysis.state.FloorState;
import org.propwatch.analysis.state.SiteState;

/** Backprops logged as removed before the new floor is struck: red. Pallett, section 10. */
final class SequenceRule implements Rule {
    @Override
    public void check(SiteState state, Limits limits, Consumer<Finding> findings) {
        for (FloorState floor : state.floors()) {
            List<String> removed = floor.removedEarly();
            if (!removed.isEmpty()) {
                findings.accept(
                        new Finding(
                                new Alarm.Key(Alarm.Kind.SEQUENCE, floor.id(), Tiling.WHOLE_FLOOR),
                                Finding.Level.RED,
                                state.at(),
                                () -> Words.stop(true) + " "
                                        + (removed.size() == floor.backprops()
                                                ? "All the backprops were"
                                                : Words.list("Prop", removed, "was", "were"))
                                        + " taken out from under " + floor.id()
                                        + " before the new floor was struck. Keep people clear, and call the temporary works coordinator."));
            }
        }
    }
}
