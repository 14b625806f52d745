package org.propwatch.ingest.reading;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.Internal;

/** Values and their times, packed into arrays in the order they came. It is not safe for several threads. */
@Internal
public final class TimedValues {
    private long[] timesMs = new long[0];
    private double[] values = new double[0];
    private int size;
    /** Made only once a time has come out of order. */
    private @Nullable Map<Long, Integer> index;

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
