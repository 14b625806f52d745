package org.propwatch.analysis.live.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.BiPredicate;
import org.propwatch.ingest.reading.Reading;
import org.propwatch.ingest.store.Delivery;
import org.propwatch.ingest.store.ReadingStore;

/** Readings that have been stored and not yet looked at. When it overflows it keeps only their range of times.
 * So it does for the old readings of a large file, which it holds back until that is all in: history is then recomputed once. */
final class NewReadings {
    private static final int MOST_READINGS = 100_000;
    private static final long IMPORT_OVER_AFTER_MS = 1000;
    private static final long OLD_MS = 600_000;

    /** @param overflow the times of readings that were not kept, which must be read back from the store
     * @param commitNumber the last that is wholly in this or an earlier one; 0 if not known */
    record Taken(List<Reading> readings, LongSummaryStatistics overflow, long commitNumber) {}

    private List<Reading> readings = new ArrayList<>();
    private LongSummaryStatistics overflow = new LongSummaryStatistics();
    private LongSummaryStatistics imported = new LongSummaryStatistics();
    private long importedTick;
    private long commitNumber;

    synchronized void add(long commit, List<Delivery> deliveries, BiPredicate<Delivery, Reading> wanted) {
        commitNumber = commit;
        for (Delivery delivery : deliveries) {
            add(delivery, wanted);
        }
    }

    private void add(Delivery delivery, BiPredicate<Delivery, Reading> wanted) {
        boolean importing = delivery.isBulk() || (!delivery.live() && isImporting());
        long oldBeforeMs = importing ? delivery.arrivedAt().toEpochMilli() - OLD_MS : Long.MIN_VALUE;
        importedTick = importing ? Ticks.now() : importedTick;
        for (Reading reading : delivery.readings()) {
            if (!wanted.test(delivery, reading)) {
                continue;
            }
            if (reading.timeMs() < oldBeforeMs) {
                imported.accept(reading.timeMs());
            } else if (readings.size() < MOST_READINGS) {
                readings.add(reading);
            } else {
                overflow.accept(reading.timeMs());
            }
        }
    }

    synchronized void add(ReadingStore.Unhandled unhandled) {
        commitNumber = Math.max(commitNumber, unhandled.commitNumber());
        overflow.accept(unhandled.fromMs());
        overflow.accept(unhandled.toMs());
    }

    synchronized boolean isImporting() {
        return imported.getCount() > 0;
    }

    /** @param all whether to take even a file that is still being imported */
    synchronized Taken take(boolean all) {
        if (isImporting() && (all || Ticks.now() - importedTick >= IMPORT_OVER_AFTER_MS)) {
            overflow.combine(imported);
            imported = new LongSummaryStatistics();
        }
        Taken taken = new Taken(readings, overflow, isImporting() ? 0 : commitNumber);
        readings = new ArrayList<>();
        overflow = new LongSummaryStatistics();
        return taken;
    }
}
