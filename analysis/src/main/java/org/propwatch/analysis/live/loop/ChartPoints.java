package org.propwatch.analysis.live.loop;

import java.util.HashMap;
import java.util.Map;
import org.propwatch.analysis.engine.TrendPoint;
import org.propwatch.analysis.state.SiteState;

/** Forces, loads and strengths by the minute, waiting to be stored. */
public final class ChartPoints {
    public static final long MINUTE_MS = 60_000;

    public record Key(TrendPoint.Subject subject, long minute) {}

    private final Map<Key, TrendPoint> points = new HashMap<>();

    ChartPoints() {}

    void add(SiteState state) {
        TrendPoint.of(
                state,
                (subject, point) -> points.merge(
                        new Key(subject, Math.floorDiv(point.timeMs(), MINUTE_MS)), point, TrendPoint::merge));
    }

    int size() {
        return points.size();
    }

    /** They are kept if that fails. */
    void saveTo(SiteStorage storage) {
        if (!points.isEmpty()) {
            storage.saveCharts(points);
            points.clear();
        }
    }
}
