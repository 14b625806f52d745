package org.propwatch.analysis.live.loop;

import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.alarm.AlarmTracker;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.engine.TrendPoint;
import org.propwatch.analysis.estimate.Chains;
import org.propwatch.analysis.site.Site;
import org.propwatch.ingest.store.ReadingStore;
import org.propwatch.ingest.store.SiteReadings;

/** All that one site's loop reads and writes. */
public interface SiteStorage {
    Clock clock();

    ReadingStore readings();

    /** Why readings cannot be stored, or soon will not be; null when all is well. */
    @Nullable
    String problem();

    List<AlarmTracker.Tracked> loadAlarms();

    void saveAlarms(List<AlarmTracker.Change> changes);

    boolean hasCharts();

    void saveCharts(Map<ChartPoints.Key, TrendPoint> points);

    void eraseCharts(long fromMs, long toMs);

    /** Where unfinished recomputing must start. */
    Optional<Long> recomputingFrom();

    void markRecomputing(long fromMs);

    void markRecomputed();

    default SiteReadings readingsOf(Site site) {
        return readings().of(site.id(), site.rehearsal());
    }

    /** A new engine on the stored readings, for one thread's use. */
    default Engine engine(Site site, Chains chains) {
        return new Engine(site, chains, new StoredHistory(readingsOf(site)));
    }
}
