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
        private boolean ascending = true;

        Entry(long id, Series series) {
            this.id = id;
            this.series = series;
        }

        synchronized void journalled(long timeMs, double value) {
            if (size == timesMs.length) {
                timesMs = Arrays.copyOf(timesMs, size * 2 + 8);
                values = Arrays.copyOf(values, timesMs.length);
            }
            ascending &= size == 0 || timeMs > timesMs[size - 1];
            timesMs[size] = timeMs;
            values[size++] = value;
        }

        synchronized void filed() {
            timesMs = new long[0];
            values = new double[0];
            size = 0;
            ascending = true;
        }

        /** Its journalled readings in the range, in order of arrival: at least the earliest or latest so many. */
        synchronized List<Reading> unfiled(long fromMs, long toMs, int limit, boolean latest) {
            int from = 0;
            int to = size;
            if (ascending) {
                int first = Arrays.binarySearch(timesMs, 0, size, fromMs);
                int last = Arrays.binarySearch(timesMs, 0, size, toMs);
                from = first >= 0 ? first : -first - 1;
                to = last >= 0 ? last + 1 : -last - 1;
                if (to - from > limit) {
                    from = latest ? to - limit : from;
                    to = from + limit;
                }
            }
            List<Reading> found = new ArrayList<>();
            for (int i = from; i < to; i++) {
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
