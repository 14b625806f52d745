package org.propwatch.analysis.estimate;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.structure.Vectors;

/**
 * What earlier looks at a pour have shown. Props that slacken read just like less concrete, but concrete does not leave, so
 * each zone is held to the most that it has been seen to have.
 *
 * @param odds null to leave the shape of the front to the free fit
 * @param reached for each zone that the pour covers, the least share that is filled
 */
record Progress(@Nullable Odds odds, List<Pouring.Total> reached) {
    /** The time between looks. */
    static final long EVERY_MS = 15 * 60_000;

    /** Bounds the work on a pour whose end is never logged. */
    private static final int MOST_LOOKS = 48;
    /** So many gauges under a slab, twice the free front's unknowns, place the concrete with no help from a course. */
    private static final int DENSE_GAUGES = 100;

    /** The last of a pour's regular looks before a time, or its start if there has been none. */
    static long lookBefore(long startMs, long timeMs) {
        return startMs + Math.min(MOST_LOOKS, Math.max(0, timeMs - startMs - 1) / EVERY_MS) * EVERY_MS;
    }

    static Progress atStart(Assembly assembly, Pouring pouring) {
        Tiling tiling = assembly.tiling(0);
        boolean dense = assembly.levels() > 0 && assembly.props(0).instruments().size() >= DENSE_GAUGES;
        return new Progress(
                dense || tiling.tiles().size() == 1 ? null : Odds.before(tiling, pouring),
                tiling.regions().stream()
                        .filter(zone -> tiling.mean(zone, pouring.fullKpa()) > 0)
                        .map(zone -> new Pouring.Total(Pouring.weights(tiling, pouring.fullKpa(), zone), 0, 1))
                        .toList());
    }

    Progress withoutCourses() {
        return new Progress(null, reached);
    }

    /** Nothing, if the totals leave no room for it: one that was too high has since been put right. */
    List<Pouring.Total> reachedWithin(Pouring.Total whole) {
        double[] least = new double[whole.weights().length];
        reached.forEach(zone -> Arrays.setAll(least, tile -> zone.weights()[tile] > 0 ? zone.least() : least[tile]));
        return Vectors.dot(whole.weights(), least) > whole.most() + Doubts.POURING_SHARE
                ? List.of()
                : reached.stream().filter(zone -> zone.least() > 0).toList();
    }

    /** Each zone is credited with its fitted share, less one standard deviation. */
    Progress after(Explanation look, @Nullable Odds learnt) {
        double[] none = new double[0];
        return new Progress(
                learnt,
                reached.stream()
                        .map(zone -> {
                            double doubt = Math.sqrt(look.free.variance(none, zone.weights(), none));
                            double seen = Vectors.dot(zone.weights(), look.fit.filled)
                                    - Math.max(Doubts.REACHED_SHARE, doubt);
                            return new Pouring.Total(zone.weights(), Math.max(zone.least(), seen), 1);
                        })
                        .toList());
    }
}
