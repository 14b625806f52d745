package org.propwatch.analysis.estimate;

import static java.util.Objects.requireNonNull;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.gauge.Measurement;
import org.propwatch.analysis.site.Limits;

/**
 * While concrete is being placed, a gauge that was read some minutes before the others has not seen all of the load. Its
 * reading is doubted by what the prop may have gained since, so that slow or staggered senders raise no false alarm.
 */
final class Lag {
    private static final long TOGETHER_MS = 60_000;

    /** Assumed: the least time in which the concrete over one prop is placed. */
    private static final double FILLED_IN_MS = 30 * 60_000;

    private Lag() {}

    static Observation allowedFor(Observation seen, Chain chain, Pouring pouring, Baseline base, Limits limits) {
        Long newestMs = seen.newestMs();
        if (newestMs == null
                || IntStream.range(0, seen.usable().length).noneMatch(prop -> lagMs(seen, prop, newestMs) > 0)) {
            return seen;
        }
        double[] fullKn = chain.response().underPour(pouring.fullKpa());
        @Nullable Measurement[] measured = seen.measured().clone();
        for (int prop = 0; prop < measured.length; prop++) {
            Measurement read = measured[prop];
            // A prop that has lost even what it had before the pour gets no such allowance.
            if (read != null
                    && lagMs(seen, prop, newestMs) > 0
                    && !limits.isUnloaded(seen.forceKn(prop), base.expectedKn()[prop])) {
                double share = Math.min(1, lagMs(seen, prop, newestMs) / FILLED_IN_MS);
                measured[prop] = read.doubting(Math.hypot(read.doubt(), share * fullKn[prop]));
            }
        }
        return new Observation(seen.standing(), measured, seen.usable(), seen.columnC(), seen.legs());
    }

    private static long lagMs(Observation seen, int prop, long newestMs) {
        Measurement read = seen.of(prop);
        return read == null || !seen.usable()[prop] ? 0 : newestMs - requireNonNull(read.readMs()) - TOGETHER_MS;
    }
}
