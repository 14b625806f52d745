package org.propwatch.analysis.live.loop;

import java.util.List;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.alarm.AlarmTracker;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.engine.Monitor;

/** Works a stretch of history out again with an engine of its own, so that live alarms go on meanwhile. */
final class Recompute {
    /** A longer history is looked at in this many steps, rather than every second. */
    private static final long MOST_STEPS = 50_000;

    private static final int POINTS_PER_WRITE = 5000;

    private final Engine engine;
    private final SiteStorage storage;
    private final long fromMs;
    private final long toMs;
    private volatile double progress;
    private volatile boolean cancelled;

    Recompute(Engine engine, SiteStorage storage, long fromMs, long toMs) {
        this.engine = engine;
        this.storage = storage;
        this.fromMs = Math.floorDiv(Math.max(0, fromMs), ChartPoints.MINUTE_MS) * ChartPoints.MINUTE_MS;
        this.toMs = toMs;
    }

    double progress() {
        return progress;
    }

    void cancel() {
        cancelled = true;
    }

    /** Rewrites the charts, and returns the alarms that the readings give now. Silence is judged only as it happens. */
    List<Alarm> run() {

        ChartPoints batch = new ChartPoints();
        AlarmTracker tracker = new AlarmTracker(List.of(), change -> {});
        Monitor monitor = new Monitor(engine, tracker, batch::add);
        Long firstMs = monitor.firstReadingMs(fromMs, toMs);
        Long lastMs = monitor.lastReadingMs(toMs);
        if (firstMs == null || lastMs == null || cancelled) {
            return List.of();
        }
        storage.eraseCharts(fromMs, toMs);
        long seconds = (lastMs - firstMs) / Monitor.SECOND_MS + 1;
        monitor.sweep(firstMs, lastMs, Monitor.SECOND_MS * Math.min(600, 1 + seconds / MOST_STEPS), timeMs -> {
            progress = (timeMs - firstMs) / (lastMs - firstMs + 1.0);
            if (batch.size() > POINTS_PER_WRITE && !cancelled) {
                batch.saveTo(storage);
            }
            return !cancelled;
        });
        if (!cancelled) {
            batch.saveTo(storage);
        }
        return tracker.all().stream()
                .filter(alarm -> alarm.kind() != Alarm.Kind.STALE)
                .toList();
    }
}
