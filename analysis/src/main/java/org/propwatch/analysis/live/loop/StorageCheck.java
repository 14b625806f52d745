package org.propwatch.analysis.live.loop;

import java.time.Instant;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.alarm.AlarmTracker;
import org.propwatch.analysis.alarm.Finding;
import org.propwatch.analysis.site.Limits;

/** Raises an alarm while the disk is low, or readings cannot be stored. */
final class StorageCheck {
    private static final Alarm.Key KEY = new Alarm.Key(Alarm.Kind.STORAGE, "", "data folder");
    private final SiteStorage storage;
    private final AlarmTracker tracker;
    private boolean mayBeActive = true;

    StorageCheck(SiteStorage storage, AlarmTracker tracker) {
        this.storage = storage;
        this.tracker = tracker;
    }

    void check(long nowMs, Limits limits) {
        String problem = storage.problem();
        if (problem != null || mayBeActive) {
            String failure = storage.readings().failure();
            String remedy = String.valueOf(failure).contains("SQLITE_BUSY")
                    ? "Close the other program that is writing to readings.db. "
                    : "Free space on the server's disk. ";
            Finding.Level level =
                    problem == null ? Finding.Level.CLEAR : failure != null ? Finding.Level.RED : Finding.Level.AMBER;
            tracker.observe(new Finding(KEY, level, Instant.ofEpochMilli(nowMs), () -> remedy + problem), limits);
            mayBeActive =
                    tracker.active().stream().anyMatch(alarm -> alarm.key().equals(KEY));
        }
    }
}
