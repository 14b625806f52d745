package org.propwatch.analysis.live;

import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.alarm.AlarmTracker;
import org.propwatch.analysis.engine.TrendPoint;
import org.propwatch.analysis.live.loop.ChartPoints;
import org.propwatch.analysis.live.loop.SiteStorage;
import org.propwatch.ingest.store.ReadingStore;

/** One site's part of the stores. */
record StoredSite(String id, Stores stores, AlarmStore alarms) implements SiteStorage {
    @Override
    public Clock clock() {
        return stores.clock();
    }

    @Override
    public ReadingStore readings() {
        return stores.readings();
    }

    @Override
    public @Nullable String problem() {
        return stores.storageProblem().get();
    }

    @Override
    public List<AlarmTracker.Tracked> loadAlarms() {
        return alarms.load(id);
    }

    @Override
    public void saveAlarms(List<AlarmTracker.Change> changes) {
        alarms.save(id, changes);
    }

    @Override
    public boolean hasCharts() {
        return !stores.trends().subjects(id).isEmpty();
    }

    @Override
    public void saveCharts(Map<ChartPoints.Key, TrendPoint> points) {
        stores.trends().save(id, points);
    }

    @Override
    public void eraseCharts(long fromMs, long toMs) {
        stores.trends().erase(id, fromMs, toMs);
    }

    @Override
    public Optional<Long> recomputingFrom() {
        return stores.sites().recomputingFrom(id);
    }

    @Override
    public void markRecomputing(long fromMs) {
        stores.sites().markRecomputing(id, fromMs);
    }

    @Override
    public void markRecomputed() {
        stores.sites().markRecomputed(id);
    }
}
