package org.propwatch.ingest.reading;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.Internal;

/** Values and their times, packed into arrays in the order they came. It is not safe for several threads. */
@Internal
public final class TimedValues {
    private long[] timesMs;
    private double[] values;
    private int size;
    /** Made only once a time has come out of order. */
    private @Nullable Map<Long, Integer> index;

    public TimedValues() {
        this(0);
    }

    public TimedValues(int room) {
        timesMs = new long[room];
        values = new double[room];
    }

    public void add(long timeMs, double value) {
        if (size == timesMs.length) {
            timesMs = Arrays.copyOf(timesMs, size * 2 + 4);
            values = Arrays.copyOf(values, timesMs.length);
        }
        if (index == null && size > 0 && timeMs <= timesMs[size - 1]) {
            index = new HashMap<>();
            for (int i = 0; i < size; i++) {
                index.put(timesMs[i], i);
            }
        }
        if (index != null) {
            index.putIfAbsent(timeMs, size);
        }
        timesMs[size] = timeMs;
        values[size++] = value;
    }

    public int size() {
        return size;
    }

    public long timeMs(int position) {
        return timesMs[position];
    }

    public double value(int position) {
        return values[position];
    }

    public boolean isAscending() {
        return index == null;
    }

    /** These in order of time, with the first value given for each. It is not a copy if they are so already. */
    public TimedValues ascending() {
        if (index == null) {
            return this;
        }
        TimedValues sorted = new TimedValues(index.size());
        index.keySet().stream().mapToLong(ms -> ms).sorted().forEach(ms -> sorted.add(ms, at(ms)));
        return sorted;
    }

    /** The first value given for this time, or NaN. */
    public double at(long timeMs) {
        int position = index != null
                ? index.getOrDefault(timeMs, -1)
                : size == 0 || timeMs > timesMs[size - 1] ? -1 : Arrays.binarySearch(timesMs, 0, size, timeMs);
        return position < 0 ? Double.NaN : values[position];
    }

    /** Of ascending times: how many are before this one, or also at it. */
    public int countBefore(long timeMs, boolean orAt) {
        int found = Arrays.binarySearch(timesMs, 0, size, timeMs);
        return found < 0 ? -found - 1 : orAt ? found + 1 : found;
    }
}
