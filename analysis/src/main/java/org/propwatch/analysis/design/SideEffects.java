package org.propwatch.analysis.design;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.check.Check;
import org.propwatch.analysis.gauge.History;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.predict.Planner;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.structure.Building;
import org.propwatch.ingest.reading.BadInputException;

/** What a design for one pour does to the others that use its floors. */
public final class SideEffects {
    private SideEffects() {}

    /** Props belong to a floor, so a design also changes them for any other pour that uses that floor. */
    public static List<String> of(Site before, Site after, String pourId, History history) {
        Pour own = after.pour(pourId);
        int lowest = own.floor().index() - own.backpropLevels();
        Planner was = new Planner(new Building(before), history);
        Planner now = new Planner(new Building(after), history);
        List<String> effects = new ArrayList<>();
        for (Pour other : after.pours()) {
            int index = other.floor().index();
            if (index != own.floor().index()
                    && Math.max(lowest, index - other.backpropLevels())
                            < Math.min(index, own.floor().index())) {
                Check failed = firstFailure(now, other);
                effects.add("Pour " + other.id() + " uses some of the same props, so they change for it too."
                        + (failed == null
                                ? ""
                                : " It " + (firstFailure(was, before.pour(other.id())) == null ? "now" : "still")
                                        + " fails: " + failed.inFull()));
            }
        }
        return effects;
    }

    private static @Nullable Check firstFailure(Planner planner, Pour pour) {
        try {
            return planner.check(pour, null, planner.timeOf(pour)).checks().stream()
                    .filter(Check::fails)
                    .findFirst()
                    .orElse(null);
        } catch (BadInputException refused) {
            return Check.notChecked(
                    Check.Kind.SLAB_LOAD, pour.floor().id(), Tiling.WHOLE_FLOOR, refused.getMessage() + ".");
        }
    }
}
