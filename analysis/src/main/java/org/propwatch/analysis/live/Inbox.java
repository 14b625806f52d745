package org.propwatch.analysis.live;

import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.Predicate;
import org.propwatch.ingest.reading.Reading;
import org.propwatch.ingest.store.Delivery;
import org.propwatch.ingest.store.ReadingStore;

/** Readings that have been stored and not yet looked at. When it overflows it keeps only their range of times. */
final class Inbox {
    private static final int MOST_READINGS = 100_000;

    /** @param overflow the times of readings that were not kept, which must be read back from the store */
    record Taken(List<Reading> readings, LongSummaryStatistics overflow, long commitNumber) {}

    private List<Reading> readings = new ArrayList<>();
    private LongSummaryStatistics overflow = new LongSummaryStatistics();
    private long commitNumber;

    synchronized void add(long commit, Delivery delivery, Predicate<Reading> wanted) {
        commitNumber = commit;
        for (Reading reading : delivery.readings()) {
            if (!wanted.test(reading)) {
                continue;
            }
            if (readings.size() < MOST_READINGS) {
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

    synchronized Taken take() {
        Taken taken = new Taken(readings, overflow, commitNumber);
        readings = new ArrayList<>();
        overflow = new LongSummaryStatistics();
        return taken;
    }
}
