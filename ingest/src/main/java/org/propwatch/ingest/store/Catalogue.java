package org.propwatch.ingest.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.reading.Reading;

/** The id of every series, and its readings that are still in the journal. One thread writes; any may read. */
final class Catalogue {
    /** A stored series. */
    static final class Entry {
        final long id;
        final Series series;
        private long[] timesMs = new long[0];
        private double[] values = new double[0];
        private int size;

        Entry(long id, Series series) {
            this.id = id;
            this.series = series;
        }

        synchronized void journalled(long timeMs, double value) {
            if (size == timesMs.length) {
                timesMs = Arrays.copyOf(timesMs, size * 2 + 8);
                values = Arrays.copyOf(values, timesMs.length);
            }
            timesMs[size] = timeMs;
            values[size++] = value;
        }

        synchronized void filed() {
            timesMs = new long[0];
            values = new double[0];
            size = 0;
        }

        /** Its journalled readings in the range, in order of arrival. */
        synchronized List<Reading> unfiled(long fromMs, long toMs) {
            List<Reading> found = new ArrayList<>();
            for (int i = 0; i < size; i++) {
                if (timesMs[i] >= fromMs && timesMs[i] <= toMs) {
                    found.add(reading(timesMs[i], values[i]));
                }
            }
            return found;
        }

        Reading reading(long timeMs, double value) {
            return new Reading(series.channel(), timeMs, value, series.unit());
        }
    }

    private final Map<Series, Entry> bySeries = new ConcurrentHashMap<>();
    private final Map<String, Map<String, List<Entry>>> bySite = new ConcurrentHashMap<>();

    void add(Entry entry) {
        bySeries.put(entry.series, entry);
        bySite.computeIfAbsent(entry.series.site(), site -> new ConcurrentHashMap<>())
                .computeIfAbsent(entry.series.channel(), channel -> new CopyOnWriteArrayList<>())
                .add(entry);
    }

    @Nullable
    Entry get(Series series) {
        return bySeries.get(series);
    }

    Collection<Entry> all() {
        return bySeries.values();
    }

    /** A site's series, by channel. */
    Map<String, List<Entry>> of(String site) {
        return bySite.getOrDefault(site, Map.of());
    }
}
